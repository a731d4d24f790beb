import { hooksReadByFrappe } from "../../bench/frappe/source.js";
import { nameMeantBy } from "../../bench/spelling.js";
import { APP_HOOKS, UNREAD_HOOKS } from "../../framework/app-hooks.js";
import { parsePython } from "../../syntax/python/tree.js";
import { appsFrom, nameSearch } from "../certainty.js";
import { IN } from "../example.js";
import { renaming } from "../fix/edits.js";
import type { Rule } from "../rule.js";
import { offsetOfHook, stringsUnder, type HooksFile } from "./hooks-file.js";

const isReadBy = nameSearch(/get_hooks\(\s*(?:hook=)?["'](\w+)|hooks(?:\(\))?\.(?:get\(["'])?(\w+)/g);

export const unreadHook: Rule<HooksFile> = {
  id: "unread-hook",
  level: "warning",
  description:
    "A name in hooks.py is a slip for a real hook (`doc_event`), or one that Frappe does not have (`doctype_css`, " +
    "`jenv`), and no app reads it. Frappe accepts any name there, and does nothing with it.",
  example: {
    file: IN.hooks,
    wrong: `
      required_apps = ["depot"]
      after_migrat = "courier.api.add_depots"`,
    right: `
      required_apps = ["depot"]
      after_migrate = "courier.api.add_depots"`,
    beside: {
      [IN.module]: `
        def add_depots():
            pass`,
    },
  },

  *check({ app, source, hooks }) {
    for (const [hook, value] of hooks) {
      const meant = UNREAD_HOOKS.get(hook) ?? nameMeantBy(hook, APP_HOOKS.keys());
      if (!meant || stringsUnder(value).length === 0) continue;
      const mentions = parsePython(source)
        .findAll("identifier")
        .filter(({ text }) => text === hook);
      const readers = UNREAD_HOOKS.has(hook) ? [app] : appsFrom(app);
      if (mentions.some(({ role }) => role !== "left") || isReadBy(readers, hook)) continue;
      if (hooksReadByFrappe(app.bench)?.has(hook)) continue;
      // The real hook may take a value of another shape, or have one already.
      const isAlike = !hook.endsWith("_css") || !UNREAD_HOOKS.has(hook);
      const isRenamed = isAlike && APP_HOOKS.has(meant) && !hooks.has(meant) && mentions.length === 1;
      yield {
        offset: offsetOfHook(source, hook),
        message: `Frappe has no hook named ${hook}, so this has no effect.`,
        fix: `Use ${meant}.`,
        repair: isRenamed ? renaming(source, offsetOfHook(source, hook), hook, meant) : undefined,
      };
    }
  },
};
