import { isHookedScript } from "../../bench/scripts/loads.js";
import { settingOf, type ListSettings, type Setting } from "../../bench/scripts/list-settings.js";
import { LIST_KEYS } from "../../framework/list-view.js";
import { dottedName, nodesOf, startOf, stringOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { settings } from "./examples.js";
import { loadedFor } from "./loading.js";
import { chaining } from "./repairs.js";
import { chainOf, type ListScript } from "./subject.js";

const CALLBACKS = ["onload", "refresh"];

export const settingsOverwritten: Rule<ListScript> = {
  id: "list-settings-overwritten",
  level: "warning",
  description:
    "A `doctype_list_js` file assigns a new object to a list that an earlier script has set up, and keeps nothing of the old one. The earlier indicators, buttons and fields are lost. It is info where the new object replaces them all.",
  example: {
    file: "public/js/depot_order_list.js",
    wrong: settings("hide_name_filter: true,", "Depot Order"),
    right: 'Object.assign(frappe.listview_settings["Depot Order"], { hide_name_filter: true });',
    beside: {
      [IN.hooks]: 'required_apps = ["depot"]\ndoctype_list_js = {"Depot Order": "public/js/depot_order_list.js"}',
    },
  },

  *check(script) {
    const { app, list } = script;
    const [replacement] = list.replacements;
    if (!replacement || list.uses.some((use) => startOf(use) < startOf(replacement))) return;
    if (!isHookedScript(app, list.source.path)) return;
    const { lists } = chainOf(script);
    const position = lists.findIndex(({ source }) => source.path === list.source.path);
    const earlier = lists.slice(0, position).findLast(({ settings }) => settings.length > 0);
    if (!earlier || !loadedFor(app, list.source.path, "list").includes(list.doctype ?? "")) return;
    const dropped = earlier.settings.filter((setting) => isLost(setting, list));
    const lost = [...new Set((dropped.length > 0 ? dropped : earlier.settings).map(({ key }) => key))].join(", ");
    const callbacks = earlier.settings.filter((each) => CALLBACKS.includes(each.key));
    // A callback that repeats some of the earlier one is a copy, and calling both would do those things twice.
    const isCopy = callbacks.flatMap(labelsOf).some((label) => list.source.text.includes(label));
    const keys = callbacks.map(({ key }) => key);
    yield {
      offset: startOf(replacement),
      level: dropped.length > 0 ? "warning" : "info",
      message: `This assignment discards what ${app.bench.at(earlier.source)} set for the list: ${lost}.`,
      fix: "Keep the existing object, append to its add_fields and call its earlier callbacks, as add_list_settings does.",
      repair: dropped.length > 0 && !isCopy ? chaining(list, replacement, earlier, keys) : undefined,
    };
  },
};

/** Whether users lose something: the new object has no such setting, or its `onload` lacks a label of the old one. */
function isLost(setting: Setting, list: ListSettings): boolean {
  const { key } = setting;
  if (!LIST_KEYS.some((each) => each.key === key) || /^(add_fields|has_indicator_for_\w+)$/.test(key)) return false;
  if (!settingOf(list, key)) return true;
  return labelsOf(setting).some((label) => !list.source.text.includes(label));
}

/** Those of the buttons and menu items that a callback adds. */
function labelsOf({ key, value }: Setting): string[] {
  return (CALLBACKS.includes(key) ? nodesOf(value) : []).flatMap((node) =>
    node.type === "CallExpression" && /\.add_\w*(button|item)$/.test(dottedName(node.callee) ?? "")
      ? node.arguments.slice(0, 1).flatMap((label) => nodesOf(label).flatMap((each) => stringOf(each) ?? []))
      : [],
  );
}
