import type { BlockStatement, Node, Program } from "@babel/types";
import type { Source, Splice } from "../../files/source.js";
import { boundBy, type FunctionNode } from "./bindings.js";
import { awaits, parseBody, type Code } from "./code.js";
import { hasStatements } from "./compare.js";
import { declaredNames, namesIn, needsName, returnsIn } from "./names.js";
import { endOf, startOf } from "./parse.js";
import { statementsSplice } from "./splice.js";

export interface Addition {
  readonly code: Code;
  /** What the code calls the function's parameters, in order. */
  readonly parameters: readonly string[];
  /** The code may go first, where a `return` could skip it at the end, or an `await` delay it. */
  readonly mayGoFirst?: boolean;
}

/**
 * Adds statements to a function, before a final `return`, unless it has them. The function gains the parameters
 * that they need, and `async`. Undefined where they might not run there, or might change what is there:
 * an early return, another name for a parameter, a name that both use, an arrow with no block.
 */
export function addToFunction(source: Source, target: FunctionNode, addition: Addition): Source | undefined {
  const { body } = target;
  if (body.type !== "BlockStatement" || target.generator) return undefined;
  if (hasStatements(body, addition.code)) return source;

  const added = parseBody(addition.code.text);
  const parameters = parameterSplices(source, target, neededParameters(added, addition.parameters));
  const place = placeIn(body, added, addition.mayGoFirst ?? false);
  if (!parameters || !place || namesCollide(target, body, added, addition.parameters)) return undefined;
  const async = awaits(added) && !target.async ? [{ start: startOf(target), text: "async " }] : [];
  return source.splice(...async, ...parameters, statementsSplice(source, body, addition.code, place.next));
}

function placeIn(body: BlockStatement, added: Program, mayGoFirst: boolean): { next?: Node } | undefined {
  if (mayGoFirst && awaits(body)) return { next: body.body[0] };
  const returns = returnsIn(body);
  const last = body.body.at(-1);
  if (returns.length === 0) return last?.type === "ThrowStatement" ? undefined : {};
  if (returnsIn(added).length > 0) return undefined;
  if (returns.length === 1 && returns[0] === last) return { next: last };
  return mayGoFirst ? { next: body.body[0] } : undefined;
}

/** The parameters up to the last one that the code uses. */
function neededParameters(added: Program, parameters: readonly string[]): string[] {
  return parameters.slice(0, parameters.findLastIndex((name) => needsName(added, name)) + 1);
}

function parameterSplices(source: Source, target: FunctionNode, needed: readonly string[]): Splice[] | undefined {
  const { params } = target;
  const agree = params
    .slice(0, needed.length)
    .every((each, at) => each.type === "Identifier" && each.name === needed[at]);
  const missing = needed.slice(params.length);
  if (!agree || missing.some((name) => namesIn(target).has(name))) return undefined;
  if (missing.length === 0) return [];

  const last = params.at(-1);
  const head = source.text.slice(startOf(target), startOf(target.body));
  const opener = /\(\s*\)\s*(=>\s*)?$/.exec(head);
  if (last) return head.includes("(") ? [{ start: endOf(last), text: `, ${missing.join(", ")}` }] : undefined;
  return opener ? [{ start: startOf(target) + opener.index + 1, text: missing.join(", ") }] : undefined;
}

/** Whether either side declares a name that the other means something else by. */
function namesCollide(target: FunctionNode, body: BlockStatement, added: Program, given: readonly string[]): boolean {
  const [theirs, ours] = [namesIn(target), namesIn(added)];
  const otherParameters = target.params.flatMap(boundBy).filter(({ name }) => !given.includes(name));
  return (
    declaredNames(added).some((name) => theirs.has(name)) ||
    otherParameters.some(({ name }) => ours.has(name)) ||
    declaredNames(body).some((name) => given.includes(name) && ours.has(name))
  );
}
