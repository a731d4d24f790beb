import { passes } from "../../bench/python/method-chain.js";
import { NON_WRITING_METHODS } from "../../framework/document-methods.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { fieldWritesOf } from "./field-writes.js";
import type { HookBody } from "./hook-body.js";
import { methodCalled, stepsEverywhere, type Step } from "./steps.js";

export const autonameReturnsName: Rule<HookBody> = {
  id: "autoname-returns-name",
  level: "error",
  description:
    "`autoname` returns a value and never sets the name. Frappe ignores the value, and names the document another way.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def autoname(self):
              return f"{self.van}-{self.route_date}"`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def autoname(self):
              self.name = f"{self.van}-{self.route_date}"`,
  },

  *check(hook) {
    if (hook.event.name !== "autoname") return;
    const returned = hook.definition.node
      .findAll("return_statement", ({ type }) => type === "function_definition")
      .find(({ children: [value] }) => value && !/^(None|True|False|(self|doc)\.name)$/.test(value.text));
    if (!returned || stepsEverywhere(hook).some(maySetName)) return;
    yield {
      offset: returned.start,
      message: "Frappe ignores what autoname returns, so the document is named by its naming rule, or by a hash.",
      fix: `Assign it: ${hook.owner ? "self" : "doc"}.name = …`,
    };
  },
};

function maySetName(step: Step): boolean {
  const { node, doc, helper } = step;
  if (fieldWritesOf(step).some(({ field }) => field === "name")) return true;
  if (node.type !== "call") return false;
  const [method, callee = ""] = [methodCalled(step), node.field("function")?.text];
  if (helper || /(^|\.)(make_autoname|parse_naming_series)$/.test(callee)) return false;
  return method ? !NON_WRITING_METHODS.includes(method) : callee.startsWith("super(") || passes(node, doc);
}
