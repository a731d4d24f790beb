import { detectVersion } from "../../bench/apps/version.js";
import type { Bench } from "../../bench/bench.js";
import type { ListSettings } from "../../bench/scripts/list-settings.js";
import { isWithin } from "../../bench/spelling.js";
import { IGNORED_LIST_KEYS, LIST_KEYS } from "../../framework/list-view.js";
import { holdsIn } from "../../framework/version.js";
import { allNodesIn, endOf, keyOf, startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule, Verdict } from "../rule.js";
import { settings } from "./examples.js";
import { referencesOf, unknownAmong } from "./fields.js";
import type { ListScript } from "./subject.js";

export const ignoredKey: Rule<ListScript> = {
  id: "list-ignored-key",
  level: "warning",
  description:
    "A list setting that Frappe does not read: `order_by` and its like, a key of another version, a misspelt one, or a formatter of no field. Other unknown keys are taken to be the script's own helpers.",
  example: {
    file: IN.list,
    wrong: settings("hide_name_colum: true,"),
    right: settings("hide_name_column: true,"),
  },

  *check(script) {
    const { app, list } = script;
    for (const { key, node } of list.settings) {
      const fault = faultOf(app.bench, key);
      if (fault && !isReadHere(list, key)) yield { offset: startOf(node), ...fault };
    }
    for (const { offset, level, clause, near, repair } of unknownAmong(script, referencesOf(script, "formatters")))
      yield {
        offset,
        level,
        message: `${clause}, so this formatter never runs.`,
        fix: `Correct or remove it.${near}`,
        repair,
      };
  },
};

function faultOf(bench: Bench, key: string): Verdict {
  const known = LIST_KEYS.find((each) => each.key === key);
  if (known) {
    if (holdsIn(bench.version, known) || detectVersion(bench).assumed) return undefined;
    const span = known.since ? `It arrived in v${known.since}` : "It is no longer read";
    return { message: `Frappe v${bench.version} ignores the list setting ${key}.`, fix: `${span}: remove it.` };
  }
  const meant = LIST_KEYS.find((each) => isWithin(each.key, key, 1));
  const fix = IGNORED_LIST_KEYS.get(key) ?? (meant && `Rename it to ${meant.key}.`);
  return fix === undefined ? undefined : { message: `Frappe never reads the list setting ${key}.`, fix };
}

/** A key that the script reads back is its own. */
function isReadHere({ source, settings }: ListSettings, key: string): boolean {
  const targets = settings.flatMap(({ node }) => (node.type === "AssignmentExpression" ? [startOf(node)] : []));
  return allNodesIn(source).some(
    (node) =>
      "object" in node &&
      keyOf(node) === key &&
      !targets.includes(startOf(node)) &&
      /this$|settings/.test(source.text.slice(startOf(node), endOf(node.object))),
  );
}
