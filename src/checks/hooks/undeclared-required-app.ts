import { requiredApps } from "../../bench/apps/hooks.js";
import type { App } from "../../bench/bench.js";
import { appendItem } from "../../syntax/python/collections.js";
import { addVariable } from "../../syntax/python/entries.js";
import { literalOf } from "../../syntax/python/literal.js";
import { nameSearch } from "../certainty.js";
import { IN } from "../example.js";
import { editing } from "../fix/edits.js";
import type { Repair, Rule } from "../rule.js";
import { needsOf } from "./app-needs.js";
import { offsetOfHook, type HooksFile } from "./hooks-file.js";

/** The strings of each file that asks which apps are installed. */
const isAskedAbout = nameSearch(/["'](\w+)["']/g, /\b(get_installed_apps|is_app_installed|get_all_apps)\b/);

export const undeclaredRequiredApp: Rule<HooksFile> = {
  id: "undeclared-required-app",
  level: "warning",
  description:
    "The app cannot work without another app on the bench, which `required_apps` does not bring. " +
    "An integration is taken as optional where the app asks whether that other app is installed. For ERPNext it is info.",
  example: {
    file: IN.hooks,
    wrong: `
      required_apps = []
      after_migrate = "courier.api.count"`,
    right: `
      required_apps = ["depot"]
      after_migrate = "courier.api.count"`,
    beside: {
      [IN.module]: `
        from depot.depot.doctype.depot_order.depot_order import DepotOrder

        def count(): ...`,
    },
  },

  *check(file) {
    const { app, source, hooks } = file;
    // A hooks.py with neither is a fragment, which says nothing yet of the app as a whole.
    if (!hooks.has("app_title") && !hooks.has("required_apps")) return;
    const declared = requiredBy(app);
    // An absent app may require any other.
    if ([...declared].some((name) => !app.bench.findApp(name))) return;
    const others = app.bench.apps.filter((each) => !declared.has(each.name) && !requiredBy(each).has(app.name));
    const reported = new Set<App>();
    for (const { provider, place, reason } of others.length > 0 ? needsOf(file, others) : []) {
      if (reported.has(provider)) continue;
      reported.add(provider);
      const isTested = source.text.includes("installed_apps") || isAskedAbout([app], provider.name);
      if (isTested) continue;
      yield {
        // An app that is written for ERPNext is hardly ever put on a site without it.
        level: provider.name === "erpnext" ? "info" : "warning",
        offset: hooks.has("required_apps") ? offsetOfHook(source, "required_apps") : 0,
        subject: provider.name,
        message: `required_apps does not bring ${provider.name}. Without that app, ${reason} (${app.bench.at(place())}).`,
        fix: `Add "${provider.name}" to required_apps.`,
        repair: requiring(file, provider.name),
      };
    }
  },
};

function requiring({ source, hooks }: HooksFile, name: string): Repair | undefined {
  const list = hooks.get("required_apps")?.node;
  if (!list) return editing(source, () => addVariable(source, ["required_apps"], [name]));
  const isWrittenOut = list.type === "list" && list.path === source.path;
  return isWrittenOut ? editing(source, () => appendItem(list, literalOf(name, source))) : undefined;
}

/** The app itself, Frappe, and all that installing the app installs first. */
function requiredBy(app: App): Set<string> {
  const names = new Set([app.name, "frappe"]);
  for (const name of names) {
    const found = app.bench.findApp(name);
    for (const required of found ? requiredApps(found) : []) names.add(required);
  }
  return names;
}
