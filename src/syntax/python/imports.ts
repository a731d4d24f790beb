import { Refusal, unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { beginsLine } from "../text.js";
import { isDocstring } from "./code.js";
import { STANDARD_MODULES } from "./identifiers.js";
import { linesOf } from "./lines.js";
import { outlineOf, type Binding } from "./outline.js";
import { parsePython, type PyNode } from "./tree.js";

/** An import that is longer is wrapped, as the formatter would. */
export const LONGEST_LINE = 110;

/** `import module`, or `from module import member`; either perhaps `as alias`. */
export interface Import {
  readonly module: string;
  readonly member?: string;
  readonly alias?: string;
}

/** The imports in a caller's text, which is import statements, or a dotted path such as `frappe.utils.flt`. */
export function givenImports(text: string): Import[] {
  const [, module, member] = /^\s*(?:([\w.]+)\.)?(\w+)\s*$/.exec(text) ?? [];
  const written = member ? `${module ? `from ${module} ` : ""}import ${member}` : text.replace(/^\s+|\r/gm, "");
  const statements = unlessRefused(() => parsePython(new Source("imports", written)).children) ?? [];
  if (statements.length > 0 && statements.every((each) => importsIn(each).length > 0))
    return statements.flatMap(importsIn);
  throw new Refusal(
    `imports: ${JSON.stringify(text)} is not an import by name, such as "from frappe.utils import flt".`,
  );
}

/** `from a.b import c`, for `a.b.c`. */
export function importOfPath(dotted: string): { module: string; member: string } {
  const dot = dotted.lastIndexOf(".");
  return { module: dotted.slice(0, dot), member: dotted.slice(dot + 1) };
}

export function importsIn(statement: PyNode): Import[] {
  if (statement.type !== "import_statement" && statement.type !== "import_from_statement") return [];
  const from = statement.field("module_name")?.text;
  return namesOf(statement).map((each) => {
    const [name, alias] = [(each.field("name") ?? each).text, each.field("alias")?.text];
    return from ? { module: from, member: name, alias } : { module: name, alias };
  });
}

export function hasImport(source: Source, wanted: Import): boolean {
  return parsePython(source)
    .children.flatMap(importsIn)
    .some((each) => printed(each) === printed(wanted));
}

/** What a module has under that name when it runs. */
export function runtimeBinding(source: Source, name: string): Binding | undefined {
  const isForTypes = ({ node }: Binding): boolean =>
    node.closest("if_statement")?.field("condition")?.text.endsWith("TYPE_CHECKING") === true;
  return outlineOf(source).findLast((binding) => binding.name === name && !isForTypes(binding));
}

/** Adds an import where isort would put it. `ownPackage` is the package whose imports come last. */
export function addImport(source: Source, wanted: Import, ownPackage: string): Source {
  if (hasImport(source, wanted) || !isFree(source, wanted)) return source;
  const disabled = commentedImport(source, wanted);
  if (disabled) return source.splice({ ...disabled, text: "" });
  const leading = leadingImports(source);
  const sibling = leading.find((each) => each.field("module_name")?.text === wanted.module && namesOf(each)[0]);
  if (sibling && wanted.member && !wanted.alias && importsIn(sibling).every(({ alias }) => !alias))
    return addMember(sibling, wanted.member);

  const text = wrappedIfLong(printed(wanted), source.indent);
  const key = sortKey(wanted, ownPackage);
  const keyOf = (statement: PyNode): string =>
    sortKey(importsIn(statement)[0] ?? { module: statement.field("module_name")?.text ?? "__future__" }, ownPackage);
  const gapTo = (statement: PyNode): string => (keyOf(statement)[0] === key[0] ? "\n" : "\n\n");
  const previous = leading.findLast((each) => keyOf(each) <= key);
  const next = leading[previous ? leading.indexOf(previous) + 1 : 0];
  if (next && beginsLine(source, next.start) && (!previous || (gapTo(next) === "\n" && gapTo(previous) !== "\n")))
    return source.splice({ start: next.start, text: text + gapTo(next) });
  if (previous) return source.splice({ start: endOfLine(previous), text: gapTo(previous) + text });
  return addFirstImport(source, text);
}

/** The `# ` before this very import, where it stands among the opening imports, as in a new controller. */
function commentedImport(source: Source, wanted: Import): { start: number; end: number } | undefined {
  const statements = parsePython(source).children;
  const header = statements.findLast(
    (each, index) => each.type === "future_import_statement" || (index === 0 && isDocstring(each)),
  );
  const code = statements.find((each) => !isDocstring(each) && !/^(future_)?import_/.test(each.type));
  const line = linesOf(source).find(
    ({ kind, start, end }) =>
      kind === "comment" &&
      start >= (header?.end ?? 0) &&
      end <= (code?.start ?? Infinity) &&
      !statements.some((each) => each.start < start && start < each.end) &&
      source.text.slice(start, end).trimEnd() === `# ${printed(wanted)}`,
  );
  return line && { start: line.start, end: line.start + "# ".length };
}

/** False where the name is imported already, under a condition. Refuses where it means something else. */
function isFree(source: Source, wanted: Import): boolean {
  const name = wanted.alias ?? wanted.member ?? wanted.module.replace(/\..*/, "");
  const taken = runtimeBinding(source, name);
  if (!taken) return true;
  if (importsIn(taken.node).some((each) => printed(each) === printed(wanted))) return false;
  // A package often gives one thing under several paths: `frappe.utils.flt` is `frappe.utils.data.flt`.
  if (
    taken.kind === "import" &&
    taken.member &&
    taken.member === wanted.member &&
    areNested(taken.module, wanted.module)
  )
    return false;
  if (taken.kind === "import" && !taken.member && !wanted.member && taken.module === name) return true;
  const advice = `so "${printed(wanted)}" would change other code. Leave it out, or import it under another name with "as".`;
  throw source.refusal(taken.node.start, `${name} already means something else here, ${advice}`);
}

function areNested(a: string, b: string): boolean {
  return `${a}.`.startsWith(`${b}.`) || b.startsWith(`${a}.`);
}

function printed({ module, member, alias }: Import): string {
  return (member ? `from ${module} import ${member}` : `import ${module}`) + (alias ? ` as ${alias}` : "");
}

function wrappedIfLong(statement: string, indent: string): string {
  return statement.length > LONGEST_LINE ? statement.replace(/ import (.*)/, ` import (\n${indent}$1,\n)`) : statement;
}

function namesOf(statement: PyNode): PyNode[] {
  return statement.children.filter(({ role }) => role === "name");
}

function leadingImports(source: Source): PyNode[] {
  const isImport = ({ type }: PyNode): boolean => /^(future_)?import_/.test(type);
  const statements = parsePython(source).children;
  const start = statements.findIndex((each) => isImport(each) || each.type.endsWith("_definition"));
  const rest = start < 0 ? [] : statements.slice(start);
  const end = rest.findIndex((each) => !isImport(each));
  return end < 0 ? rest : rest.slice(0, end);
}

/** Its first character is the section. */
function sortKey({ module, member }: Import, ownPackage: string): string {
  const top = module.replace(/\..*/, "");
  const section = top === "__future__" ? 0 : STANDARD_MODULES.has(top) ? 1 : top === ownPackage ? 3 : top ? 2 : 4;
  return `${section}${member ? 1 : 0}${module.toLowerCase()} ${member ? memberKey(member) : ""}`;
}

/** Constants, then classes, then the rest. */
function memberKey(name: string): string {
  return `${/^[A-Z][A-Z\d_]+$/.test(name) ? 0 : /^[A-Z]/.test(name) ? 1 : 2}${name.toLowerCase()}`;
}

function addMember(statement: PyNode, member: string): Source {
  const { source, tokens } = statement;
  const names = namesOf(statement);
  const next = names.find(({ text }) => memberKey(text) > memberKey(member));
  const beside = next ?? names.at(-1) ?? statement;
  const isSpread = tokens.some(({ type }) => type === "(") && beginsLine(source, beside.start);
  const gap = isSpread ? `\n${source.indentAt(beside.start)}` : " ";
  if (next) return source.splice({ start: next.start, text: `${member},${gap}` });
  const isLineDone = isSpread && /^,\s*(#.*)?$/.test(source.text.slice(beside.end, source.lineEnd(beside.end)));
  if (isLineDone) return source.splice({ start: source.lineEnd(beside.end), text: `${gap}${member},` });
  return source.splice({ start: beside.end, text: `,${gap}${member}` });
}

/** Below the docstring and the opening comments. */
function addFirstImport(source: Source, statement: string): Source {
  const [first, second] = parsePython(source).children;
  const code = first && isDocstring(first) ? second : first;
  const lines = linesOf(source);
  const opening = lines.findIndex(({ kind }) => kind !== "comment");
  const header =
    first && isDocstring(first) ? endOfLine(first) : lines[(opening < 0 ? lines.length : opening) - 1]?.end;
  const following = /^\n*/.exec(source.text.slice(header ?? 0))?.[0].length ?? 0;
  const wanted = !code ? 1 : code.type.endsWith("_definition") ? 3 : 2;
  const text = `${header === undefined ? "" : "\n\n"}${statement}${"\n".repeat(Math.max(0, wanted - following))}`;
  return source.splice({ start: header ?? 0, text });
}

/** The end of the logical line in which a statement ends. */
function endOfLine({ source, end }: PyNode): number {
  const following = linesOf(source).slice(source.lineAt(end));
  const next = following.find(({ kind }) => kind !== "continued" && kind !== "string");
  return next ? next.start - 1 : (following.at(-1)?.end ?? source.lineEnd(end));
}
