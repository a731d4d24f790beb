import type { Setting } from "../../bench/scripts/list-settings.js";
import { OWN_ARGUMENTS } from "../../framework/server-calls.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import { clearMatch } from "../fix/clear-match.js";
import { renaming } from "../fix/edits.js";
import type { Repair, Rule } from "../rule.js";
import { API, inHandler } from "./examples.js";
import { deliveryOf, parametersMeantBy, type Delivery } from "./server-arguments.js";
import type { ServerCall } from "./server-calls.js";

/** Code can read the whole request for itself. */
const READS_REQUEST = /\bform_dict\b|\brequest\.(form|args|values|data|get_data)\b/;

export const serverArgumentUnknown: Rule<ServerCall> = {
  id: "server-argument-unknown",
  level: "warning",
  description:
    "`frappe.call` or its like sends an argument that the function has no parameter for, and Frappe drops it. " +
    "It is info unless a parameter with a like name goes unfilled. A controller's method is given the argument " +
    "all the same, and fails with a TypeError (an error).",
  example: {
    file: IN.form,
    wrong: inHandler('frappe.call("courier.api.plan", { route: frm.doc.name, van: frm.doc.van, is_urgent: 1 });'),
    right: inHandler('frappe.call("courier.api.plan", { route: frm.doc.name, van: frm.doc.van, urgent: 1 });'),
    beside: API,
  },

  *check(call) {
    const delivery = deliveryOf(call);
    if (!delivery || delivery.failure) return;
    const { name, level, node, others, passesOthers } = delivery;
    for (const argument of others) {
      const { key, node: member } = argument;
      const meant = parametersMeantBy(delivery, key).join(" or ");
      const add = call.app.holds(node.path) ? `, or add the parameter at ${call.app.bench.at(node)}` : "";
      const fix = meant ? `Did you mean ${meant}? Else remove it${add}.` : `Remove it${add}.`;
      const repair = meant ? correcting(call, delivery, argument) : undefined;
      const [problem, lacks] = [{ offset: startOf(member), fix, repair }, `${name} has no parameter ${key}`];
      if (passesOthers) yield { ...problem, level, message: `${lacks}, so the call fails with a TypeError.` };
      else if (!OWN_ARGUMENTS.includes(key) && !READS_REQUEST.test(node.source.text))
        yield { ...problem, level: meant ? "warning" : "info", message: `${lacks}, so Frappe drops this argument.` };
    }
  },
};

function correcting({ app, source }: ServerCall, { unfilled }: Delivery, { key, node }: Setting): Repair | undefined {
  const isLimit = key === "limit" && unfilled.includes("limit_page_length");
  const meant = isLimit ? "limit_page_length" : clearMatch(app.bench, key, unfilled, "code");
  const isShorthand = node.type === "ObjectProperty" && node.shorthand;
  return renaming(source, startOf(node), key, meant && isShorthand ? `${meant}: ${key}` : meant);
}
