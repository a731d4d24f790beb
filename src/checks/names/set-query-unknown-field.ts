import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { missingFields } from "./missing-field.js";
import type { Names } from "./subjects.js";

export const setQueryUnknownField: Rule<Names> = {
  id: "set-query-unknown-field",
  level: "warning",
  description: "`frm.set_query` names a field or a table that the DocType does not have, so no filter is set.",
  example: {
    file: IN.form,
    wrong: `
      frappe.ui.form.on("Van Route", {
          setup(frm) {
              frm.set_query("order", "stops", () => ({ filters: { status: "Packed" } }));
          },
      });`,
    right: `
      frappe.ui.form.on("Van Route", {
          setup(frm) {
              frm.set_query("depot_order", "stops", () => ({ filters: { status: "Packed" } }));
          },
      });`,
  },

  check: (names) => missingFields(names, (via) => via === "frm.set_query"),
};
