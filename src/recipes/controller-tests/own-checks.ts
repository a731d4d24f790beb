import { docEventsOf } from "../../bench/apps/hooks.js";
import type { Bench } from "../../bench/bench.js";
import { controllerOf } from "../../bench/python/classes.js";
import { implementationsOf, methodChain } from "../../bench/python/method-chain.js";
import { resolveExpression, resolvePath } from "../../bench/python/names.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { stepsOf } from "../../framework/lifecycle.js";
import type { PyNode } from "../../syntax/python/tree.js";

/** A place where the DocType's own hooks, or what they call, may refuse a document that meets the schema. */
export function firstOwnCheck({ bench, name, isSingle }: DocType): PyNode | undefined {
  const { order } = controllerOf(bench, name);
  const events = stepsOf(isSingle ? "save" : "insert", bench.version).filter(({ kind }) => kind === "hook");
  const hooks = events.flatMap(({ text }) => [
    ...methodChain(bench, order, text).running.map(({ member }) => member),
    ...docEventsOf(bench, name).flatMap(({ event, value }) => (event === text ? [resolvePath(bench, value)] : [])),
  ]);
  const calledBy = (callee: PyNode): Callee =>
    /^(self|doc)$/.test(callee.field("object")?.text ?? "")
      ? implementationsOf(bench, order, callee.field("attribute")?.text ?? "")[0]?.member
      : resolveExpression(bench, callee);

  // A set's loop also visits what is added on the way.
  const functions = new Set(hooks.flatMap((each) => appFunction(bench, each)));
  for (const definition of functions) {
    const callees = definition.findAll("call").flatMap((call) => call.field("function") ?? []);
    const check =
      callees.find(({ text }) => /\b(throw|validate_\w+)$/.test(text)) ?? definition.findAll("raise_statement")[0];
    if (check) return check;
    for (const next of callees.flatMap((each) => appFunction(bench, calledBy(each)))) functions.add(next);
  }
  return undefined;
}

type Callee = { readonly kind: string; readonly node?: PyNode } | undefined;

/** Frappe's own functions throw for reasons that have nothing to do with this document. */
function appFunction(bench: Bench, callee: Callee): PyNode[] {
  const node = callee?.kind === "function" ? callee.node : undefined;
  return node && bench.appHolding(node.path)?.name !== "frappe" ? [node] : [];
}
