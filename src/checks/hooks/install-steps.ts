import type { App } from "../../bench/bench.js";
import { resolveExpression, resolvePath } from "../../bench/python/names.js";
import { valueOf } from "../../bench/python/values.js";
import { LIMITS } from "../../files/limits.js";
import { cite } from "../../framework/evidence.js";
import { INSTALL_HOOKS } from "../../framework/migration.js";
import { ownNodes, statementsIn } from "../../syntax/python/code.js";
import { argumentsOf, calleeOf } from "../../syntax/python/expressions.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { itemsOf, textOf } from "../../syntax/python/values.js";
import { isConditional, stringsUnder, type HooksFile } from "./hooks-file.js";

cite("custom/doctype/custom_field/custom_field.py", "def create_custom_fields");
/** The DocTypes that installing the app always gives a Custom Field, each with the call that does it. */
export function customisedOnInstall({ app, hooks }: HooksFile): { doctype: string; node: PyNode }[] {
  const entered = new Set<PyNode>();
  const calls = INSTALL_HOOKS.flatMap((hook) => stringsUnder(hooks.get(hook)))
    .filter(({ node }) => !isConditional(node))
    .map(({ value }) => resolvePath(app.bench, value))
    .flatMap((found) => (found.kind === "function" ? certainCalls(app, found.node, entered) : []));
  return calls.flatMap((node) => {
    const [first] = /(^|\.)create_custom_fields?$/.test(calleeOf(node)) ? argumentsOf(node) : [];
    const value = first && valueOf(app.bench, first.field("value") ?? first);
    const keys = value?.kind === "dict" ? value.entries.flatMap(({ key }) => itemsOf(key)) : [value];
    return keys.flatMap((key) => textOf(key) ?? []).map((doctype) => ({ doctype, node }));
  });
}

/** The calls that every run of a function makes as statements, through the app's own functions. */
function certainCalls(app: App, definition: PyNode, entered: Set<PyNode>): PyNode[] {
  if (entered.has(definition) || entered.size >= LIMITS.chain || !app.holds(definition.path)) return [];
  entered.add(definition);
  const end = ownNodes(definition, "return_statement")[0]?.start ?? Infinity;
  const calls = statementsIn(definition)
    .filter(({ type, start }) => type === "expression_statement" && start < end)
    .flatMap(({ children }) => children.filter(({ type }) => type === "call"));
  return calls.flatMap((call) => {
    const callee = call.field("function");
    const found = callee && !callee.text.startsWith("frappe.") ? resolveExpression(app.bench, callee) : undefined;
    return found?.kind === "function" && app.holds(found.node.path) ? certainCalls(app, found.node, entered) : [call];
  });
}
