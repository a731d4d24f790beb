import type { Bench } from "../../bench/bench.js";
import { resolveExpression } from "../../bench/python/names.js";
import { startOf } from "../../syntax/javascript/parse.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import type { ServerCall } from "./server-calls.js";
import { serverTargetOf } from "./server-target.js";

export const serverMethodNotWhitelisted: Rule<ServerCall> = {
  id: "server-method-not-whitelisted",
  level: "error",
  description:
    "`frappe.call` or its like, `open_mapped_doc`, a Link's `query` or a view's settings name a Python function or method that has no @frappe.whitelist(), so Frappe refuses the request. It is a warning where the target is in another app.",
  example: {
    file: IN.module,
    wrong: `
      def count_vans():
          return 3`,
    right: `
      import frappe

      @frappe.whitelist()
      def count_vans():
          return 3`,
    beside: { [IN.form]: inHandler('frappe.call("courier.api.count_vans");') },
  },

  *check(subject) {
    const { bench } = subject.app;
    const target = serverTargetOf(subject);
    if (!target?.definition || mayBeWhitelisted(bench, target.definition)) return;
    const { source, start } = target.definition.node;
    yield {
      offset: startOf(subject.node),
      level: target.level,
      message: `${target.name} is not whitelisted, so Frappe refuses this call for every user.`,
      fix: `Put @frappe.whitelist() above it at ${bench.at(source.placeAt(start))}, and check permissions in it.`,
    };
  },
};

/** An app's own decorator may whitelist, and so may a later `frappe.whitelist()(name)`. */
function mayBeWhitelisted(bench: Bench, { name, node, decorators }: PyFunction): boolean {
  const mayWhitelist = decorators.some((decorator) => {
    if (decorator.text.includes("whitelist")) return true;
    const resolved = resolveExpression(bench, decorator.field("function") ?? decorator);
    return resolved.kind !== "function" || resolved.node.text.includes("whitelist");
  });
  return mayWhitelist || node.source.text.includes(`)(${name})`);
}
