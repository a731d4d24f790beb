import { pathOfClass, type Ancestor } from "../../bench/python/classes.js";
import { NESTED_SET } from "../../framework/events.js";
import { findBinding } from "../../syntax/python/outline.js";
import type { Rule } from "../rule.js";
import { definerOf, nameOfClass } from "./ancestry.js";
import type { HookBody } from "./hook-body.js";
import { callsParent } from "./parent-call.js";

export const superSkipped: Rule<HookBody> = {
  id: "super-skipped",
  level: "warning",
  description:
    "An override or a mixin defines a hook that the DocType's own class has, and does not call it. The original's " +
    "checks and effects no longer run. `autoname` is exempt, as it is replaced on purpose.",

  *check(hook) {
    const { app, owner, event, definition } = hook;
    if ((owner?.role !== "override" && owner?.role !== "mixin") || event.name === "autoname") return;
    const parent = definerOf(app.bench, owner.order.slice(1), event.name);
    if (!parent || doesNothing(parent, event.name) || callsParent(hook)) return;
    // That one has a rule of its own.
    if (event.name === "on_update" && pathOfClass(app.bench, parent) === NESTED_SET) return;
    yield {
      offset: definition.node.start,
      message: `This hides ${nameOfClass(parent)}.${event.name} and does not call it, so that code no longer runs for ${hook.doctypeName ?? ""}.`,
      fix: `Call super().${event.name}(${event.parameters.join(", ")}), unless it is meant to be replaced.`,
    };
  },
};

function doesNothing(parent: Ancestor, name: string): boolean {
  const body = typeof parent === "string" ? undefined : findBinding(parent.members, name)?.node.field("body");
  return body?.children.every(({ text }) => /^(pass$|return$|\.\.\.$|["'])/.test(text)) ?? false;
}
