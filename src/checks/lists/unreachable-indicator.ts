import type { Node } from "@babel/types";
import { isSet, type DocType } from "../../bench/schemas/doctype.js";
import { findField } from "../../bench/schemas/effective.js";
import { hasOpenOptions } from "../../bench/schemas/openness.js";
import { rowReads, selectOptions, stateTitles } from "../../bench/scripts/list-fields.js";
import { isFlagOn } from "../../bench/scripts/list-scripts.js";
import { settingOf } from "../../bench/scripts/list-settings.js";
import { INDICATOR_FLAGS } from "../../framework/list-view.js";
import { dottedName, parentOf, startOf, stringOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule, Verdict } from "../rule.js";
import { indicator } from "./examples.js";
import { chainOf, type ListScript } from "./subject.js";

export const unreachableIndicator: Rule<ListScript> = {
  id: "list-unreachable-indicator",
  level: "info",
  description:
    "`get_indicator` tests for a draft, a cancelled document or one of the DocType's `states`, or the states cover every status. Frappe answers for those itself before it asks the script.",
  example: {
    file: IN.schema,
    wrong: { states: [{ title: "Done", color: "Blue" }] },
    right: { states: [] },
    beside: { [IN.list]: indicator('if (doc.status === "Done") return [__("Done"), "green", "status,=,Done"];') },
  },

  *check(script) {
    const { list, doctype } = script;
    if (!doctype) return;
    const callback = settingOf(list, "get_indicator");
    if (callback && statesCoverAll(doctype)) {
      yield {
        offset: startOf(callback.node),
        message: `The states of ${doctype.name} cover every status, and they come first, so get_indicator is never asked.`,
        fix: "Remove the rows of states that this function should decide, or remove the function.",
      };
      return;
    }
    const reads = list.settings.flatMap((each) => (each.key === "get_indicator" ? rowReads(list.source, each) : []));
    for (const { name, node } of reads.filter((read) => read.name === "docstatus" || read.name === "status")) {
      for (const tested of valuesTestedFor(node)) {
        const fault = name === "status" ? hiddenByStates(doctype, tested) : hiddenByDocstatus(script, tested);
        if (fault) yield { offset: startOf(tested), ...fault };
      }
    }
  },
};

/** A new document takes the first option, so the status is empty only where that is. */
function statesCoverAll(doctype: DocType): boolean {
  const [status, titles] = [findField(doctype, "status"), stateTitles(doctype)];
  const isCovered = (option: string): boolean => titles.includes(option) || (option === "" && isSet(status?.reqd));
  return titles.length > 0 && selectOptions(status)?.every(isCovered) === true && !hasOpenOptions(doctype, "status");
}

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
