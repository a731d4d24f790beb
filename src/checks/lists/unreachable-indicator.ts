import type { Node } from "@babel/types";
import type { DocType } from "../../bench/schemas/doctype.js";
import { rowReads, stateTitles } from "../../bench/scripts/list-fields.js";
import { isFlagOn } from "../../bench/scripts/list-scripts.js";
import { INDICATOR_FLAGS } from "../../framework/list-view.js";
import { dottedName, parentOf, startOf, stringOf } from "../../syntax/javascript/parse.js";
import type { Rule, Verdict } from "../rule.js";
import { chainOf, type ListScript } from "./subject.js";

export const unreachableIndicator: Rule<ListScript> = {
  id: "list-unreachable-indicator",
  level: "info",
  description:
    "`get_indicator` tests for a draft, a cancelled document or one of the DocType's `states`. Frappe answers for those itself before it asks the script.",
  *check(script) {
    const { list, doctype } = script;
    if (!doctype) return;
    const reads = list.settings.flatMap((each) => (each.key === "get_indicator" ? rowReads(list.source, each) : []));
    for (const { name, node } of reads.filter((read) => read.name === "docstatus" || read.name === "status")) {
      for (const tested of valuesTestedFor(node)) {
        const fault = name === "status" ? hiddenByStates(doctype, tested) : hiddenByDocstatus(script, tested);
        if (fault) yield { offset: startOf(tested), ...fault };
      }
    }
  },
};

function hiddenByStates(doctype: DocType, tested: Node): Verdict {
  if (!stateTitles(doctype).includes(stringOf(tested) ?? "")) return undefined;
  const message = `This test never holds: Frappe shows that status from the states of ${doctype.name}.`;
  return { message, fix: "Change or remove that row of states, or remove the branch." };
}

function hiddenByDocstatus(script: ListScript, tested: Node): Verdict {
  const value = "value" in tested ? tested.value : undefined;
  const needed = INDICATOR_FLAGS.find(({ docstatus }) => value === docstatus || value === String(docstatus));
  if (!needed || !script.doctype?.isSubmittable) return undefined;
  const { lists, isOpen } = chainOf(script);
  if (isOpen || isFlagOn(lists, needed.flag)) return undefined;
  const message = `This test never holds: Frappe shows "${needed.state}" without asking get_indicator.`;
  return { message, fix: `Set ${needed.flag}: true, or remove the branch.` };
}

/** What a value is compared with, by `==`, `===` or the cases of a `switch`, perhaps through `cint`. */
function valuesTestedFor(value: Node): Node[] {
  const parent = parentOf(value);
  if (parent?.type === "CallExpression" && dottedName(parent.callee) === "cint") return valuesTestedFor(parent);
  if (parent?.type === "SwitchStatement") return parent.cases.flatMap(({ test }) => test ?? []);
  if (parent?.type !== "BinaryExpression" || !["==", "==="].includes(parent.operator)) return [];
  return [parent.left === value ? parent.right : parent.left];
}
