import { isSet, isTable } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { Rule } from "../rule.js";
import { methodsOf } from "./document-class.js";
import { declaredField, fieldWritesOf, type FieldWrite } from "./field-writes.js";
import type { HookBody } from "./hook-body.js";
import { mayBeWritten } from "./later-write.js";
import { stepsInFile, whereIs } from "./steps.js";

const EARLIER: Readonly<Record<string, string>> = {
  after_insert: "before_insert",
  on_submit: "before_submit",
  on_cancel: "before_cancel",
  on_update_after_submit: "before_update_after_submit",
};

/** Attributes that by their names steer other code, as `ignore_linked_doctypes` does. */
const NOTE = /^(_|(ignore|skip|dont)_|flags$)/;

export const fieldSetAfterWrite: Rule<HookBody> = {
  id: "field-set-after-write",
  level: "warning",
  description:
    "A hook that runs after the database write (`on_update`, `on_submit` and the like), or a helper that it calls, " +
    "sets a field, and nothing writes it afterwards. The value shows until the document is loaded again, then is gone.",

  *check(hook) {
    if (!hook.event.afterWrite || hook.doctypeName === undefined || hook.doctype?.isVirtual) return;
    for (const write of stepsInFile(hook).flatMap(fieldWritesOf)) {
      const own = write.table ? undefined : hook.doctype?.fields.find(({ fieldname }) => fieldname === write.field);
      if ((!own && NOTE.test(write.field)) || isWorkingValue(hook, write)) continue;
      // The kind comes last, as finding a custom field reads the whole bench.
      const kind = mayBeWritten(hook, write, own !== undefined && isTable(own)) ? undefined : kindOf(hook, write);
      if (!kind) continue;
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

/** Undefined for an attribute that is no stored field. Without the schema, that is told from its use. */
function kindOf(hook: HookBody, write: FieldWrite): "value" | "table" | "unseen" | undefined {
  const [{ app, doctype }, { field, table }] = [hook, write];
  const holder = doctype && table ? findDocType(app.bench, declaredField(doctype, table)?.options ?? "") : doctype;
  const declared = holder && declaredField(holder, field);
  if (declared) return isSet(declared.is_virtual) ? undefined : isTable(declared) ? "table" : "value";
  // Customize Form gives this prefix to the fields that only a site's database holds.
  if (doctype && !field.startsWith("custom_")) return undefined;
  return !doctype && isReadByLaterHelper(hook, write) ? undefined : "unseen";
}

/** Such an attribute may be no more than a note passed between methods. */
function isReadByLaterHelper(hook: HookBody, { step, field }: FieldWrite): boolean {
  const steps = stepsInFile(hook);
  return steps.slice(steps.indexOf(step)).some(({ helper }) => helper?.node.text.includes(`.${field}`));
}

/**
 * A change that is not meant to be saved here: a cast, or in a helper a fallback, a value that a loop sets anew
 * each time, or one that was also worked out before the write.
 */
function isWorkingValue(hook: HookBody, write: FieldWrite): boolean {
  const { node, within } = write.step;
  const name = `${write.variable}.${write.field}`;
  if (
    node.field("right")?.text.replace(/^(cint|flt|cstr|getdate|get_datetime|int|float|str)\((.*)\)$/, "$2") === name &&
    node.type === "assignment"
  )
    return true;
  if (within === hook.definition) return false;
  const isSetInTurn =
    !write.table && stepsInFile(hook).some((step) => step.helper === within && step.node.closest("for_statement"));
  return isSetInTurn || isFallback(node, write.field) || isAlsoRunBeforeWrite(hook, node);
}

function isFallback(node: PyNode, field: string): boolean {
  const branch = node.closest("if_statement", "elif_clause");
  const isUnset = new RegExp(`\\bnot \\w+\\.(get\\(["'])?${field}\\b`);
  return branch !== undefined && (isUnset.test(branch.field("condition")?.text ?? "") || isFallback(branch, field));
}

function isAlsoRunBeforeWrite(hook: HookBody, node: PyNode): boolean {
  const validates = /cancel|after_submit/.test(hook.event.name) ? [] : ["before_validate", "validate"];
  const before = [...validates, EARLIER[hook.event.name] ?? "before_save"];
  return (hook.owner ? methodsOf(hook.owner.definition) : [])
    .filter(({ name }) => before.includes(name))
    .some((definition) => stepsInFile({ ...hook, definition }).some((step) => step.node === node));
}
