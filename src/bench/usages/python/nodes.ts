import { PYTHON_FUNCTIONS, PYTHON_IMPORTS, type Signature } from "../../../framework/field-arguments.js";
import { calleeOf, entryOf } from "../../../syntax/python/expressions.js";
import { argumentOf } from "../../../syntax/python/outline.js";
import type { PyNode } from "../../../syntax/python/tree.js";

const DICT_MAKERS = ["dict", "_dict", "frappe._dict"];

/** Whether a node is a dict, or a call that makes one. */
export function makesDict(node: PyNode | undefined): boolean {
  return node?.type === "dictionary" || (node?.type === "call" && DICT_MAKERS.includes(calleeOf(node)));
}

/** Undefined unless it calls one of Frappe's functions that know of fields. */
export function signatureOf(call: PyNode): Signature | undefined {
  const callee = calleeOf(call);
  const isQualified = /^(frappe|db|qb)\./.test(callee);
  return isQualified ? PYTHON_FUNCTIONS.get(callee.replace(/^frappe\./, "")) : PYTHON_IMPORTS.get(callee);
}

export function doctypeArgumentOf(call: PyNode): PyNode | undefined {
  return entryOf(call, "dt") ?? argumentOf(call, 0, "doctype");
}
