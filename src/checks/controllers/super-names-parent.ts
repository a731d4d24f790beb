import { nameAmong } from "../../bench/python/classes.js";
import { findEvent } from "../../framework/events.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { mayHaveHook, memberIn } from "./ancestry.js";
import type { DocumentClass } from "./document-class.js";
import { superCallsOf } from "./super-calls.js";

export const superNamesParent: Rule<DocumentClass> = {
  id: "super-names-parent",
  level: "error",
  description:
    "`super(Parent, self)` looks in the classes after `Parent`. Where none of those has the method, " +
    "the call raises AttributeError.",
  example: {
    file: IN.module,
    wrong: `
      from depot.depot.doctype.depot_order.depot_order import DepotOrder

      class CourierOrder(DepotOrder):
          def validate(self):
              super(DepotOrder, self).validate()
              self.customer = self.customer.strip()`,
    right: `
      from depot.depot.doctype.depot_order.depot_order import DepotOrder

      class CourierOrder(DepotOrder):
          def validate(self):
              super().validate()
              self.customer = self.customer.strip()`,
    beside: { [IN.hooks]: 'override_doctype_class = {"Depot Order": "courier.api.CourierOrder"}' },
  },

  *check(owner) {
    const { app, role, order } = owner;
    // A base may be mixed with other classes that have the method.
    if (role === "base") return;
    for (const { node, name, searched, skipped } of superCallsOf(owner)) {
      const [named, meant] = [skipped.at(-1), memberIn(skipped, name)?.owner];
      // Of a base that cannot be read only the hooks are known, and `object` has the special methods.
      const isDecided =
        findEvent(name) ?? (!name.startsWith("__") && searched.every((each) => typeof each !== "string"));
      if (!named || !meant || !isDecided || mayHaveHook(searched, name)) continue;
      const [start, holder] = [nameAmong(app.bench, named, order), nameAmong(app.bench, meant, order)];
      yield {
        offset: node.start,
        message: `This super() starts after ${start}, and no class there has ${name}, so it raises AttributeError.`,
        fix: `To reach ${holder}.${name}, give super() no arguments.`,
      };
    }
  },
};
