import { resolveExpression } from "../../../bench/python/names.js";
import { argumentsOf } from "../../../syntax/python/expressions.js";
import { bindersOf, statementBinding } from "../../../syntax/python/flow.js";
import { statementsOf } from "../../../syntax/python/outline.js";
import { positionalNames } from "../../../syntax/python/scope.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { bindArguments } from "../arguments.js";
import { isStatic } from "../definitions.js";
import { importedPath } from "../imported.js";
import { listOf, union, UNKNOWN, type Frame, type Lazy, type Value } from "../types.js";
import { ancestryOf, methodIn, methodOf } from "./classes.js";
import { infer } from "./expression.js";

/** How many calls are followed, one inside another. */
const DEEPEST = 3;

/** The function or class that a name, a module's attribute or a method stands for. */
export function definitionOf(callee: PyNode, frame: Frame): PyNode | undefined {
  const { bench } = frame;
  const path = importedPath(callee);
  if (path !== undefined && !frame.globals) {
    // Frappe's own functions know nothing of an app's DocTypes, and are costly to parse.
    const isSkipped = path.startsWith("frappe.") && bench.appHolding(callee.path)?.name !== "frappe";
    const resolved = isSkipped ? undefined : resolveExpression(bench, callee);
    return resolved?.kind === "function" || resolved?.kind === "class" ? resolved.node : undefined;
  }
  if (callee.type === "identifier") {
    const statement = bindersOf(callee).map(statementBinding).at(-1);
    return statement?.type.endsWith("_definition") ? statement : undefined;
  }
  const [object, name = ""] = [callee.field("object"), callee.field("attribute")?.text];
  const holder = callee.closest("class_definition");
  if (holder && object?.text === "self") return methodIn(ancestryOf(bench, holder), name);
  if (holder && object?.field("function")?.text === "super") return methodIn(ancestryOf(bench, holder).slice(1), name);
  const [type, other] = object ? infer(object, frame) : [];
  return type && !other ? methodOf(type, name, bench) : undefined;
}

/** What a call gives each parameter of the function that it runs, by name. Undefined where it unpacks its arguments. */
export function argumentsFor(definition: PyNode, call: PyNode, frame: Frame): Map<string, Lazy> | undefined {
  if (argumentsOf(call).some(({ type }) => type.endsWith("_splat"))) return undefined;
  const names = positionalNames(definition);
  const self = isStatic(definition) ? undefined : names.shift();
  const given = new Map<string, Lazy>();
  for (const [name, argument] of bindArguments(call, names)) given.set(name, () => infer(argument, frame));
  const receiver = call.field("function")?.field("object");
  if (self && receiver?.type === "identifier") given.set(self, () => infer(receiver, frame));
  return given;
}

/** The frame in which a call runs a function. Undefined where it is too deep, or its arguments cannot be told. */
export function frameFor(definition: PyNode, call: PyNode, caller: Frame): Frame | undefined {
  const given = caller.depth < DEEPEST ? argumentsFor(definition, call, caller) : undefined;
  const { bench, depth, isCaller } = caller;
  const callers = caller.callers ?? caller;
  return (
    given && { bench, call: { definition, caller, given }, depth: depth + 1, isCaller, callers, known: new WeakMap() }
  );
}

export function inferReturned(definition: PyNode, frame: Frame): Value {
  const body = definition.field("body");
  const statements = body ? statementsOf(body) : [];
  const yielded = statements.flatMap(({ children: [first] }) => (first?.type === "yield" ? [first] : []));
  if (yielded.length > 0)
    return listOf(() =>
      union(yielded.map(({ tokens, children }) => (tokens[1]?.type === "from" ? UNKNOWN : infer(children[0], frame)))),
    );
  const returned = statements.flatMap((each) => (each.type === "return_statement" ? each.children : []));
  // One that returns nothing may be there only to be overridden.
  return returned.length > 0 ? union(returned.map((value) => infer(value, frame))) : UNKNOWN;
}
