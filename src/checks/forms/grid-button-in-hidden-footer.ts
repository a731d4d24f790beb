import { endOf, startOf } from "../../syntax/javascript/parse.js";
import type { Rule } from "../rule.js";
import { HOOKED, inHandler } from "./examples.js";
import { enclosing, type DeskCall } from "./subjects.js";

export const gridButtonInHiddenFooter: Rule<DeskCall> = {
  id: "grid-button-in-hidden-footer",
  level: "warning",
  description:
    "A button is added to a grid's footer only for submitted documents. A read-only grid hides its footer unless it has several pages.",
  example: {
    file: HOOKED,
    wrong: inHandler(
      'if (frm.doc.docstatus === 1) {\n    frm.fields_dict.lines.grid.add_custom_button(__("Print"), () => frm.print_doc());\n}',
      "refresh(frm)",
      "Depot Order",
    ),
    right: inHandler(
      'if (frm.doc.docstatus === 1) {\n    frm.fields_dict.lines.grid.add_custom_button(__("Print"), () => frm.print_doc(), "top");\n}',
      "refresh(frm)",
      "Depot Order",
    ),
  },

  *check({ source, call, callee }) {
    if (!callee.endsWith(".grid.add_custom_button") || call.arguments.length > 2) return;
    const isForSubmitted = enclosing(call).some(
      (node) =>
        node.type === "IfStatement" &&
        endOf(call) <= endOf(node.consequent) &&
        /^[^|!]*\.docstatus\s*===?\s*1[^|]*$/.test(source.text.slice(startOf(node.test), endOf(node.test))),
    );
    if (!isForSubmitted) return;
    yield {
      offset: startOf(call),
      message: "Unless the table allows edits after submit, its footer is hidden by then, and this button with it.",
      fix: 'Pass "top" as the third argument, to put it above the table.',
    };
  },
};
