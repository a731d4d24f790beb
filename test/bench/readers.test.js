import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";

const HOOKS = "apps/courier/courier/hooks.py";
const ORDER = { doctype: "Depot Order" };

describe("locate_doctype", () => {
  test("gives every part of a DocType, with its line", async () => {
    const answer = await (await served()).ok("locate_doctype", ORDER);
    for (const line of [
      `Controller: ${doctypeFile("depot", "depot_order", ".py")}:7 class DepotOrder(Document)`,
      `Calendar script: ${doctypeFile("depot", "depot_order", "_calendar.js")} (does not exist yet)`,
      `  apps/courier/courier/public/js/depot_order.js (${HOOKS}:10)`,
      `  on_cancel: courier.events.depot_order.on_cancel apps/courier/courier/events/depot_order.py:4 (${HOOKS}:15)`,
      "  delivery_address (Small Text) apps/courier/courier/courier/custom/depot_order.json:3",
      `  lines: Depot Order Line ${doctypeFile("depot", "depot_order_line", ".json")}`,
    ]) {
      expect(answer.split("\n")).toContain(line);
    }
  });

  test("names the parents of a child table", async () => {
    const answer = await (await served()).ok("locate_doctype", { doctype: "depot order line" });
    expect(answer.match(/^ {2}Depot \w+\.\w+/gm)).toEqual([
      "  Depot Order.lines",
      "  Depot Transfer.outgoing",
      "  Depot Transfer.incoming",
    ]);
  });

  test("reads hooks.py as Python would run it", async () => {
    const hooks = `
kinds = ["Depot Item"] + ["Depot Order"]
base = "courier.events"
doc_events = {"Depot Order": {"validate": "lost.by.assignment"}}
doc_events = {
    "Depot Order": {"validate": "lost.by.key"},
    tuple(kinds): {"on_update": [f"{base}.one", base + ".two"]},
    "Depot Order": dict(validate="courier.events." "three"),
}
doc_events["Depot Order"]["on_trash"] = "courier.events.four"
doc_events.setdefault("Depot Order", {}).setdefault("onload", []).append("courier.events.five")
`;
    const answer = await (await served({ [HOOKS]: hooks })).ok("locate_doctype", ORDER);
    expect(answer.match(/(?<=^ {2})\w+: (courier|lost)\S+/gm)).toEqual([
      "validate: courier.events.three",
      "on_trash: courier.events.four",
      "onload: courier.events.five",
      "on_update: courier.events.one",
      "on_update: courier.events.two",
    ]);
    expect(answer.match(/(?<=NEVER RUNS.*: )\w+ \S+/g)).toEqual([
      "validate lost.by.assignment",
      "validate lost.by.key",
    ]);
  });

  test("marks the override that is unused, a mixin that is ignored and a script that is missing", async () => {
    const { ok } = await served({
      "apps/depot/depot/hooks.py": 'override_doctype_class = {"Depot Order": "depot.gone.First"}\n',
      "apps/courier/courier/order.py": "class Last:\n\tpass\n",
      [HOOKS]: `override_doctype_class = {"Depot Order": "courier.order.Last"}
extend_doctype_class = {"Depot Order": ["courier.order.Last"]}
doctype_list_js = {"Depot Order": "scripts/Order-List.js"}`,
    });
    const answer = await ok("locate_doctype", ORDER);
    expect(answer).toMatch(/depot\.gone\.First DOES NOT RESOLVE .* unused/);
    expect(answer).toMatch(/courier\.order\.Last apps\/courier\/courier\/order\.py:1 .* in use/);
    expect(answer).toContain("ignored before v16");
    expect(answer).toContain("scripts/order_list.js MISSING");
  });

  test("says why a DocType in an unlisted module is not found", async () => {
    const { refused } = await served({ "apps/courier/courier/modules.txt": "# none\n" });
    expect(await refused("locate_doctype", { doctype: "Van Route" })).toMatch(
      /modules\.txt: It does not list the module in courier\//,
    );
  });

  test("owns up to the files that it could not read", async () => {
    const { ok, refused } = await served({
      [HOOKS]: "doc_events = {\n",
      [doctypeFile("depot", "depot_item", ".json")]: '{\n"name": }',
    });
    expect(await ok("locate_doctype", ORDER)).toMatch(/cannot be read:\n.*hooks\.py:1: Python syntax/);
    expect(await ok("list_doctypes")).toMatch(/cannot be read:\n.*depot_item\.json:2: JSON syntax/);
    expect(await refused("locate_doctype", { doctype: "Depot Item" })).toContain(
      "depot_item.json:2: JSON syntax error",
    );
  });

  test("is not caught by a cycle of links", async () => {
    const bench = await served();
    symlinkSync("..", bench.path("apps/courier/courier/events/up"));
    symlinkSync("loop", bench.path("apps/courier/courier/loop"));
    expect(await bench.ok("locate_doctype", ORDER)).toContain("delivery_address");
  });
});

describe("describe_doctype", () => {
  const fieldnames = (answer) => answer.split("Fields (")[1].match(/(?<=^ {2})\w+(?=:)/gm);

  test("merges fields from custom/, fixtures and code, each after its insert_after", async () => {
    const { ok } = await served({
      "apps/courier/courier/fixtures/custom_field.json": JSON.stringify([
        {
          doctype: "Custom Field",
          dt: "Depot Order",
          fieldname: "gate",
          fieldtype: "Data",
          insert_after: "delivery_address",
        },
      ]),
      "apps/courier/courier/fields.py": `
COMMON = {("Depot Item", "Depot Order"): [dict(fieldname="weight", fieldtype="Float", insert_after="total")]}
MERGED = {"Depot Order": {"label": "Floor Number", "fieldtype": "Int", "insert_after": "gate"}}
`,
      "apps/courier/courier/install.py": `
from frappe.custom.doctype.custom_field.custom_field import create_custom_fields as _create_custom_fields
from .fields import COMMON, MERGED

def after_install():
	_create_custom_fields(common())
	_create_custom_fields(merged())

def common():
	return COMMON

def merged():
	result = {}
	for table in (MERGED,):
		result.update(table)
	return result
`,
      "apps/courier/courier/test_fields.py": 'create_custom_fields({"Depot Order": [{"fieldname": "only_in_tests"}]})',
    });
    expect(fieldnames(await ok("describe_doctype", ORDER)).join(" ")).toBe(
      "naming_series customer delivery_address gate floor_number due_date priority status handled_by lines total weight amended_from",
    );
  });

  test("applies Property Setters, but not those that follow a site's settings", async () => {
    const setup = `
def setup(strict):
	make_property_setter("Depot Order", "priority", "reqd", 1, "Check")
	if strict:
		make_property_setter("Depot Order", "priority", "hidden", 1, "Check")
`;
    const answer = await (await served({ "apps/courier/courier/setup.py": setup })).ok("describe_doctype", ORDER);
    expect(answer).toContain('due_date: Date "Deliver By"');
    expect(answer).toContain("priority: Select (Normal|Urgent) reqd default=Normal [Property Setter: reqd]");
    expect(answer).toContain("System Manager: read write create delete submit cancel amend");
  });

  test("sees a change in a file from which the calling code imports its fields", async () => {
    const fields = (name) => `FIELDS = {"Depot Order": [{"fieldname": "${name}", "fieldtype": "Data"}]}\n`;
    const bench = await served({
      "apps/courier/courier/fields.py": fields("gate"),
      "apps/courier/courier/install.py": "from courier.fields import FIELDS\ncreate_custom_fields(FIELDS)\n",
    });
    expect(await bench.ok("describe_doctype", ORDER)).toContain("gate: Data");
    bench.write("apps/courier/courier/fields.py", fields("door"));
    expect(await bench.ok("describe_doctype", ORDER)).toContain("door: Data");
    bench.write("apps/courier/courier/fields/__init__.py", fields("arch"));
    expect(await bench.ok("describe_doctype", ORDER)).toContain("arch: Data");
  });

  test("has the fields of a domain, which Frappe makes without a call in the app", async () => {
    const { ok } = await served({
      [HOOKS]: 'domains = {"Delivery": "courier.domain"}\n',
      "apps/courier/courier/domain.py":
        'data = {"custom_fields": {"Depot Order": [dict(fieldname="gate", fieldtype="Data")]}}\n',
    });
    expect(await ok("describe_doctype", ORDER)).toContain("gate: Data [custom, courier]");
  });

  test("narrows by query", async () => {
    expect(fieldnames(await (await served()).ok("describe_doctype", { ...ORDER, query: "select" }))).toEqual([
      "naming_series",
      "priority",
      "status",
    ]);
  });
});

test("list_doctypes searches by words, app and module", async () => {
  const { ok, refused } = await served();
  expect(await ok("list_doctypes", { query: "line order" })).toMatch(
    /1 DocType:\n {2}depot \/ Depot: Depot Order Line \[child table\]$/,
  );
  expect(await ok("list_doctypes", { app: "courier" })).toContain("2 DocTypes");
  expect(await ok("list_doctypes", { query: "Depot Ordr" })).toContain("Did you mean Depot Order");
  expect(await refused("list_doctypes", { module: "Curier" })).toContain("Did you mean Courier?");
  expect(await refused("list_doctypes", { app: "nope" })).toContain("frappe, depot, courier");
});
