import { cite } from "../../framework/evidence.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { callsOf, type PythonFile } from "./python-file.js";
import { isOffDuty, triesAround } from "./severity.js";

cite("__init__.py", "def get_last_doc", { until: 15 });
cite("model/document.py", "def get_last_doc", { since: 16 });
export const lastDocNeverNone: Rule<PythonFile> = {
  id: "last-doc-never-none",
  level: "info",
  description:
    "The result of `frappe.get_last_doc` is tested as if it could be None. Where no document matches it raises " +
    "DoesNotExistError, so the code for that case never runs.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def last_van():
          route = frappe.get_last_doc("Van Route")
          return route.van if route else None`,
    right: `
      import frappe

      def last_van():
          return frappe.db.get_value("Van Route", {}, "van", order_by="creation desc")`,
  },

  *check(file) {
    for (const call of isOffDuty(file) ? [] : callsOf(file, "frappe.get_last_doc")) {
      if (triesAround(call).length > 0 || !(isTested(call) || isTested(nextUse(file, call)))) continue;
      yield {
        offset: call.start,
        message:
          "get_last_doc never gives None: where nothing matches it raises DoesNotExistError, before the test of its result.",
        fix: "Ask frappe.db.exists first, or catch frappe.DoesNotExistError.",
      };
    }
  },
};

/** The first read of the variable that the call is assigned to, later in the same block. */
function nextUse({ symbols }: PythonFile, call: PyNode): PyNode | undefined {
  const name = call.parent?.type === "assignment" ? call.parent.field("left")?.text : undefined;
  const end = call.closest("block", "module")?.end ?? 0;
  const uses = [...symbols.reads.values()].flatMap((read) =>
    read.name === name && read.node.start > call.end && read.node.end <= end ? [read.node] : [],
  );
  // In `x.y if x else z` the test runs first.
  const choice = uses[0]?.closest("conditional_expression")?.children[1];
  return uses.find((use) => use === choice) ?? uses[0];
}

function isTested(node: PyNode | undefined): boolean {
  const parent = node?.parent;
  if (!node || !parent) return false;
  if (parent.type === "comparison_operator") return parent.children.some(({ type }) => type === "none");
  if (parent.type === "conditional_expression") return parent.children[1] === node;
  return (
    node.role === "condition" ||
    parent.type === "not_operator" ||
    (parent.type === "boolean_operator" && node.role === "left")
  );
}
