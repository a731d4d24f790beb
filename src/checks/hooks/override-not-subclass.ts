import { controllerOf, pathOfClass, resolutionOrder } from "../../bench/python/classes.js";
import { cite } from "../../framework/evidence.js";
import { isKnownAncestor } from "../controllers/ancestry.js";
import type { Rule } from "../rule.js";
import { doctypeKeys, offsetIn, type HooksFile } from "./hooks-file.js";

const HOOK = "override_doctype_class";

cite("model/base_document.py", "must be a subclass of", { since: 16 });
export const overrideNotSubclass: Rule<HooksFile> = {
  id: "override-not-subclass",
  level: "error",
  description:
    "A class in `override_doctype_class` does not derive from the DocType's own class. v16 refuses to load the " +
    "DocType. Before v16 it is a warning: none of the original controller runs.",

  *check(file) {
    const { bench } = file.app;
    for (const { name } of doctypeKeys(file).filter(({ hook }) => hook === HOOK)) {
      const { own, overrides } = controllerOf(bench, name);
      const override = overrides.findLast(({ app }) => app === file.app);
      if (own?.kind !== "class" || override?.resolved.kind !== "class") continue;
      const original = pathOfClass(bench, own);
      const order = resolutionOrder(bench, override.resolved);
      if (!order.every(isKnownAncestor) || order.some((each) => pathOfClass(bench, each) === original)) continue;
      const isRefused = bench.version >= 16;
      const effect = isRefused
        ? `Frappe v16 refuses to load ${name}`
        : `none of ${own.name}'s own code runs, and v16 will refuse it`;
      yield {
        offset: offsetIn(file, HOOK, override),
        level: isRefused ? "error" : "warning",
        message: `${override.resolved.name} does not derive from ${own.name}, so ${effect}.`,
        fix: `In ${bench.at(override.resolved.node)}, derive it from ${original}.`,
      };
    }
  },
};
