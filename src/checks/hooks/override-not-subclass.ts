import { controllerOf, nameAmong, pathOfClass, resolutionOrder } from "../../bench/python/classes.js";
import { cite } from "../../framework/evidence.js";
import { isKnownAncestor } from "../controllers/ancestry.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { doctypeKeys, isConditional, offsetIn, type HooksFile } from "./hooks-file.js";

const HOOK = "override_doctype_class";

cite("model/base_document.py", "must be a subclass of", { since: 16 });
export const overrideNotSubclass: Rule<HooksFile> = {
  id: "override-not-subclass",
  level: "error",
  description:
    "A class in `override_doctype_class` does not derive from the DocType's own class. v16 refuses to load the " +
    "DocType. Before v16 it is a warning: none of the original controller runs.",
  example: {
    file: IN.module,
    wrong: `
      from frappe.model.document import Document

      class CourierOrder(Document):
          pass`,
    right: `
      from depot.depot.doctype.depot_order.depot_order import DepotOrder

      class CourierOrder(DepotOrder):
          pass`,
    beside: { [IN.hooks]: 'override_doctype_class = {"Depot Order": "courier.api.CourierOrder"}' },
  },

  *check(file) {
    const { bench } = file.app;
    for (const { name } of doctypeKeys(file).filter(({ hook }) => hook === HOOK)) {
      const { own, overrides } = controllerOf(bench, name);
      const override = overrides.findLast(({ app }) => app === file.app);
      if (own?.kind !== "class" || override?.resolved.kind !== "class" || isConditional(override.node)) continue;
      const original = pathOfClass(bench, own);
      const order = resolutionOrder(bench, override.resolved);
      if (!order.every(isKnownAncestor) || order.some((each) => pathOfClass(bench, each) === original)) continue;
      const [ours, theirs] = [nameAmong(bench, override.resolved, [own]), nameAmong(bench, own, order)];
      const isRefused = bench.version >= 16;
      const effect = isRefused
        ? `Frappe v16 refuses to load ${name}`
        : `none of the original's own code runs, and v16 will refuse it`;
      yield {
        offset: offsetIn(file, HOOK, override),
        level: isRefused ? "error" : "warning",
        message: `${ours} does not derive from ${theirs}, so ${effect}.`,
        fix: `In ${bench.at(override.resolved.node)}, derive it from ${original}.`,
      };
    }
  },
};
