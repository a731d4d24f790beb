import { conditionsAt } from "../../../syntax/python/conditions.js";
import { calleeOf } from "../../../syntax/python/expressions.js";
import { bindersOf, statementBinding } from "../../../syntax/python/flow.js";
import { argumentOf } from "../../../syntax/python/outline.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { itemsOf } from "../containers.js";
import { wholeTexts } from "../text.js";
import { only, type Value } from "../types.js";
import type { Collector } from "./collector.js";

/** A variable that `get_doc(doctype, name)` gave is, under `if doctype == "Quotation"`, of no other DocType. */
export function inBranch(value: Value, variable: PyNode | undefined, collector: Collector): Value {
  if (variable?.type !== "identifier" || only(value, "document").length < 2) return value;
  const [binder, other] = bindersOf(variable);
  const call = binder && !other ? statementBinding(binder)?.field("right") : undefined;
  if (!call || !/^frappe\.(get|get_cached|new)_doc$/.test(calleeOf(call))) return value;
  const doctype = argumentOf(call, 0, "doctype");
  const isSame = (node: PyNode | undefined): boolean =>
    node !== undefined && node.text === doctype?.text && bindingOf(node) === bindingOf(doctype);
  return conditionsAt(variable).reduce((left, { test, isTrue }) => {
    const [subject, given] = test.children;
    const operator = test.type === "comparison_operator" ? test.field("operators")?.type : undefined;
    if (!isTrue || (operator !== "==" && operator !== "in") || !isSame(subject)) return left;
    const compared = operator === "in" ? itemsOf(collector.infer(given)) : collector.infer(given);
    const names = wholeTexts(compared).map(({ text }) => text);
    if (names.length === 0 || names.length < compared.length) return left;
    return left.filter((type) => type.kind !== "document" || names.includes(type.doctype));
  }, value);
}

function bindingOf(node: PyNode): string {
  return (node.type === "identifier" ? bindersOf(node) : []).map(({ start }) => start).join();
}
