import { expect, test } from "vitest";
import { hooks, PACKAGE } from "../checks/rule-cases.js";
import { served } from "../support/server.js";

const OVERRIDE = 'override_doctype_class = {"Depot Order": "courier.api.DepotOrder"}';
const CLASS = {
  [`${PACKAGE}/api.py`]: `from depot.depot.doctype.depot_order.depot_order import DepotOrder
original = DepotOrder.on_cancel
class DepotOrder(DepotOrder):
    def validate(self): go()
    def on_cancel(self): original(self)
`,
};

test("explain_lifecycle tells two classes of one name apart, and follows an alias of the parent's method", async () => {
  const { ok } = await served({ ...hooks(OVERRIDE), ...CLASS });
  const answer = await ok("explain_lifecycle", { doctype: "Depot Order" });
  expect(answer).toContain("depot_order.DepotOrder.validate (hidden: courier.api.DepotOrder replaces it");
  expect(answer).toContain("depot_order.DepotOrder.on_cancel (inherited, called from above)");
});

test("explain_lifecycle says when an override is set under a condition", async () => {
  const { ok } = await served({ ...hooks(`if WANTED:\n    ${OVERRIDE}`), ...CLASS });
  expect(await ok("explain_lifecycle", { doctype: "Depot Order" })).toContain("Class in use under a condition: ");
});
