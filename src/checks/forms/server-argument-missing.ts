import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { API, inHandler } from "./examples.js";
import { deliveryOf } from "./server-arguments.js";
import type { ServerCall } from "./server-calls.js";

export const serverArgumentMissing: Rule<ServerCall> = {
  id: "server-argument-missing",
  level: "error",
  description:
    "`frappe.call` or its like gives nothing for a parameter that has no default, so the request fails with a " +
    "TypeError. It is a warning where the function is in another app.",
  example: {
    file: IN.form,
    wrong: inHandler('frappe.call("courier.api.plan", { route: frm.doc.name });'),
    right: inHandler('frappe.call("courier.api.plan", { route: frm.doc.name, van: frm.doc.van });'),
    beside: API,
  },

  *check(call) {
    const delivery = deliveryOf(call);
    if (!delivery?.failure) return;
    const { name, level, node, failure, others } = delivery;
    const unused = others.length > 0 ? ` It has no parameter for ${others.map(({ key }) => key).join(", ")}.` : "";
    const advice =
      call.kind === "mapper"
        ? "open_mapped_doc passes only the source's name. Give the others a default, and read frappe.flags.args"
        : "Send what it needs, or give that a default";
    yield {
      offset: startOf(call.node),
      level,
      message: `This call of ${name} fails with a TypeError: ${failure}.`,
      fix: `${advice} (${call.app.bench.at(node)}).${unused}`,
    };
  },
};
