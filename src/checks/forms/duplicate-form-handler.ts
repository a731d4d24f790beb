import { groupBy } from "../../bench/group.js";
import { meaningOf } from "../../syntax/javascript/meaning.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import { doesSomething, type Block } from "./subjects.js";

export const duplicateFormHandler: Rule<Block> = {
  id: "duplicate-form-handler",
  level: "error",
  description:
    "One object of handlers has the same key twice. JavaScript keeps the later one, and the earlier code never runs. Separate frappe.ui.form.on calls may repeat a name.",
  example: {
    file: IN.form,
    wrong: `
      frappe.ui.form.on("Van Route", {
          refresh: (frm) => frm.set_intro(frm.doc.van),
          refresh: (frm) => frm.disable_save(),
      });`,
    right: inHandler("frm.set_intro(frm.doc.van);\nfrm.disable_save();", "refresh(frm)"),
  },

  *check({ source, handlers }) {
    for (const [event, namesakes] of groupBy(handlers, (handler) => handler.event)) {
      for (const [index, earlier] of namesakes.entries()) {
        const later = namesakes[index + 1];
        if (!later || (earlier.fn && !doesSomething(earlier))) continue;
        if (namesakes.slice(index + 1).some(({ node }) => meaningOf(node) === meaningOf(earlier.node))) continue;
        yield {
          offset: startOf(later.node),
          message: `This ${event} replaces the one on line ${source.lineAt(startOf(earlier.node))}, which never runs.`,
          fix: "Merge the two into one handler.",
        };
      }
    }
  },
};
