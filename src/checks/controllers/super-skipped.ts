import { controllerOf, nameAmong, pathOfClass, resolutionOrder } from "../../bench/python/classes.js";
import { methodChain, type Implementation } from "../../bench/python/method-chain.js";
import { NESTED_SET } from "../../framework/events.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { doesNothing } from "./empty-function.js";
import type { HookBody } from "./hook-body.js";
import { compareWith } from "./rewritten-hook.js";
import { superCallsOf } from "./super-calls.js";
import { callingSuper } from "./super-repair.js";

const MOST_NAMED = 4;

export const superSkipped: Rule<HookBody> = {
  id: "super-skipped",
  level: "warning",
  description:
    "An override or a mixin hides a hook of the DocType's own class, whose checks and effects no longer run. " +
    "One that is empty, or repeats part of the original, is taken as deliberate and is info. `autoname` is exempt.",
  example: {
    file: IN.module,
    wrong: `
      from depot.depot.doctype.depot_order.depot_order import DepotOrder

      class CourierOrder(DepotOrder):
          def validate(self):
              self.customer = self.customer.strip()`,
    right: `
      from depot.depot.doctype.depot_order.depot_order import DepotOrder

      class CourierOrder(DepotOrder):
          def validate(self):
              super().validate()
              self.customer = self.customer.strip()`,
    beside: { [IN.hooks]: 'override_doctype_class = {"Depot Order": "courier.api.CourierOrder"}' },
  },

  *check(hook) {
    const { app, owner, event, definition, doctypeName = "" } = hook;
    if ((owner?.role !== "override" && owner?.role !== "mixin") || event.name === "autoname") return;
    const { running, hidden } = methodChain(app.bench, owner.order, event.name);
    const [parent] = hidden;
    if (!parent || running.length > 1 || superCallsOf(owner).some(({ name }) => name === event.name)) return;
    if ((parent.member && doesNothing(parent.member.node)) || neverRan(hook, parent)) return;
    // That one has a rule of its own.
    if (event.name === "on_update" && pathOfClass(app.bench, parent.owner) === NESTED_SET) return;

    const original = `${nameAmong(app.bench, parent.owner, owner.order)}.${event.name}`;
    const offset = definition.node.start;
    const call = `super().${event.name}(${event.parameters.join(", ")})`;
    const { isRewrite, leftOut } = compareWith(hook, parent.member?.node);
    if (!isRewrite) {
      yield {
        offset,
        level: isSwitchedOff(definition.node) ? "info" : "warning",
        message: `This hides ${original} and does not call it, so that code no longer runs for ${doctypeName}.`,
        fix: `Call ${call}, unless it is meant to be replaced.`,
        repair: isSwitchedOff(definition.node) ? undefined : callingSuper(hook),
      };
    } else if (leftOut.length > 0) {
      const others = leftOut.length > MOST_NAMED ? ` and ${leftOut.length - MOST_NAMED} more` : "";
      yield {
        offset,
        level: "info",
        message: `This repeats part of ${original} in its place, and leaves out ${leftOut.slice(0, MOST_NAMED).join(", ")}${others}.`,
        fix: `If that is not meant, call ${call} and override only the methods that must differ.`,
      };
    }
  },
};

/** An empty hook, or one whose call of `super` is commented out. */
function isSwitchedOff(definition: PyNode): boolean {
  return doesNothing(definition) || definition.findAll("comment").some(({ text }) => text.includes("super("));
}

/** Whether the DocType's own class hides that implementation too. */
function neverRan({ app: { bench }, event, doctypeName = "" }: HookBody, { owner }: Implementation): boolean {
  const { own } = controllerOf(bench, doctypeName);
  if (own?.kind !== "class") return false;
  return methodChain(bench, resolutionOrder(bench, own), event.name).hidden.some((each) => each.owner === owner);
}
