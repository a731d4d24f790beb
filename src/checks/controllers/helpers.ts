import { controllerOf, type Ancestor } from "../../bench/python/classes.js";
import { isSuperCall, parameterGiven, passes, searchedBySuper } from "../../bench/python/method-chain.js";
import { resolveExpression } from "../../bench/python/names.js";
import { once } from "../../files/once.js";
import { argumentsOf } from "../../syntax/python/expressions.js";
import { argumentOf, dottedName, findBinding, outlineOf, type PyFunction } from "../../syntax/python/outline.js";
import { positionalNames } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { isFrappeBase, memberIn } from "./ancestry.js";
import type { HookBody } from "./hook-body.js";

/** A function of an app's own that a hook calls. */
export interface Helper {
  readonly definition: PyFunction;
  /** What the document is called in it. Undefined where it has no name for it. */
  readonly doc: string | undefined;
  /** Its parameters that this call leaves at False or None, as `save` in `def fill(self, save=False)`. */
  readonly switchedOff: readonly string[];
}

/** How far to follow calls. */
export type Reach = "file" | "bench";

/** What a call runs, if that is a method of the document or a function that is given the document. */
export function helperOf(hook: HookBody, call: PyNode, doc: string, reach: Reach): Helper | undefined {
  const callee = call.field("function");
  const owner = callee?.field("object");
  const name = callee?.field("attribute")?.text ?? "";
  const order = (): readonly Ancestor[] => hook.owner?.order ?? (reach === "bench" ? orderOfDocType(hook) : []);
  let helper: Helper | undefined;
  if (owner?.text === doc) helper = methodIn(hook, order(), name, call);
  else if (owner && isSuperCall(owner))
    helper = methodIn(hook, searchedBySuper(hook.app.bench, order(), owner) ?? [], name, call);
  else if (callee && passes(call, doc)) helper = functionGiven(hook, call, callee, doc, reach);
  return reach === "bench" || helper?.definition.node.path === hook.definition.node.path ? helper : undefined;
}

function methodIn(hook: HookBody, order: readonly Ancestor[], name: string, call: PyNode): Helper | undefined {
  const found = memberIn(order, name);
  if (found?.member.kind !== "function" || isFrappeBase(hook.app.bench, found.owner)) return undefined;
  const definition = found.member;
  const isStatic = definition.decorators.some(({ text }) => text === "staticmethod" || text === "classmethod");
  const doc = isStatic ? undefined : positionalNames(definition.node)[0];
  return { definition, doc, switchedOff: switchedOff(definition, call, 1) };
}

function functionGiven(hook: HookBody, call: PyNode, callee: PyNode, doc: string, reach: Reach): Helper | undefined {
  const name = dottedName(callee);
  if (!name || name.startsWith("frappe.")) return undefined;
  const definition =
    reach === "bench" ? resolveExpression(hook.app.bench, callee) : findBinding(outlineOf(call.source), name);
  if (definition?.kind !== "function") return undefined;
  const parameter = parameterGiven(definition.node, call, doc);
  return { definition, doc: parameter, switchedOff: switchedOff(definition, call, 0) };
}

/** `bound` counts the parameters that the call does not spell out, which is `self`. */
function switchedOff({ node }: PyFunction, call: PyNode, bound: number): string[] {
  if (argumentsOf(call).some(({ type }) => type.endsWith("_splat"))) return [];
  return (node.field("parameters")?.children ?? []).flatMap((parameter, index) => {
    const name = parameter.field("name")?.text ?? "";
    const value = argumentOf(call, index - bound, name) ?? parameter.field("value");
    return value?.type === "false" || value?.type === "none" ? [name] : [];
  });
}

export const orderOfDocType = once(({ app, doctype }: HookBody): readonly Ancestor[] =>
  doctype ? controllerOf(app.bench, doctype.name).order : [],
);
