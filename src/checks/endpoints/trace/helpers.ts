import type { App } from "../../../bench/bench.js";
import { unlessRefused } from "../../../files/refusal.js";
import { classOf, isStatic } from "../../../references/python/definitions.js";
import { importedPath } from "../../../references/python/imported.js";
import { definitionOf } from "../../../references/python/infer/functions.js";
import { bindingsOf, findBinding } from "../../../syntax/python/outline.js";
import { positionalNames } from "../../../syntax/python/scope.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { hasUnknownDecorator, parametersOf } from "./decorators.js";
import type { Scope } from "./scope.js";
import type { Given } from "./strings.js";
import { memberOf, passing, UNKNOWN, type Value } from "./values.js";

/** How many calls are followed, one inside another. */
const DEEPEST = 5;

/** The result of a call of one of the app's own functions. Undefined where it cannot be followed. */
export function followHelper(call: PyNode, given: Given, scope: Scope): Value | undefined {
  const { app } = scope.trace;
  const definition = scope.callers.length < DEEPEST ? helperCalled(call, app) : undefined;
  if (!definition || hasUnknownDecorator(definition) || scope.callers.includes(call)) return undefined;
  const positional = positionalNames(definition).slice(isStatic(definition) ? 0 : 1);
  const isClosure = definition.closest("function_definition") !== undefined;
  const variables = new Map(isClosure ? scope.variables : []);
  for (const { name, fallback, takesText } of parametersOf(definition, app.bench.version)) {
    const passed = given.named.get(name.text) ?? given.positional[positional.indexOf(name.text)];
    const isConstant = given.spread === UNKNOWN && /^(true|false|none|integer)$/.test(fallback?.type ?? "");
    const value = passed ?? (isConstant ? scope.evaluate(fallback) : memberOf(given.spread, name.text));
    if (!takesText) scope.trace.validate(value.sent);
    variables.set(name.text, { ...value, sent: value.sent && passing(value.sent, call) });
  }
  return scope.enter(definition, variables, call);
}

/** No other app is read for this. */
function helperCalled(call: PyNode, app: App): PyNode | undefined {
  const callee = call.field("function");
  if (!callee) return undefined;
  if (callee.field("object")?.text === "self") {
    const method = call.closest("function_definition");
    const body = method && classOf(method)?.field("body");
    const found = body && findBinding(bindingsOf(body), callee.field("attribute")?.text ?? "");
    return found?.kind === "function" ? found.node : undefined;
  }
  const path = importedPath(callee);
  const isOwn = path === undefined ? callee.type === "identifier" : ["", app.name].includes(path.replace(/\..*/, ""));
  const frame = { bench: app.bench, depth: 0, isCaller: false, known: new WeakMap() };
  const definition = isOwn ? unlessRefused(() => definitionOf(callee, frame)) : undefined;
  const isFunction = definition?.type === "function_definition" && !classOf(definition);
  return isFunction && app.holds(definition.path) ? definition : undefined;
}
