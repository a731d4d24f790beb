import { FUNCTIONS, type Signature } from "../../framework/document-api.js";
import { bindersOf, statementBinding } from "../../syntax/python/flow.js";
import { dottedName } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";

/**
 * The dotted path that a name or a chain of attributes stands for, going by this file's imports alone: `qb.DocType`
 * is `frappe.qb.DocType`. A name that nothing binds, such as a built-in, stands for itself. A variable gives undefined.
 */
export function importedPath(node: PyNode | undefined): string | undefined {
  let first = node;
  while (first?.type === "attribute") first = first.field("object");
  if (first?.type !== "identifier") return undefined;
  const written = dottedName(node) ?? "";
  const [binder] = bindersOf(first);
  const statement = binder && statementBinding(binder);
  if (!binder || !statement) return written;
  if (!statement.type.startsWith("import_")) return undefined;
  const imported = binder.role === "alias" ? binder.parent?.field("name")?.text : binder.text;
  const path = [statement.field("module_name")?.text, imported].filter(Boolean).join(".");
  return (path + written.slice(binder.text.length)).replace(/^(frappe\.(utils|query_builder))\.(data|utils)\./, "$1.");
}

/** Undefined unless the call is of one of Frappe's functions that know the schema. */
export function signatureOf(call: PyNode): Signature | undefined {
  return FUNCTIONS.get(importedPath(call.field("function")) ?? "");
}
