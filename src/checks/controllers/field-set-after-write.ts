import { isSet, isTable } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { literalOf } from "../../syntax/python/literal.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import { unsafely } from "../fix/edits.js";
import type { Repair, Rule } from "../rule.js";
import { declaredField, fieldWritesOf, type FieldWrite } from "./field-writes.js";
import type { HookBody } from "./hook-body.js";
import { isWrittenByLaterHook, mayBeWritten } from "./later-write.js";
import { hooksAt } from "./sibling-hooks.js";
import { isOnlyFor, stepsEverywhere, stepsInFile, whereIs } from "./steps.js";

const VALIDATION = ["validate", "before_validate"];

/** For each hook that follows the write, those that come before it in the same action. The best one to use is first. */
const BEFORE_WRITE: Readonly<Record<string, readonly string[]>> = {
  after_insert: ["before_insert", ...VALIDATION, "before_save"],
  on_update: [...VALIDATION, "before_save"],
  on_change: [...VALIDATION, "before_save"],
  on_submit: ["before_submit", ...VALIDATION],
  on_cancel: ["before_cancel"],
  on_update_after_submit: ["before_update_after_submit"],
};

/** Attributes that by their names steer other code, as `ignore_linked_doctypes` does. */
const NOTE = /^(_|(ignore|skip|dont)_|flags$)/;

export const fieldSetAfterWrite: Rule<HookBody> = {
  id: "field-set-after-write",
  level: "warning",
  description:
    "A hook sets a field after the document is written, so the value is gone at the next load. It is info where a " +
    "later helper reads the value, which may be all that it is for, or where `before_insert` sets it too.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def on_update(self):
              self.stop_count = len(self.stops)`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              self.stop_count = len(self.stops)`,
  },

  *check(hook) {
    if (!hook.event.afterWrite || hook.doctypeName === undefined || hook.doctype?.isVirtual) return;
    for (const write of stepsInFile(hook).flatMap(fieldWritesOf)) {
      const own = write.table ? undefined : hook.doctype?.fields.find(({ fieldname }) => fieldname === write.field);
      if ((!own && NOTE.test(write.field)) || isWorkingValue(hook, write)) continue;
      // The kind comes last, as finding a custom field reads the whole bench.
      const kind = mayBeWritten(hook, write, own !== undefined && isTable(own)) ? undefined : kindOf(hook, write);
      if (!kind || isAlsoSetIn(BEFORE_WRITE[hook.event.name] ?? [], hook, write) || isWrittenByLaterHook(hook, write))
        continue;
      const { step, variable, field } = write;
      const lost = kind === "unseen" ? `If ${field} is a field, this value` : `This change to ${field}`;
      const earlier = `set it in ${BEFORE_WRITE[hook.event.name]?.[0] ?? "validate"}`;
      yield {
        offset: step.node.start,
        level: isReadByLaterHelper(hook, write) || isAlsoSetIn(["before_insert"], hook, write) ? "info" : "warning",
        message: `${whereIs(hook, step)} runs after the document is written. ${lost} is never saved.`,
        fix: kind === "table" ? `Instead, ${earlier}.` : `Use ${variable}.db_set("${field}", …), or ${earlier}.`,
        repair: kind === "value" ? storing(hook, write) : undefined,
      };
    }
  },
};

/** Not in a helper that may also run before the write. In on_change, db_set would fire the hook again. */
function storing(hook: HookBody, { step, variable, field }: FieldWrite): Repair | undefined {
  const { node } = step;
  const [target, value] = [node.field("left"), node.field("right")];
  const isPlain = node.parent?.type === "expression_statement" && !node.field("type");
  if (!isPlain || hook.event.name === "on_change" || target?.type !== "attribute") return undefined;
  if (!value || /^(assignment|expression_list|yield)$/.test(value.type) || !isOnlyFor(hook, step)) return undefined;
  const call = `${variable}.db_set(${literalOf(field, node.source).inline}, `;
  const isBare = node.type === "assignment" || !/(operator|expression|lambda)$/.test(value.type);
  const operator = node.source.text.slice(target.end, value.start).replace("=", "").trim();
  const operand = operator && `${target.text} ${operator} ${isBare ? "" : "("}`;
  if (!/^[-+*/]?$/.test(operator)) return undefined;
  return unsafely(
    { start: node.start, end: value.start, text: call + operand },
    { start: node.end, text: isBare ? ")" : "))" },
  );
}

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

/** Such a value may be no more than a note passed between functions. */
function isReadByLaterHelper(hook: HookBody, { step, field }: FieldWrite): boolean {
  const steps = stepsEverywhere(hook);
  const later = steps.slice(steps.findIndex(({ node }) => node === step.node) + 1);
  return later.some(({ helper }) => {
    const self = helper && steps.find(({ within }) => within === helper)?.doc;
    const uses = self && helper !== step.within ? helper.node.findAll("attribute") : [];
    return uses.some(({ text, role }) => text === `${self ?? ""}.${field}` && role !== "left");
  });
}

/**
 * A change that is not meant to be saved here: a cast, or in a helper a fallback, or a value that a loop sets
 * anew each time.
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
  return isSetInTurn || isFallback(node, write.field);
}

function isFallback(node: PyNode, field: string): boolean {
  const branch = node.closest("if_statement", "elif_clause");
  const isUnset = new RegExp(`\\bnot \\w+\\.(get\\(["'])?${field}\\b`);
  return branch !== undefined && (isUnset.test(branch.field("condition")?.text ?? "") || isFallback(branch, field));
}

/** Whether a hook of these events makes the same change too, when it is still saved. */
function isAlsoSetIn(events: readonly string[], hook: HookBody, write: FieldWrite): boolean {
  const codeOf = ({ step, variable }: FieldWrite): string => step.node.text.replaceAll(`${variable}.`, "");
  const isSame = (other: FieldWrite): boolean => other.table === write.table && codeOf(other) === codeOf(write);
  const earlier = hooksAt(hook, events);
  return earlier.some((each) => stepsEverywhere(each).flatMap(fieldWritesOf).some(isSame));
}
