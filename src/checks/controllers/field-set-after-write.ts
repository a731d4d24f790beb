import { isSet, isTable } from "../../bench/doctype.js";
import { findDocType } from "../../bench/doctypes.js";
import { findField } from "../../bench/schema.js";
import { NON_WRITING_METHODS, WRITING_METHODS } from "../../framework/document-methods.js";
import { findEvent } from "../../framework/events.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { Rule } from "../rule.js";
import { methodsOf } from "./document-class.js";
import { fieldWritesOf, type FieldWrite } from "./field-writes.js";
import type { HookBody } from "./hook-body.js";
import { passes, stepsEverywhere, stepsInFile, whereIs, type Step } from "./steps.js";

const EARLIER: Readonly<Record<string, string>> = {
  after_insert: "before_insert",
  on_submit: "before_submit",
  on_cancel: "before_cancel",
  on_update_after_submit: "before_update_after_submit",
};

export const fieldSetAfterWrite: Rule<HookBody> = {
  id: "field-set-after-write",
  level: "warning",
  description:
    "A hook that runs after the database write (`on_update`, `on_submit` and the like), or a helper that it calls, " +
    "sets a field, and nothing writes it afterwards. The value shows until the document is loaded again, then is gone.",

  *check(hook) {
    if (!hook.event.afterWrite || hook.doctypeName === undefined || hook.doctype?.isVirtual) return;
    for (const write of stepsInFile(hook).flatMap(fieldWritesOf)) {
      const kind = kindOf(hook, write);
      if (!kind || isAlsoSetBeforeWrite(hook, write) || mayBeWritten(stepsEverywhere(hook), write)) continue;
      const { step, variable, field } = write;
      const lost = kind === "unseen" ? `If ${field} is a field, this value` : `This change to ${field}`;
      const earlier = `set it in ${EARLIER[hook.event.name] ?? "validate"}`;
      yield {
        offset: step.node.start,
        message: `${whereIs(hook, step)} runs after the document is written. ${lost} is never saved.`,
        fix: kind === "table" ? `Instead, ${earlier}.` : `Use ${variable}.db_set("${field}", …), or ${earlier}.`,
      };
    }
  },
};

/** Undefined for an attribute that is no stored field. Without the schema, that is told from its name and its use. */
function kindOf(
  { app, doctype }: HookBody,
  { step, field, table }: FieldWrite,
): "value" | "table" | "unseen" | undefined {
  const holder = doctype && table ? findDocType(app.bench, findField(doctype, table)?.options ?? "") : doctype;
  const declared = holder && findField(holder, field);
  if (declared) return isSet(declared.is_virtual) ? undefined : isTable(declared) ? "table" : "value";
  // Customize Form gives this prefix to the fields that only a site's database holds.
  if (doctype && !field.startsWith("custom_")) return undefined;
  return /^(_|(ignore|skip|dont)_|flags$)/.test(field) || (!doctype && isReadAfter(step, field)) ? undefined : "unseen";
}

/** An attribute that other methods read may be no more than a note passed between them. */
function isReadAfter({ node, within }: Step, field: string): boolean {
  const { text } = node.source;
  const reads = [...text.matchAll(new RegExp(`\\.${field}\\b(?!\\s*[-+]?=[^=])`, "g"))];
  return reads.some(({ index }) => index < within.node.start || index > within.node.end) && field !== "status";
}

/** A helper that recalculates before the write too has had its result saved. */
function isAlsoSetBeforeWrite(hook: HookBody, { step }: FieldWrite): boolean {
  if (step.within === hook.definition || !hook.owner) return false;
  const event = findEvent(EARLIER[hook.event.name] ?? "before_save");
  const runBefore = [
    event?.name,
    ...(/cancel|after_submit/.test(hook.event.name) ? [] : ["before_validate", "validate"]),
  ];
  return methodsOf(hook.owner.definition)
    .filter(({ name }) => runBefore.includes(name))
    .some((definition) => stepsInFile({ ...hook, definition }).some(({ node }) => node === step.node));
}

function mayBeWritten(steps: readonly Step[], write: FieldWrite): boolean {
  const at = steps.findIndex(
    ({ node }) =>
      node.path === write.step.node.path && node.start === write.step.node.start && node.end === write.step.node.end,
  );
  const calls = (from: number): Step[] => steps.slice(from).filter(({ node }) => node.type === "call");
  return (
    at < 0 ||
    calls(0).some(({ node }) => writesByName(node, write.field)) ||
    calls(at + 1).some((step) => !step.isFollowed && mayWrite(step, write)) ||
    isNewRowInserted(write)
  );
}

/** Before the assignment too: code often writes a value, then keeps the object in step. */
function writesByName(call: PyNode, field: string): boolean {
  const callee = call.field("function")?.text ?? "";
  const isWrite = /\b(db_set|set_value|set_single_value|bulk_update)$|\bqb\.update\b/.test(callee);
  const isUpdateQuery = callee.endsWith(".sql") && /\bupdate\s/i.test(call.text);
  return (isWrite || isUpdateQuery) && new RegExp(`\\b${field}\\b`).test(call.text);
}

function mayWrite({ node, doc }: Step, { variable, table }: FieldWrite): boolean {
  const callee = node.field("function");
  const [owner = "", method = ""] = [callee?.field("object")?.text, callee?.field("attribute")?.text];
  if (method === "db_set") return !isWrittenOut(argumentOf(node, 0, "fieldname"));
  if (method === "set_value") return !isWrittenOut(argumentOf(node, 2, "field"));
  const isOurs = owner === doc || owner === variable || owner.startsWith("super(");
  if (isOurs) return !NON_WRITING_METHODS.includes(method);
  if (/^db_(update|insert)$/.test(method) || (table && WRITING_METHODS.includes(method))) return true;
  const isHarmless = /^(frappe\.(?!enqueue|call|get_attr)|(getattr|hasattr|isinstance|print|str)$)/.test(
    callee?.text ?? "",
  );
  return !isHarmless && (passes(node, doc) || passes(node, variable));
}

function isWrittenOut(fields: PyNode | undefined): boolean {
  return fields?.type === "string" || (fields?.type === "dictionary" && !fields.text.includes("**"));
}

/** `doc.append(…).insert()`, or the row kept in a variable for that. */
function isNewRowInserted({ step }: FieldWrite): boolean {
  return (
    step.node.type === "call" &&
    step.node.parent?.type !== "expression_statement" &&
    /\.(insert|save|submit)\(/.test(step.within.node.text)
  );
}
