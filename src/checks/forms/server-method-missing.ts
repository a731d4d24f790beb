import { startOf } from "../../syntax/javascript/parse.js";
import type { Rule } from "../rule.js";
import { serverTargetOf } from "./server-target.js";
import type { DeskCall } from "./subjects.js";

export const serverMethodMissing: Rule<DeskCall> = {
  id: "server-method-missing",
  level: "error",
  description:
    "frappe.call, frappe.xcall or frm.call names a Python function or method that does not exist, so the request fails. It is a warning where the target is in another app, whose version may differ on the site.",
  *check(subject) {
    const target = serverTargetOf(subject);
    if (!target || target.definition) return;
    yield {
      offset: startOf(target.node),
      level: target.isOwn ? "error" : "warning",
      message: `There is no ${target.name}, so this call fails.`,
      fix: "Correct the name, or write the method with add_whitelisted_method.",
    };
  },
};
