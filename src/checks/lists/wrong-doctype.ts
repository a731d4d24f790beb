import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { settings } from "./examples.js";
import { isNamedElsewhere, loadedFor } from "./loading.js";
import type { ListScript } from "./subject.js";

export const wrongDoctype: Rule<ListScript> = {
  id: "list-wrong-doctype",
  level: "warning",
  description:
    "A list script sets up another DocType than the one it is loaded with, as after a copy or a rename. Its own list gets nothing, and the other list changes only once this one has been opened.",
  example: {
    file: IN.list,
    wrong: settings("hide_name_filter: true,", "Van Routes"),
    right: settings("hide_name_filter: true,"),
  },

  *check({ app, list }) {
    if (list.doctype === undefined || list.settings.length === 0) return;
    const loaders = loadedFor(app, list.source.path, "list");
    const [loader] = loaders;
    if (!loader || loaders.includes(list.doctype) || isNamedElsewhere(app, list.source.path, app.hooksFile)) return;
    yield {
      offset: startOf(list.nameNode),
      message: `This file is loaded with the ${loaders.join(" and ")} list, but these settings are for "${list.doctype}".`,
      fix: `Write "${loader}" here, or move them to a list script of ${list.doctype}.`,
    };
  },
};
