import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";
import { CUSTOM, fieldOf, findingsIn, HOOKS, jsonOf, onlyInserts, ROUTE, ROUTE_PY } from "./support.js";

const APP = "apps/courier/courier";
const ORDER = `${CUSTOM}/depot_order.json`;
const call = (doctype) => (request) => ({ app: "courier", doctype, ...request });
const [route, order, item] = ["Van Route", "Depot Order", "Depot Item"].map(call);
const json = (value) => JSON.stringify(value, null, 1);
const patchesIn = (bench) => bench.read(`${APP}/patches.txt`).match(/(?<=^courier\.patches\.)\w+/gm) ?? [];
const lastPatch = (bench) => bench.read(`${APP}/patches/${patchesIn(bench).at(-1)}.py`);
const lineOf = (text, part) => text.split("\n").findIndex((line) => line.includes(part)) + 1;

/** Makes the call, and sees that a second one changes nothing. */
async function once(bench, request) {
  const answer = await bench.ok("update_doctype", request);
  const after = bench.snapshot();
  expect(await bench.ok("update_doctype", request)).toMatch(/^No change/);
  expect(bench.snapshot()).toEqual(after);
  return answer;
}

test("an own field leaves the schema, its order and the types block, and needs no patch", async () => {
  const controller = (lines) =>
    `from frappe.model.document import Document\n\n\nclass VanRoute(Document):\n\t# begin: auto-generated types\n\n\tfrom typing import TYPE_CHECKING\n\n\tif TYPE_CHECKING:\n\t\tfrom frappe.types import DF\n\n${lines}\t\tvan: DF.Data\n\t# end: auto-generated types\n`;
  const bench = await served({ [ROUTE_PY]: controller("\t\tdistance: DF.Float\n") });
  const before = bench.read(ROUTE);
  const answer = await once(bench, route({ remove_fields: ["distance", "stops"] }));
  expect(bench.read(ROUTE)).not.toMatch(/"distance"|"stops"/);
  expect(onlyInserts(bench.read(ROUTE), before)).toBe(true);
  expect(bench.read(ROUTE_PY)).toBe(controller(""));
  expect(patchesIn(bench)).toEqual([]);
  expect(answer).toContain("ALTER TABLE `tabVan Route` DROP COLUMN `distance`;");
  expect(answer).toContain("parentfield = 'stops'");
});

test("a field that is used is refused with the places on disk, unless that is forced", async () => {
  const script = doctypeFile("courier", "van_route", ".js");
  const bench = await served({
    [ROUTE_PY]:
      "from frappe.model.document import Document\n\n\nclass VanRoute(Document):\n\tdef validate(self):\n\t\tprint(self.distance)\n",
    [script]: 'frappe.ui.form.on("Van Route", {\n\tdistance(frm) {},\n});\n',
  });
  await bench.ok("update_doctype", route({ change_fields: { fieldname: "stop_count", depends_on: "distance" } }));
  const before = bench.snapshot();
  const refusal = await bench.refused("update_doctype", route({ remove_fields: "distance" }));
  for (const place of [`${ROUTE_PY}:6`, `${script}:2`, `${ROUTE}:${lineOf(bench.read(ROUTE), '"depends_on"')}`])
    expect(refusal).toContain(place);
  expect(bench.snapshot()).toEqual(before);

  const answer = await once(bench, route({ remove_fields: "distance", force: true }));
  expect(answer).toContain("These still use distance");
  expect(answer).toContain(`${ROUTE}:${lineOf(bench.read(ROUTE), '"depends_on"')}`);
});

test("a use that the same call takes away, an old patch and another DocType's field do not count", async () => {
  const bench = await served({
    [`${APP}/patches.txt`]: "courier.old\n",
    [`${APP}/old.py`]: 'import frappe\n\n\ndef execute():\n\tfrappe.get_all("Van Route", fields=["status"])\n',
    [`${APP}/api.py`]: 'import frappe\n\n\ndef states():\n\treturn frappe.get_all("Depot Order", fields=["status"])\n',
  });
  await bench.ok("update_doctype", route({ properties: { search_fields: "van,status" } }));
  expect(await bench.refused("update_doctype", route({ remove_fields: "status" }))).toContain("still used");
  const answer = await once(bench, route({ remove_fields: "status", properties: { search_fields: "van" } }));
  expect(answer).toContain(`${APP}/old.py:5`);
  expect(answer).not.toContain("api.py");
});

test("a Custom Field goes with its Property Setters, its followers close up, and a patch deletes it", async () => {
  const setter = (property, value, field_name) => ({
    doctype: "Property Setter",
    doc_type: "Depot Item",
    doctype_or_field: field_name ? "DocField" : "DocType",
    field_name,
    property,
    value,
  });
  const field = (fieldname, insert_after) => ({ doctype: "Custom Field", dt: "Depot Item", fieldname, insert_after });
  const fixture = `${APP}/fixtures/customisations.json`;
  const bench = await served({
    [fixture]: json([
      setter("bold", "1", "width"),
      field("width", "rate"),
      field("height", "width"),
      field("depth", "height"),
      setter("field_order", '["rate", "width", "height", "depth"]'),
    ]),
  });
  await once(bench, item({ remove_fields: ["width", "height"] }));
  expect(bench.read(fixture)).toBe(json([field("depth", "rate"), setter("field_order", '["rate", "depth"]')]));
  expect(patchesIn(bench)).toHaveLength(1);
  for (const name of ["width", "height"]) expect(lastPatch(bench)).toContain(`"fieldname": "${name}"`);
  expect(lastPatch(bench)).not.toMatch(/drop|sql/i);
});

test("a Custom Field leaves a data file, and one that code makes for two DocTypes is refused with its place", async () => {
  const data = `${APP}/setup/fields.json`;
  const code = `import json

from frappe.custom.doctype.custom_field.custom_field import create_custom_fields


def after_install():
	create_custom_fields(json.load(open("fields.json")))
	create_custom_fields({("Depot Item", "Depot Order"): [{"fieldname": "coded", "fieldtype": "Data"}]})
`;
  const rows = ["kept", "listed"].map((fieldname) => ({ fieldname, fieldtype: "Data" }));
  const bench = await served({ [data]: json({ "Depot Item": rows }), [`${APP}/setup/install.py`]: code });
  bench.write(HOOKS, `${bench.read(HOOKS)}\nafter_install = "courier.setup.install.after_install"\n`);
  await once(bench, item({ remove_fields: "listed" }));
  expect(bench.read(data)).toBe(json({ "Depot Item": rows.slice(0, 1) }));
  expect(await bench.refused("update_doctype", item({ remove_fields: "coded", force: true }))).toContain(
    `${APP}/setup/install.py:8: The Custom Field is made by this code`,
  );
});

test("what is not the app's to remove is refused, and an unknown field gets the nearest name", async () => {
  const bench = await served();
  const refused = (request) => bench.refused("update_doctype", { ...request, force: true });
  expect(await refused(order({ remove_fields: "customer" }))).toContain("a field of depot");
  expect(await refused(route({ remove_fields: "name" }))).toContain("standard column");
  expect(await refused({ app: "depot", doctype: "Depot Zone", remove_fields: "lft" })).toContain("Frappe needs lft");
  expect(await refused({ ...order({ remove_fields: "delivery_address" }), app: "depot" })).toContain("courier ships");
  expect(await refused(route({ remove_fields: "x", add_fields: { fieldname: "x" } }))).toContain(
    "both set and removed",
  );
  expect(await refused(order({ remove_properties: "due_date.lable" }))).toContain("Did you mean due_date.label");
  expect(await refused(order({ remove_properties: "title_field" }))).toContain("the definition's");
  expect(await refused(order({ remove_permissions: "System Manager" }))).toContain("No row would be left");
  expect(await refused(route({ remove_permissions: { role: "All", write: 1 } }))).toContain("set it to 0");
  expect(await once(bench, route({ remove_fields: "distanse" }))).toContain("Did you mean distance");
});

test("a Property Setter goes, and gets a new patch when it is shipped and removed again", async () => {
  const bench = await served();
  await once(bench, order({ remove_properties: "due_date.label" }));
  expect(jsonOf(bench, ORDER).property_setters).toEqual([]);
  expect(lastPatch(bench)).toContain('{"doc_type": "Depot Order", "field_name": "due_date", "property": "label"}');
  await bench.ok("update_doctype", order({ change_fields: { fieldname: "due_date", label: "By" } }));
  await once(bench, order({ remove_properties: "due_date.label" }));
  expect(new Set(patchesIn(bench)).size).toBe(2);
});

test("permission rows leave a schema, custom_perms and a fixture, and only the last needs a patch", async () => {
  const fixture = `${APP}/fixtures/custom_docperm.json`;
  const row = (parent, role) => ({ doctype: "Custom DocPerm", name: parent + role, parent, role, read: 1 });
  const kept = [row("Depot Item", "Guest"), row("Depot Zone", "Porter")];
  const bench = await served({ [fixture]: json([row("Depot Item", "Porter"), ...kept]) });
  const permissions = [{ role: "Porter" }, { role: "Porter", permlevel: 1 }];
  const roles = (rows) => rows.map(({ role, permlevel }) => role + (permlevel || ""));
  for (const each of [route, order]) await bench.ok("update_doctype", each({ permissions, store: "custom" }));

  await once(bench, route({ remove_permissions: { role: "Porter", permlevel: 1 } }));
  expect(roles(jsonOf(bench, ROUTE).permissions)).toEqual(["System Manager", "Porter"]);
  await once(bench, order({ remove_permissions: "Porter" }));
  expect(roles(jsonOf(bench, ORDER).custom_perms)).toEqual(["System Manager"]);
  expect(patchesIn(bench)).toEqual([]);
  await once(bench, item({ remove_permissions: "Porter" }));
  expect(bench.read(fixture)).toBe(json(kept));
  expect(lastPatch(bench)).toContain('{"parent": "Depot Item", "role": "Porter", "permlevel": 0, "if_owner": 0}');
});

test("a fill makes sure of a Custom Field first, which can then be removed and added again", async () => {
  const bench = await served();
  const request = item({ add_fields: { label: "Grade", reqd: 1 }, fill: { grade: 'A "1"' } });
  expect(await once(bench, request)).not.toContain("Warning");
  expect(bench.read(`${APP}/patches.txt`)).toMatch(/\[post_model_sync\]\ncourier.patches.fill_custom_grade_in/);
  expect(lastPatch(bench)).toMatch(/create_custom_field\([^]*\.set\(column, 'A "1"'\)/);
  expect(findingsIn(bench)).toEqual([]);

  await once(bench, item({ remove_fields: "custom_grade" }));
  await once(bench, request);
  expect(jsonOf(bench, `${CUSTOM}/depot_item.json`).custom_fields).toMatchObject([
    { fieldname: "custom_grade", insert_after: "disabled" },
  ]);
  expect(patchesIn(bench).map((name) => name.split("_")[0])).toEqual(["fill", "remove", "fill"]);
});

test("a fill replaces the default of a new column, and never that of an old one", async () => {
  const bench = await served();
  const add_fields = { fieldname: "lane", default: "Fast" };
  await once(bench, route({ add_fields, fill: { lane: "Slow" } }));
  expect(lastPatch(bench)).toContain('column == "Fast"');
  await once(bench, route({ fill: { lane: "Other" } }));
  expect(lastPatch(bench)).not.toContain("Fast");
  expect(fieldOf(jsonOf(bench, ROUTE), "lane").default).toBe("Fast");
});

test("a Single's new default is filled unasked, where a patch can know it", async () => {
  const bench = await served();
  const add_fields = [
    { fieldname: "days", fieldtype: "Int", default: "7" },
    { fieldname: "off", fieldtype: "Check" },
    { fieldname: "keeper", fieldtype: "Link", options: "User", default: "__user" },
  ];
  const answer = await once(bench, call("Depot Settings")({ add_fields }));
  expect(patchesIn(bench)).toEqual(["fill_days_in_depot_settings"]);
  expect(lastPatch(bench)).toContain('set_single_value("Depot Settings", "days", 7)');
  expect(answer).toContain("will not take the default of keeper");
});

test("a value that the field cannot hold is refused", async () => {
  const bench = await served();
  const fill = { distance: "far", status: "Lost", route_date: "2025-02-30", stops: 1, van: null, drivr: "x" };
  const answer = await bench.refused("update_doctype", route({ fill }));
  for (const fault of ["6 faults", "a number", "one of", "a date", "no value in a column", "Did you mean driver"])
    expect(answer).toContain(fault);
});
