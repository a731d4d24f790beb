import { expect, test } from "vitest";
import { sharedBench } from "../checks/rule-cases.js";
import { APP, commitAll, custom, customFields, doctype, lay } from "./states.js";

const shared = sharedBench();
const STATE = {
  ...doctype("Trip", {
    van: { reqd: 1 },
    note: "Data",
    legs: { fieldtype: "Table", options: "Trip Leg" },
  }),
  ...doctype("Trip Leg", { town: "Data" }, { istable: 1 }),
  ...doctype("Trip Log", {
    trip: { fieldtype: "Link", options: "Trip" },
    legs: { fieldtype: "Table", options: "Trip Leg" },
  }),
  ...doctype("Trip Settings", { depot: { default: "North" } }, { issingle: 1 }),
  ...custom("Depot Item", { shelf: "Data" }, [["shelf", "hidden", "1"]]),
  "fixtures/custom_field.json": customFields("Depot Zone", { gate: "Data" }),
};
const ZONE = { fieldname: "zone", fieldtype: "Data", label: "Zone" };

test.each([
  ["rename_field", { doctype: "Trip", field: "van", to: "lorry" }],
  ["rename_field", { doctype: "Trip", field: "legs", to: "stages" }],
  ["rename_field", { doctype: "Trip Leg", field: "town", to: "city" }],
  ["rename_field", { doctype: "Trip Settings", field: "depot", to: "base" }],
  ["rename_field", { doctype: "Depot Item", field: "shelf", to: "custom_rack" }],
  ["rename_field", { doctype: "Depot Zone", field: "gate", to: "custom_door" }],
  ["rename_doctype", { doctype: "Trip", to: "Tour" }],
  ["rename_doctype", { doctype: "Trip", to: "TRIP" }],
  ["rename_doctype", { doctype: "Trip Leg", to: "Trip Stage" }],
  ["rename_doctype", { doctype: "Trip Settings", to: "Tour Settings" }],
  ["delete_doctype", { doctype: "Trip Log" }],
  ["update_doctype", { doctype: "Depot Item", remove_fields: ["shelf"] }],
  ["update_doctype", { doctype: "Depot Zone", remove_fields: ["gate"] }],
  ["update_doctype", { doctype: "Trip Settings", add_fields: [{ ...ZONE, default: "A" }] }],
  ["add_patch", { name: "fill_shelf", code: 'frappe.db.set_value("Depot Item", {}, "shelf", "A")' }],
])("what %s writes for %j is harmless", async (tool, input) => {
  shared.reset();
  lay(shared.path(""), {}, STATE);
  commitAll(shared.path(APP));
  await shared.ok(tool, { ...input, app: "courier" });
  expect(await shared.ok("preview_migration", { app: "courier" })).toContain(": no findings.");
});
