import { hookValues } from "../../bench/apps/hooks.js";
import type { Bench } from "../../bench/bench.js";
import { controllerOf, pathOfClass, resolutionOrder, type ClassHook } from "../../bench/python/classes.js";
import { unseenClasses } from "../../bench/python/method-chain.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { doctypeKeys, isConditional, offsetIn, type HooksFile } from "./hooks-file.js";

const HOOK = "override_doctype_class";

export const overrideConflict: Rule<HooksFile> = {
  id: "override-conflict",
  level: "warning",
  description:
    "Two apps override the class of one DocType, and the later class does not derive from the earlier. " +
    "Frappe uses only that of the app installed last.",
  example: {
    file: IN.module,
    wrong: `
      from depot.depot.doctype.depot_order.depot_order import DepotOrder

      class CourierOrder(DepotOrder):
          pass`,
    right: `
      from depot.orders import RushOrder

      class CourierOrder(RushOrder):
          pass`,
    beside: {
      [IN.hooks]: `
        required_apps = ["depot"]
        override_doctype_class = {"Depot Order": "courier.api.CourierOrder"}`,
      "../../depot/depot/hooks.py": 'override_doctype_class = {"Depot Order": "depot.orders.RushOrder"}',
      "../../depot/depot/orders.py": `
        from depot.depot.doctype.depot_order.depot_order import DepotOrder

        class RushOrder(DepotOrder):
            pass`,
    },
  },

  *check(file) {
    const { app } = file;
    for (const { hook, name } of doctypeKeys(file)) {
      if (hook !== HOOK || hookValues(app.bench, HOOK, name).length < 2) continue;
      const { overrides } = controllerOf(app.bench, name);
      const used = overrides.at(-1);
      const unused = overrides.filter((each) => used && isHiddenBy(app.bench, each, used));
      const own = used?.app === app ? used : unused.find((each) => each.app === app);
      const other = own === used ? unused.at(-1) : used;
      if (!own || !other || isConditional(own.node) || isConditional(other.node)) continue;
      const loser = own === used ? other.value : "this class";
      const instead = app.bench.version >= 16 ? "extend_doctype_class" : "doc_events";
      yield {
        offset: offsetIn(file, HOOK, own),
        message:
          `${other.app.name} overrides ${name} too (${app.bench.at(other.node)}). Frappe uses only the override of ` +
          `the app installed last, so in this bench's order ${loser} never runs.`,
        fix: own === used ? `Derive this class from ${other.value}, or use ${instead}.` : `Use ${instead} instead.`,
      };
    }
  },
};

function isHiddenBy(bench: Bench, override: ClassHook, used: ClassHook): boolean {
  if (override.value === used.value || used.resolved.kind !== "class") return false;
  const path = override.resolved.kind === "class" ? pathOfClass(bench, override.resolved) : override.value;
  const order = resolutionOrder(bench, used.resolved);
  return unseenClasses(bench, order).length === 0 && !order.some((ancestor) => pathOfClass(bench, ancestor) === path);
}
