import { pathOfClass, type Ancestor } from "../../bench/python/classes.js";
import { methodChain } from "../../bench/python/method-chain.js";
import { NESTED_SET } from "../../framework/events.js";
import { cite } from "../../framework/evidence.js";
import { calleeOf } from "../../syntax/python/expressions.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { HookBody } from "./hook-body.js";
import { stepsEverywhere } from "./steps.js";
import { callingSuper } from "./super-repair.js";

cite("utils/nestedset.py", "def update_nsm");
export const treeUpdateSkipped: Rule<HookBody> = {
  id: "tree-update-skipped",
  level: "warning",
  description:
    "A tree's `on_update` hides that of `NestedSet`. `lft` and `rgt` are never updated, which corrupts the tree.",
  example: {
    file: IN.module,
    wrong: `
      from depot.depot.doctype.depot_zone.depot_zone import DepotZone

      class CourierZone(DepotZone):
          def on_update(self):
              self.add_comment("Info", "Moved")`,
    right: `
      from depot.depot.doctype.depot_zone.depot_zone import DepotZone

      class CourierZone(DepotZone):
          def on_update(self):
              super().on_update()
              self.add_comment("Info", "Moved")`,
    beside: { [IN.hooks]: 'override_doctype_class = {"Depot Zone": "courier.api.CourierZone"}' },
  },

  *check(hook) {
    const { app, owner, event, definition, doctype } = hook;
    if (!owner || event.name !== "on_update") return;
    const isNestedSet = (ancestor: Ancestor): boolean => pathOfClass(app.bench, ancestor) === NESTED_SET;
    const isTree = !doctype || doctype.isTree || doctype.fields.some(({ fieldname }) => fieldname === "lft");
    if (!isTree || !owner.order.some(isNestedSet)) return;
    const { running, hidden } = methodChain(app.bench, owner.order, event.name);
    if (running.length > 1 || !hidden[0] || !isNestedSet(hidden[0].owner)) return;
    if (stepsEverywhere(hook).some(({ node }) => /\b(update_nsm|rebuild_tree)$/.test(calleeOf(node)))) return;
    yield {
      offset: definition.node.start,
      message: "This hides NestedSet.on_update, so lft and rgt are never updated and the tree is corrupted.",
      fix: "Call super().on_update().",
      repair: callingSuper(hook),
    };
  },
};
