import { pathOfClass } from "../../bench/python/classes.js";
import { NESTED_SET } from "../../framework/events.js";
import { cite } from "../../framework/evidence.js";
import type { Rule } from "../rule.js";
import { definerOf } from "./ancestry.js";
import type { HookBody } from "./hook-body.js";
import { callsParent } from "./parent-call.js";

cite("utils/nestedset.py", "def update_nsm");
export const treeUpdateSkipped: Rule<HookBody> = {
  id: "tree-update-skipped",
  level: "warning",
  description:
    "A `NestedSet` subclass defines `on_update`, and comes neither to the parent's nor to `update_nsm`. " +
    "`lft` and `rgt` are never updated, which corrupts the tree.",

  *check(hook) {
    const { app, owner, event, definition, doctype } = hook;
    if (!owner || event.name !== "on_update") return;
    const parent = definerOf(app.bench, owner.order.slice(1), event.name);
    const isTree = !doctype || doctype.isTree || doctype.fields.some(({ fieldname }) => fieldname === "lft");
    if (!parent || pathOfClass(app.bench, parent) !== NESTED_SET || !isTree || callsParent(hook, "update_nsm")) return;
    yield {
      offset: definition.node.start,
      message: "This hides NestedSet.on_update, so lft and rgt are never updated and the tree is corrupted.",
      fix: "Call super().on_update().",
    };
  },
};
