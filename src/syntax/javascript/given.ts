import { parse } from "@babel/parser";
import type { Comment, File, Node, Program } from "@babel/types";
import { LIMITS } from "../../files/limits.js";
import { Refusal } from "../../files/refusal.js";
import { isFunction, type FunctionNode } from "./bindings.js";
import { BODY_OPTIONS, Code, parseBody } from "./code.js";
import { declaredNames } from "./names.js";
import { endOf, faultOf, linkParents, nodesOf, startOf } from "./parse.js";

/**
 * A caller's statements, in any indentation. They are parsed alone, so they cannot close the function that
 * they go in. `argument` names them in a refusal; `parameters` are the names that they must not declare again.
 * A whole function that takes only those names stands for its body.
 */
export function givenBody(argument: string, written: string, parameters: readonly string[] = []): Code {
  const text = written
    .replace(/\r\n?/g, "\n")
    .replace(/^\s*\n/, "")
    .trimEnd();
  const file = parsedOrRefused(argument, text);
  const { body, interpreter } = file.program;
  if (interpreter || body.every(({ type }) => type === "EmptyStatement"))
    throw new Refusal(`${argument} must be JavaScript statements, such as frappe.msgprint("Done");`);
  const whole = loneFunctionIn(file.program);
  if (whole) return givenBody(argument, bodyTextOf(argument, text, whole, parameters), parameters);
  if (/\{%\s*include/.test(text))
    throw new Refusal(`${argument} has an {% include %} directive, which would be replaced before the script runs.`);
  const taken = declaredNames(file.program).find((name) => parameters.includes(name));
  if (taken) throw new Refusal(`${argument} declares "${taken}", which is already in scope. Use it, or rename yours.`);
  return new Code([{ text: reindented(text, file), isGiven: true }]);
}

/** A caller's expression, without the comments and semicolon around it. */
export function givenExpression(argument: string, written: string): Code {
  const { text } = givenBody(argument, written);
  const [statement, ...more] = parseBody(text).body;
  if (statement?.type !== "ExpressionStatement" || more.length > 0)
    throw new Refusal(`${argument} must be one JavaScript expression, such as frm.doc.docstatus === 1`);
  const end = endOf(statement) - (text[endOf(statement) - 1] === ";" ? 1 : 0);
  return new Code([{ text: text.slice(startOf(statement), end), isGiven: true }]);
}

/** A function that is all there is, and that nothing would call. */
function loneFunctionIn({ body }: Program): FunctionNode | undefined {
  const [only, ...more] = body.filter(({ type }) => type !== "EmptyStatement");
  const value = only?.type === "ExpressionStatement" ? only.expression : only;
  return more.length === 0 && isFunction(value) ? value : undefined;
}

function bodyTextOf(argument: string, text: string, whole: FunctionNode, parameters: readonly string[]): string {
  const { body, params, generator } = whole;
  if (generator || !params.every((each) => each.type === "Identifier" && parameters.includes(each.name)))
    throw new Refusal(`${argument} is a function that nothing would call. Pass only the statements of its body.`);
  const written = text.slice(startOf(body), endOf(body));
  if (body.type === "BlockStatement") return written.slice(1, -1);
  return written.startsWith("{") ? `(${written});` : `${written};`;
}

function parsedOrRefused(argument: string, text: string): File {
  const tooDeep = new Refusal(`${argument} is nested over the limit of ${LIMITS.nesting} levels.`);
  try {
    const file = parse(text, BODY_OPTIONS);
    if (linkParents(file.program)) throw tooDeep;
    return file;
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep;
    if (!(error instanceof SyntaxError)) throw error;
    const { offset, cause } = faultOf(error, text);
    const line = text.slice(0, offset).split("\n").length;
    throw new Refusal(
      `${argument} is not valid JavaScript: ${cause} on its line ${line}. Pass only the statements of a function's body.`,
    );
  }
}

/** Each step of indentation becomes a tab. Lines inside a literal stay as they are. */
function reindented(text: string, file: File): string {
  const literals = nodesOf(file.program).filter(({ type }) =>
    /^(TemplateElement|(String|Directive)Literal)$/.test(type),
  );
  const inLiteral = breaksInside(text, literals);
  const inComment = breaksInside(text, file.comments ?? []);
  const widths = [marginOf(text, file)];
  const withTabs = text.replace(/\n([ \t]*)(?=(.?))/g, (_, indent: string, first: string, offset: number) => {
    if (inLiteral.has(offset)) return `\r${indent}`;
    if (!first) return "\n";
    if (inComment.has(offset)) return `\n${"\t".repeat(widths.length - 1)}${first === "*" ? " " : ""}`;
    const width = widthOf(indent);
    while (widths.length > 1 && width < (widths.at(-1) ?? 0)) widths.pop();
    if (width > (widths.at(-1) ?? 0)) widths.push(width);
    return `\n${"\t".repeat(widths.length - 1)}`;
  });
  return withTabs.trimStart();
}

/** The indentation of the outermost statements. The first line may have lost its own to trimming. */
function marginOf(text: string, { program }: File): number {
  const closer = /\n([ \t]*)[\])}][\s\])};]*$/.exec(text.slice(text.lastIndexOf("\n")))?.slice(1) ?? [];
  const indents = new Map([...text.matchAll(/^[^\S\n]*/gm)].map(({ 0: lead, index }) => [index + lead.length, lead]));
  const starts = program.body.flatMap((statement) => indents.get(startOf(statement)) ?? []);
  const [first = "", second] = starts;
  return widthOf(first || (second ?? closer[0] ?? ""));
}

function widthOf(indent: string): number {
  return indent.replaceAll("\t", "    ").length;
}

function breaksInside(text: string, spans: readonly (Node | Comment)[]): Set<number> {
  return new Set(
    spans.flatMap((span) =>
      [...text.slice(startOf(span), endOf(span)).matchAll(/\n/g)].map(({ index }) => startOf(span) + index),
    ),
  );
}
