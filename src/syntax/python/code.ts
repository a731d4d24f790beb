import { LRUCache } from "lru-cache";
import { outcomeOf, Refusal, unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { levelsOf } from "./indentation.js";
import { linesOf, widthOf, type Line } from "./lines.js";
import { parsePython, type PyNode } from "./tree.js";
import { assertValidPython } from "./validate.js";

// Code that is not yet in a file is a plain string, flush left and indented with tabs.

const HEADER = "def _():\n";

/** A caller's statements in that form. Refuses what is not a function's body; `argument` names it in the refusal. */
export function givenCode(given: string, argument = "code"): string {
  const code = inArgument(argument, 0, () => flushLeft(new Source(argument, given.replace(/\r\n?/g, "\n"))));
  if (!/^[^#\n]/m.test(code)) throw new Refusal(`"${argument}" has no statement. Pass the body of the function.`);
  const skipped = /^\s*/.exec(given)?.[0].match(/\n/g)?.length ?? 0;
  const statements = inArgument(argument, skipped - 1, () => {
    assertValidPython(wrapped(code));
    return statementsIn(asFunction(code));
  });
  if (statements.every(({ type }) => /^(function|decorated)_definition$/.test(type)))
    throw new Refusal(`"${argument}" only defines a function, which nothing would call. Pass its body, without def.`);
  if (ownNodes(asFunction(code), "yield").length > 0)
    throw new Refusal(`"${argument}" yields, which makes its function a generator: a call would run none of it.`);
  return code;
}

/** The code as the body of a function without parameters, for looking at. */
export function asFunction(code: string): PyNode {
  const [wrapper] = parsePython(wrapped(code)).children;
  if (!wrapper) throw new Error("The wrapper is missing.");
  return wrapper;
}

/** The code of a wrapper's source, perhaps edited. */
export function unwrapped(source: Source): string {
  return mapLines(source, (line) => line.replace(/^\t/, "")).slice(HEADER.length);
}

/** The code without those of its one-line, top-level statements for which `isUnwanted` holds. */
export function withoutStatements(code: string, isUnwanted: (statement: PyNode) => boolean): string {
  const lines = code.split("\n");
  const unwanted = statementsIn(asFunction(code)).filter(
    (each) => lines[each.line - 2] === each.text && isUnwanted(each),
  );
  const dropped = new Set(unwanted.map(({ line }) => line - 2));
  const kept = lines.filter((_, index) => !dropped.has(index));
  return kept.join("\n").replace(/^\n+/, "");
}

/** The code's opening docstring, which may be empty, and all that follows it. */
export function splitDocstring(code: string): [string, string] {
  const [first, second] = statementsIn(asFunction(code));
  const lines = code.split("\n");
  const last = first && isDocstring(first) ? first.source.lineAt(first.end) : 1;
  const count = second?.line === last ? 0 : last - 1;
  return [lines.slice(0, count).join("\n"), lines.slice(count).join("\n")];
}

export function isDocstring({ type, children }: PyNode): boolean {
  return type === "expression_statement" && children.length === 1 && children[0]?.type === "string";
}

/** Puts `base` before each line and `unit` for each of its tabs. The inside of a string is left alone. */
export function indented(code: string, base = "\t", unit = "\t"): string {
  return mapLines(
    new Source("code", code),
    (line) => line && base + line.replace(/^\t+/, (tabs) => unit.repeat(tabs.length)),
  );
}

/** The code at the indentation `inner`, with the step that leads there from `outer` if that is a usual one. */
export function indentedInside(source: Source, code: string, outer: string, inner: string): string {
  const step = inner.startsWith(outer) ? inner.slice(outer.length) : "";
  return indented(code, inner, /^(\t| {2,4})$/.test(step) ? step : source.indent);
}

/** A compound statement: `block("if late", code)`. */
export function block(header: string, ...body: readonly (string | undefined)[]): string {
  return `${header}:\n${indented(body.filter(Boolean).join("\n"))}`;
}

/** The statements directly in a function or class. */
export function statementsIn(definition: PyNode): PyNode[] {
  return definition.field("body")?.children ?? [];
}

/** The nodes of a type in a function, apart from those in the functions and classes inside it. */
export function ownNodes(definition: PyNode, type: string): PyNode[] {
  const isScope = (node: PyNode): boolean => /^(function_definition|class_definition|lambda)$/.test(node.type);
  return definition.field("body")?.findAll(type, isScope) ?? [];
}

/** A recipe asks many questions of the same code, and a source is parsed only once. */
const wrappers = new LRUCache<string, Source>({
  max: 4,
  memoMethod: (code) => new Source("code.py", HEADER + indented(code)),
});

function wrapped(code: string): Source {
  return wrappers.memo(code);
}

function inArgument<T>(argument: string, shift: number, work: () => T): T {
  const outcome = outcomeOf(work);
  if (!(outcome instanceof Refusal)) return outcome;
  throw new Refusal(`"${argument}", line ${Math.max(1, (outcome.place?.line ?? 1) + shift)}: ${outcome.message}`);
}

function mapLines(source: Source, map: (line: string) => string): string {
  const text = ({ start, end }: Line): string => source.text.slice(start, end);
  return linesOf(source)
    .map((line) => (line.kind === "string" ? text(line) : map(text(line))))
    .join("\n");
}

function flushLeft(source: Source): string {
  const lines = withFirstIndent(source, linesOf(source));
  const statements = lines.filter(({ kind }) => kind === "statement");
  const levels = levelsOf(source, lines, statements[0]?.indent);
  const unit = unitOf(lines);
  const [base = 0] = statements.map(({ indent }) => widthOf(indent));
  let [level, width] = [0, base];

  const printed = lines.map((line, index) => {
    const whole = source.text.slice(line.start, line.end);
    const kept = lines[index + 1]?.kind === "string" ? whole : whole.replace(/(?<![ \t])[ \t]+$/, "");
    const text = kept.replace(/^[ \t\f]+/, "");
    if (line.kind === "string") return kept;
    if (line.kind === "statement") [level, width] = [levels.get(line) ?? 0, widthOf(line.indent)];
    const further = widthOf(line.indent) - width;
    const tabs = Math.max(line.kind === "comment" ? 0 : level, level + Math.floor(further / unit));
    return text && "\t".repeat(tabs) + " ".repeat(Math.max(0, further % unit)) + text;
  });
  return printed.join("\n").replace(/^\n+|(?<!\n)\n+$/g, "");
}

/** Where the first line was stripped, gives it back the indentation that the others imply. */
function withFirstIndent(source: Source, lines: readonly Line[]): readonly Line[] {
  const [first, ...rest] = lines;
  if (first?.kind !== "statement" || first.indent) return lines;
  const isFlush = ({ kind, start, end }: Line): boolean =>
    kind === "statement" || (kind === "continued" && /^\s*[)\]}]/.test(source.text.slice(start, end)));
  const [least] = rest.filter(isFlush).sort((a, b) => widthOf(a.indent) - widthOf(b.indent));
  const restored = [{ ...first, indent: least?.indent ?? "" }, ...rest];
  return unlessRefused(() => levelsOf(source, restored, least?.indent)) ? restored : lines;
}

/** The width of one level: the least step to the right. Anything wider than a tab is alignment. */
function unitOf(lines: readonly Line[]): number {
  const widths = lines.flatMap(({ kind, indent }) => (/statement|continued/.test(kind) ? [widthOf(indent)] : []));
  const steps = widths.map((width, index) => width - (widths[index - 1] ?? width)).filter((step) => step > 1);
  const least = steps.reduce((a, b) => Math.min(a, b), Infinity);
  return least <= 8 ? least : lines.some(({ indent }) => indent.includes("\t")) ? 8 : 4;
}
