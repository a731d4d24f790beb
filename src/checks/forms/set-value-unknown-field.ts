import type { Rule } from "../rule.js";
import type { DeskCall } from "./subjects.js";
import { isGuarded, unknownField } from "./unknown-field.js";

export const setValueUnknownField: Rule<DeskCall> = {
  id: "set-value-unknown-field",
  level: "warning",
  description:
    "frm.set_value names a field that the DocType does not have. It throws, and the rest of the handler is skipped.",
  check(subject) {
    const [form, [name]] = [subject.form?.schema, subject.call.arguments];
    if (subject.callee !== "frm.set_value" || !form || !name || isGuarded(subject)) return [];
    return unknownField(subject.app, form, name, "frm.set_value throws");
  },
};
