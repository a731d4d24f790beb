import { detectVersion } from "../../bench/apps/version.js";
import { mayReadHook } from "../../bench/frappe/features.js";
import { APP_HOOKS } from "../../framework/app-hooks.js";
import { firstReleaseOf, nameOfRelease } from "../../framework/version.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { isConditional, offsetOfHook, stringsUnder, type HooksFile } from "./hooks-file.js";

export const hookNotInVersion: Rule<HooksFile> = {
  id: "hook-not-in-version",
  level: "warning",
  description:
    "hooks.py sets a hook that came with a later Frappe, such as `extend_doctype_class` before v16. " +
    "This version ignores it. Nothing is reported where the version is only assumed.",
  example: {
    file: IN.hooks,
    wrong: `
      required_apps = ["depot"]
      extend_doctype_class = {"Depot Order": "courier.api.Routing"}`,
    right: `
      required_apps = ["depot"]
      doc_events = {"Depot Order": {"validate": "courier.api.check_route"}}`,
    beside: {
      [IN.module]: `
        class Routing:
            pass


        def check_route(doc, method):
            pass`,
    },
  },

  *check({ app, source, hooks }) {
    const release = detectVersion(app.bench);
    if (release.assumed) return;
    for (const [hook, value] of hooks) {
      const span = APP_HOOKS.get(hook);
      if (!span?.since || isConditional(value.node) || stringsUnder(value).length === 0) continue;
      if (mayReadHook(app.bench, hook)) continue;
      const [first, own] = [firstReleaseOf(span), span.isBackported ? nameOfRelease(release) : `v${release.major}`];
      const instead = hook === "extend_doctype_class" ? "Use doc_events or override_doctype_class" : "Remove it";
      yield {
        offset: offsetOfHook(source, hook),
        message: `${hook} came with Frappe ${first}. ${own} ignores it, so what it names never runs.`,
        fix: `${instead}, or move to ${first}.`,
      };
    }
  },
};
