import { isSet, isTable } from "../../bench/schemas/doctype.js";
import { cite } from "../../framework/evidence.js";
import { calleeOf } from "../../syntax/python/expressions.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { declaredField } from "./field-writes.js";
import type { HookBody } from "./hook-body.js";
import { hooksAt } from "./sibling-hooks.js";
import { stepsEverywhere, stepsInFile, whereIs, type Step } from "./steps.js";

cite("model/document.py", 'elif self._action == "update_after_submit"');
export const validateAllowOnSubmit: Rule<HookBody> = {
  id: "validate-allow-on-submit",
  level: "info",
  description:
    "`validate` refuses some values of a field that users can still change after submission, " +
    "when `validate` does not run.",
  example: {
    file: IN.controller,
    wrong: `
      import frappe
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              if self.rating > 5:
                  frappe.throw(frappe._("Rate from 0 to 5."))`,
    right: `
      import frappe
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              if self.rating > 5:
                  frappe.throw(frappe._("Rate from 0 to 5."))

          def before_update_after_submit(self):
              self.validate()`,
    beside: {
      [IN.schema]: {
        is_submittable: 1,
        fields: [
          { fieldname: "rating", fieldtype: "Int", label: "Rating", allow_on_submit: 1 },
          {
            fieldname: "amended_from",
            fieldtype: "Link",
            label: "Amended From",
            options: "Van Route",
            read_only: 1,
            no_copy: 1,
          },
        ],
      },
    },
  },

  *check(hook) {
    const { doctype, event } = hook;
    if (event.name !== "validate" || !doctype?.isSubmittable) return;
    const reported = new Set<string>();
    for (const step of stepsInFile(hook).filter(({ node }) => /^(frappe\.)?throw$/.test(calleeOf(node)))) {
      for (const use of testedBefore(step)) {
        const field = declaredField(doctype, use.field("attribute")?.text ?? "");
        if (!field || !isSet(field.allow_on_submit) || isTable(field) || reported.has(field.fieldname)) continue;
        if (isSet(field.read_only) || isSet(field.hidden) || isSeenAfterSubmit(hook, field.fieldname)) continue;
        reported.add(field.fieldname);
        yield {
          offset: use.start,
          message: `${whereIs(hook, step)} checks ${field.fieldname}, which can change after submission. validate does not run then, so any value is saved.`,
          fix: "Run this check in before_update_after_submit too.",
        };
      }
    }
  },
};

/** The document's attributes in the condition that leads straight to a step. */
function testedBefore({ node, doc }: Step): PyNode[] {
  const condition = node.parent?.parent?.parent?.field("condition");
  const attributes = condition ? [condition, ...condition.findAll("attribute")] : [];
  return attributes.filter((each) => each.type === "attribute" && each.field("object")?.text === doc);
}

function isSeenAfterSubmit(hook: HookBody, fieldname: string): boolean {
  const hooks = hooksAt(hook, ["before_update_after_submit", "on_update_after_submit", "on_change"]);
  const functions = hooks.flatMap((each) => [each.definition, ...stepsEverywhere(each).map(({ within }) => within)]);
  return [...new Set(functions)].some(({ node }) => node.text.includes(fieldname));
}
