import { valueOf } from "../../bench/python/values.js";
import { cite } from "../../framework/evidence.js";
import { calleeOf } from "../../syntax/python/expressions.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { textOf } from "../../syntax/python/values.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { HookBody } from "./hook-body.js";
import { stepsInFile, type Step } from "./steps.js";

cite("model/naming.py", "def getseries");
export const nameFromGetseries: Rule<HookBody> = {
  id: "name-from-getseries",
  level: "error",
  description:
    "`getseries` gives the counter alone, as `0001`. Used as the name, it has no prefix, and collides with that " +
    "of another series.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document
      from frappe.model.naming import getseries

      class VanRoute(Document):
          def autoname(self):
              self.name = getseries("VAN-", 4)`,
    right: `
      from frappe.model.document import Document
      from frappe.model.naming import getseries

      class VanRoute(Document):
          def autoname(self):
              self.name = "VAN-" + getseries("VAN-", 4)`,
  },

  *check(hook) {
    if (hook.event.name !== "autoname") return;
    const steps = stepsInFile(hook);
    for (const [index, step] of steps.entries()) {
      const name = `${step.doc ?? ""}.name`;
      if (step.node.type !== "assignment" || step.node.field("left")?.text !== name) continue;
      const call = assignedBy(step, steps.slice(0, index));
      const key = call && /(^|\.)getseries$/.test(calleeOf(call)) && argumentOf(call, 0, "key");
      const isBuiltOn = steps
        .slice(index + 1)
        .some(
          ({ node }) =>
            node.type !== "call" && node.field("left")?.text === name && node.field("right")?.text.includes(name),
        );
      if (!key || isBuiltOn || textOf(valueOf(hook.app.bench, key)) === "") continue;
      yield {
        offset: step.node.start,
        message:
          "getseries gives the counter alone, as 001. The name gets no prefix, and names collide between prefixes.",
        fix: `Put the prefix in front, as ${key.text} + getseries(…), or use make_autoname.`,
      };
    }
  },
};

/** What an assignment's value is written as, through a local variable that is set once. */
function assignedBy({ node, within }: Step, earlier: readonly Step[]): PyNode | undefined {
  const value = node.field("right");
  if (value?.type !== "identifier") return value;
  const sets = earlier.filter((step) => step.within === within && step.node.field("left")?.text === value.text);
  return sets.length === 1 ? sets[0]?.node.field("right") : undefined;
}
