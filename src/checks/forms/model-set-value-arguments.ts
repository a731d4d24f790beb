import type { Node } from "@babel/types";
import { constantOf } from "../../syntax/javascript/bindings.js";
import { dottedName, startOf, stringOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import type { DeskCall } from "./subjects.js";

export const modelSetValueArguments: Rule<DeskCall> = {
  id: "model-set-value-arguments",
  level: "error",
  description:
    "frappe.model.set_value is given a row, a fieldname and a value. Frappe shifts those arguments wrongly, and stores the fieldname as the value.",
  example: {
    file: IN.form,
    wrong: inHandler('const row = frm.add_child("stops");\nfrappe.model.set_value(row, "address", "Depot");'),
    right: inHandler(
      'const row = frm.add_child("stops");\nfrappe.model.set_value(row.doctype, row.name, "address", "Depot");',
    ),
  },

  *check({ call, callee }) {
    const [row, field, value, ...more] = call.arguments;
    const fieldname = stringOf(field);
    if (callee !== "frappe.model.set_value" || !row || !fieldname || !value || more.length > 0) return;
    if (mayBeDocTypeName(row) || constantOf(value).type === "ObjectExpression") return;
    yield {
      offset: startOf(call),
      message: `With a row as the first argument, this stores the text "${fieldname}" in ${fieldname}, not the value.`,
      fix: `Pass the row's doctype and name first: frappe.model.set_value(row.doctype, row.name, "${fieldname}", value).`,
    };
  },
};

/** `set_value("Item", "Widget", values)` is right as it stands. */
function mayBeDocTypeName(node: Node): boolean {
  return stringOf(constantOf(node)) !== undefined || /(doctype|\bc?dt)$/i.test(dottedName(node) ?? "");
}
