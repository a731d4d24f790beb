import type { Node } from "@babel/types";
import { VALIDATES_ANNOTATIONS } from "../../framework/server-calls.js";
import { holdsIn } from "../../framework/version.js";
import { typeOf } from "../../references/javascript/infer/expressions.js";
import { newScript } from "../../references/javascript/script.js";
import { constantOf } from "../../syntax/javascript/bindings.js";
import { dottedName, isCall, keyOf, startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import { deliveryOf } from "./server-arguments.js";
import type { ServerCall } from "./server-calls.js";
import { annotationRefusingText, useAsCollection } from "./undecoded.js";

const apiWith = (stops: string): string => `
  import frappe

  @frappe.whitelist()
  def note_stops(route, stops):
      for stop in ${stops}:
          frappe.get_doc("Van Route", route).add_comment("Info", stop)`;

export const serverArgumentIsText: Rule<ServerCall> = {
  id: "server-argument-is-text",
  level: "warning",
  description:
    "`frappe.call` sends an array or object as JSON text, and the function loops over it, indexes it or calls " +
    "`.get` without decoding it. From v15 a `list` or `dict` annotation refuses the text (an error). A " +
    "controller's method gets its arguments decoded.",
  example: {
    file: IN.module,
    wrong: apiWith("stops"),
    right: apiWith("frappe.parse_json(stops)"),
    beside: {
      [IN.form]: inHandler('frappe.call("courier.api.note_stops", { route: frm.doc.name, stops: ["Mill", "Quay"] });'),
    },
  },

  *check(call) {
    const { bench } = call.app;
    const delivery = call.doc ? undefined : deliveryOf(call);
    if (!delivery) return;
    const { name, level, node, taken } = delivery;
    const sent = taken.map(({ key }) => key);
    for (const { key, node: member } of taken.filter((each) => isCollection(call, each.value))) {
      const [offset, arrives] = [startOf(member), `${key} reaches ${name} as JSON text`];
      const annotation = holdsIn(bench.version, VALIDATES_ANNOTATIONS) ? annotationRefusingText(node, key) : undefined;
      const decode = `${key} = frappe.parse_json(${key})`;
      if (annotation) {
        const message = `${arrives}, which its annotation refuses, so the call fails with a FrappeTypeError.`;
        const fix = `Annotate it as str | ${annotation.text} at ${bench.at(annotation)}, and start with ${decode}.`;
        yield { offset, level, message, fix };
        continue;
      }
      const use = useAsCollection(node, key, sent);
      if (!use) continue;
      const message = `${arrives}, so ${use.effect} (${bench.at(use.node)}).`;
      yield { offset, message, fix: `Start the function with ${decode}.` };
    }
  },
};

/** Whether a value is certainly an array or an object, or the JSON of one. */
function isCollection({ app, source }: ServerCall, given: Node): boolean {
  const value = constantOf(given);
  if (value.type === "ArrayExpression" || value.type === "ObjectExpression") return true;
  if (isCall(value))
    return (
      dottedName(value.callee) === "JSON.stringify" ||
      /^(map|filter|split|get_checked_items|get_selected_children|get_values)$/.test(keyOf(value.callee) ?? "")
    );
  const type = typeOf(newScript(app, source), value);
  return type.kind === "list" || (type.kind === "document" && type.doctypes.certainty === "exact");
}
