import { basename, dirname, join } from "node:path";
import { stringsOf, type HookValue } from "../../bench/apps/hooks.js";
import type { App } from "../../bench/bench.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { parentsOf } from "../../bench/schemas/parents.js";
import { hookFile } from "../../bench/scripts/joined.js";
import { isWithin } from "../../bench/spelling.js";
import { slashed } from "../../files/paths.js";
import { OTHER_FILE_HOOKS } from "../../framework/app-hooks.js";
import { SCRIPT_HOOKS, SCRIPT_KINDS } from "../../framework/layout.js";
import { withoutItem } from "../../syntax/python/dicts.js";
import { textOf } from "../../syntax/python/values.js";
import { IN } from "../example.js";
import { clearMatch } from "../fix/clear-match.js";
import { editing, renaming } from "../fix/edits.js";
import type { Repair, Rule, Verdict } from "../rule.js";
import { entriesIn, offsetIn, type HooksFile } from "./hooks-file.js";

export const hookedScriptNotLoaded: Rule<HooksFile> = {
  id: "hooked-script-not-loaded",
  level: "error",
  description:
    "A script in `doctype_js` or a like hook never loads, and Frappe says nothing. Its file is missing, or its " +
    'key is `"*"`, a child table or a DocType with `custom: 1`. A missing file of `page_js` or ' +
    "`webform_include_js` is a warning.",
  example: {
    file: IN.hooks,
    wrong: 'doctype_js = {"Depot Order": "courier/public/js/depot_order.js"}',
    right: 'doctype_js = {"Depot Order": "public/js/depot_order.js"}',
  },

  *check(file) {
    const { app, hooks } = file;
    for (const hook of [...Object.values(SCRIPT_HOOKS), ...OTHER_FILE_HOOKS]) {
      for (const { key, value } of entriesIn(hooks.get(hook))) {
        const scripts = stringsOf(app, value).filter((script) => script.value !== "");
        const ofKey = scripts.length > 0 && !OTHER_FILE_HOOKS.includes(hook) && judgeKey(app, hook, textOf(key) ?? "");
        if (ofKey) yield { ...ofKey, offset: offsetIn(file, hook, key) };
        const level = OTHER_FILE_HOOKS.includes(hook) ? "warning" : "error";
        for (const script of scripts.filter((each) => !app.files.isFile(hookFile(each))))
          yield { ...missingFile(script, hook, textOf(key) ?? ""), level, offset: offsetIn(file, hook, script) };
      }
    }
  },
};

function judgeKey(app: App, hook: string, name: string): Verdict {
  if (name === "*") {
    const fix = "List each DocType, or load the script everywhere through app_include_js.";
    return { message: `${hook} has no wildcard: Frappe looks up exact names, so this script never loads.`, fix };
  }
  const doctype = findDocType(app.bench, name);
  if (doctype?.isCustom) {
    const message = `${name} has custom: 1, and Frappe loads no script files for such a DocType.`;
    return { message, fix: "Put the code in a Client Script." };
  }
  if (!doctype?.isChild) return undefined;
  const parents = parentsOf(app.bench, name).slice(0, 5).join(", ");
  const fix = `Register the script on the parent${parents && ` (${parents})`}; its handlers may still name ${name}.`;
  return { message: `${name} is a child table, and Frappe loads no script for one.`, fix };
}

function missingFile(script: HookValue, hook: string, key: string): NonNullable<Verdict> {
  const { app, value } = script;
  const opened = slashed(app.packageDir, hookFile(script));
  if (app.files.isFile(join(app.packageDir, value))) {
    const message = `Frappe scrubs a path outside public/, so it looks for ${opened} and silently loads nothing.`;
    return { message, fix: `Rename the file to ${opened}, or move it under public/.` };
  }
  const routes = app.allFiles.map((path) => slashed(app.packageDir, path));
  const neighbour = app.files
    .list(dirname(hookFile(script)))
    .files.find((name) => name.endsWith(".js") && isWithin(name, basename(value), 2));
  const meant =
    routes.find((route) => route.startsWith("public/") && basename(route) === basename(value)) ??
    routes.find((route) => opened.endsWith(`/${route}`) || route.endsWith(`/${opened}`));
  const guess = meant ?? (neighbour && `${dirname(opened)}/${neighbour}`);
  const isLoadedAnyway = meant !== undefined && /\/doctype\/([^/]+)\/\1(_list|_tree|_calendar)?\.js$/.test(meant);
  const near =
    guess === `${app.name}/${opened}`
      ? ` It lies one folder deeper: write "${guess}".`
      : guess && ` Did you mean ${guess}?`;
  return {
    message: `There is no file ${app.name}/${opened}, and Frappe skips a missing script without a word.`,
    fix: isLoadedAnyway
      ? `Remove this entry: Frappe loads ${meant} without it.`
      : `Create it, or correct the path, which starts inside the app's package.${near ?? ""}`,
    repair: repairing(script, hook, key, routes),
  };
}

/** Names the one script that the path stands for, or takes out the entry of one that Frappe loads for that DocType anyway. */
function repairing(script: HookValue, hook: string, key: string, routes: readonly string[]): Repair | undefined {
  const { app, value, node } = script;
  const [name, folder] = [basename(value), dirname(value)];
  const same = routes.filter((route) => basename(route) === name);
  const beside = routes.filter((route) => dirname(route) === folder && route.endsWith(".js"));
  const slip = clearMatch(
    app.bench,
    name,
    beside.map((route) => basename(route)),
  );
  const [meant, rival] = same.length > 0 ? same : slip ? [`${folder}/${slip}`] : [];
  if (!meant || rival || node.path !== app.hooksFile) return undefined;
  const [doctype, kind] = [findDocType(app.bench, key), SCRIPT_KINDS.find((each) => SCRIPT_HOOKS[each] === hook)];
  if (kind && doctype?.file(kind) === join(app.packageDir, meant)) {
    const entry = node.role === "value" ? node.parent : node;
    const isRemovable = entry && /^(dictionary|list)$/.test(entry.parent?.type ?? "");
    return isRemovable ? editing(node.source, () => withoutItem(entry)) : undefined;
  }
  // Frappe loads a script in any of these folders for that folder's own record.
  const isAnothers = /\/(doctype|page|report|web_form)\//.test(meant);
  const isNamedAlready = node.source.text.includes(meant) && !value.includes(meant);
  return isAnothers || isNamedAlready ? undefined : renaming(node.source, node.start, value, meant);
}
