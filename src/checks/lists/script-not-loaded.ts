import { basename, dirname } from "node:path";
import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { settings } from "./examples.js";
import { isNamedElsewhere, loadedFor } from "./loading.js";
import type { ListScript } from "./subject.js";

export const scriptNotLoaded: Rule<ListScript> = {
  id: "list-script-not-loaded",
  level: "warning",
  description:
    "List settings stand in a file that Frappe does not load with the list: a misnamed file, one missing from `doctype_list_js`, a form script, or the script of a child table or a custom DocType.",
  example: {
    file: "courier/doctype/van_route/van_route_listview.js",
    wrong: settings("hide_name_filter: true,"),
    right: settings("hide_name_filter: true,"),
    rightFile: IN.list,
  },

  *check({ app, list, doctype }) {
    const { path } = list.source;
    const offset = startOf(list.nameNode);
    if (list.doctype === undefined || list.settings.length === 0) return;
    if (doctype?.file("list") === path && (doctype.isChild || doctype.isCustom)) {
      const kind = doctype.isChild ? "a child table" : "marked custom";
      const fix = doctype.isChild ? "Remove the file." : "Move the code to a Client Script, or clear `custom`.";
      yield { offset, message: `${doctype.name} is ${kind}, so Frappe never loads this file.`, fix };
    }
    if (loadedFor(app, path, "list").length > 0) return;

    const fix =
      doctype?.app === app
        ? `Move the settings to ${app.bench.at({ path: doctype.file("list") })}.`
        : `Name the file under "${list.doctype}" in doctype_list_js.`;
    if (loadedFor(app, path, "form").length > 0) {
      if (list.replacements.length > 0 && !isNamedElsewhere(app, path, app.hooksFile))
        yield { offset, message: "This is a form script: the list lacks these settings until a form is opened.", fix };
    } else if (!isEntryPoint(path) && !isNamedElsewhere(app, path)) {
      yield { offset, message: `Nothing loads this file, so the ${list.doctype} list never gets these settings.`, fix };
    }
  },
};

/** Frappe finds a bundle, the script of a page or a report, and a tree or calendar script by its name alone. */
function isEntryPoint(path: string): boolean {
  const stem = basename(path, ".js");
  return /(\.bundle|_tree|_calendar)$/.test(stem) || stem === basename(dirname(path));
}
