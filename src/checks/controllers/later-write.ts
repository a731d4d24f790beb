import { NON_WRITING_METHODS, WRITING_METHODS } from "../../framework/document-methods.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { FieldWrite } from "./field-writes.js";
import { passes } from "./helpers.js";
import type { HookBody } from "./hook-body.js";
import { stepsEverywhere, type Step } from "./steps.js";

/** Functions that are given the document and do not store it. */
const ONLY_READS = /^(frappe\.(?!enqueue|call|get_attr)|(getattr|hasattr|isinstance|print|str)$)/;

/** Whether the hook may bring a change to the database after all. Code that cannot be read may. */
export function mayBeWritten(hook: HookBody, write: FieldWrite, isTable: boolean): boolean {
  const steps = stepsEverywhere(hook);
  const { path, start, end } = write.step.node;
  const at = steps.findIndex(({ node }) => node.path === path && node.start === start && node.end === end);
  return (
    at < 0 ||
    insertsNewRow(write) ||
    steps.some(({ node }) => node.type === "call" && writesByName(node, write.field)) ||
    stepsAfter(steps, at).some((step) => step.node.type === "call" && !step.helper && mayWrite(step, write, isTable))
  );
}

/** With those of the helpers that were listed at an earlier call, and are called again. */
function stepsAfter(steps: readonly Step[], at: number): Step[] {
  const later = new Set(steps.slice(at + 1));
  const called = new Set<PyNode>();
  for (const { helper } of later) {
    if (!helper || called.has(helper.node)) continue;
    called.add(helper.node);
    for (const step of steps) if (step.within.node === helper.node) later.add(step);
  }
  return [...later];
}

/** Before the assignment too: code often writes a value, then keeps the object in step. */
function writesByName(call: PyNode, field: string): boolean {
  const callee = call.field("function")?.text ?? "";
  const isWrite = /\b(db_set|set_value|set_single_value|bulk_update)$|\bqb\.update\b/.test(callee);
  const isUpdateQuery = callee.endsWith(".sql") && /\bupdate\s/i.test(call.text);
  const isDeleteQuery = callee === "frappe.db.delete" || (callee.endsWith(".sql") && /\bdelete\s/i.test(call.text));
  return (isWrite || isUpdateQuery || isDeleteQuery) && new RegExp(`\\b${field}\\b`).test(call.text);
}

function mayWrite({ node, doc }: Step, { variable, table }: FieldWrite, isTable: boolean): boolean {
  const callee = node.field("function");
  const [owner = "", method = ""] = [callee?.field("object")?.text, callee?.field("attribute")?.text];
  if (method === "db_set") return !isTable && !isWrittenOut(argumentOf(node, 0, "fieldname"));
  if (method === "set_value") return !isTable && !isWrittenOut(argumentOf(node, 2, "field"));
  if (owner === doc || owner === variable || owner.startsWith("super(")) return !NON_WRITING_METHODS.includes(method);
  // A row may go by any name in a later loop.
  if (table ? WRITING_METHODS.includes(method) : isTable && /^db_(update|insert)$/.test(method)) return true;
  return !ONLY_READS.test(callee?.text ?? "") && (passes(node, doc) || passes(node, variable));
}

function isWrittenOut(fields: PyNode | undefined): boolean {
  return fields?.type === "string" || (fields?.type === "dictionary" && !fields.text.includes("**"));
}

/** `doc.append(…).insert()`, or the row kept in a variable for that. */
function insertsNewRow({ step: { node, within } }: FieldWrite): boolean {
  const isKept = node.type === "call" && node.parent?.type !== "expression_statement";
  return isKept && /\.(insert|save|submit)\(/.test(within.node.text);
}
