import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { Block } from "./subjects.js";

export const malformedFormRegistration: Rule<Block> = {
  id: "malformed-form-registration",
  level: "error",
  description:
    "frappe.ui.form.on has three or more arguments, and the third is not a function. The function is never registered, and the event throws if it fires.",
  example: {
    file: IN.form,
    wrong: 'frappe.ui.form.on("Van Route", "van", "driver", (frm) => frm.save());',
    right: 'frappe.ui.form.on("Van Route", { van: (frm) => frm.save(), driver: (frm) => frm.save() });',
  },

  *check({ call }) {
    const third = call.arguments[2];
    if (!third || !/^((String|Numeric|Template)Literal|(Object|Array)Expression)$/.test(third.type)) return;
    yield {
      offset: startOf(third),
      message: "Frappe takes the third argument as the handler, and this is not a function, so no code is registered.",
      fix: "Pass one event and its function, or one object with a handler for each event.",
    };
  },
};
