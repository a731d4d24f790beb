import { detectVersion } from "../../bench/apps/version.js";
import { APP_HOOKS } from "../../framework/app-hooks.js";
import { holdsIn } from "../../framework/version.js";
import type { Rule } from "../rule.js";
import { isConditional, offsetOfHook, stringsUnder, type HooksFile } from "./hooks-file.js";

export const hookNotInVersion: Rule<HooksFile> = {
  id: "hook-not-in-version",
  level: "warning",
  description:
    "hooks.py sets a hook that came with a later Frappe, such as `extend_doctype_class` before v16. " +
    "This version ignores it. Nothing is reported where the version is only assumed.",

  *check({ app, source, hooks }) {
    const { major, assumed } = detectVersion(app.bench);
    if (assumed) return;
    for (const [hook, value] of hooks) {
      const span = APP_HOOKS.get(hook);
      if (!span?.since || holdsIn(major, span) || isConditional(value.node) || stringsUnder(value).length === 0)
        continue;
      const instead = hook === "extend_doctype_class" ? "Use doc_events or override_doctype_class" : "Remove it";
      yield {
        offset: offsetOfHook(source, hook),
        message: `${hook} came with Frappe v${span.since}. v${major} ignores it, so what it names never runs.`,
        fix: `${instead}, or move to v${span.since}.`,
      };
    }
  },
};
