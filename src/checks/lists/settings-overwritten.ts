import { isHookedScript } from "../../bench/scripts/loads.js";
import { startOf } from "../../syntax/javascript/parse.js";
import type { Rule } from "../rule.js";
import { loadedFor } from "./loading.js";
import { chainOf, type ListScript } from "./subject.js";

export const settingsOverwritten: Rule<ListScript> = {
  id: "list-settings-overwritten",
  level: "warning",
  description:
    "A `doctype_list_js` file assigns a new object to a list that an earlier script has set up, and keeps nothing of the old one. The earlier indicators, buttons and fields are lost.",
  *check(script) {
    const { app, list } = script;
    const [replacement] = list.replacements;
    if (!replacement || list.uses.some((use) => startOf(use) < startOf(replacement))) return;
    if (!isHookedScript(app, list.source.path)) return;
    const { lists } = chainOf(script);
    const position = lists.findIndex(({ source }) => source.path === list.source.path);
    const earlier = lists.slice(0, position).findLast(({ settings }) => settings.length > 0);
    if (!earlier || !loadedFor(app, list.source.path, "list").includes(list.doctype ?? "")) return;
    const lost = [...new Set(earlier.settings.map(({ key }) => key))].join(", ");
    yield {
      offset: startOf(replacement),
      message: `This assignment discards what ${app.bench.at(earlier.source)} set for the list: ${lost}.`,
      fix: "Keep the existing object, append to its add_fields and call its earlier callbacks, as add_list_settings does.",
    };
  },
};
