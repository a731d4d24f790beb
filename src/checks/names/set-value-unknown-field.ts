import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { missingFields } from "./missing-field.js";
import type { Names } from "./subjects.js";

export const setValueUnknownField: Rule<Names> = {
  id: "set-value-unknown-field",
  level: "warning",
  description:
    "`frm.set_value` names a field that the DocType does not have. It throws, and the rest of the handler is skipped.",
  example: {
    file: IN.form,
    wrong: `
      frappe.ui.form.on("Van Route", {
          van(frm) {
              frm.set_value("state", "Planned");
          },
      });`,
    right: `
      frappe.ui.form.on("Van Route", {
          van(frm) {
              frm.set_value("status", "Planned");
          },
      });`,
  },

  check: (names) => missingFields(names, (via) => via === "frm.set_value"),
};
