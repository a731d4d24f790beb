/* global frappe */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { dedent } from "../../scripts/lib/examples.js";
import { doctypeFile } from "../support/bench.js";
import { formPage, record } from "./support/form-page.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const PACKAGE = "apps/courier/courier";
const MODIFIED = "2024-01-01 00:00:00.000001";

const FAULTS = {
  "hooks.py": `
    app_name = "courier"
    app_title = "Courier"
    app_publisher = "Frappewright"
    app_description = "Delivers depot orders by van"
    required_apps = ["depot"]
    doctype_list_js = {"Depot Order": "public/js/list.js"}
    override_doctype_class = {"Depot Order": "courier.api.CourierOrder"}
    scheduled_events = {"daily": ["courier.api.nightly"]}
    doc_events = {"Note": {"validate": "courier.api.note"}}
    doc_events = {
        "ToDo": {"validate": "courier.api.note"},
        "ToDo": {"after_save": "courier.api.note"},
        "Depot Zone": {"validate": "courier.api.recrod_zone"},
        "DepotItem": {"on_update": "courier.api.note"},
    }`,
  "api.py": `
    import frappe
    from depot.depot.doctype.depot_order.depot_order import DepotOrder

    class CourierOrder(DepotOrder):
        def validate(self):
            self.flags.is_checked = True

    def note(doc, method=None):
        doc.flags.seen = [*(doc.flags.seen or []), method]

    def record_zone(doc, method=None):
        note(doc, method)

    def nightly():
        pass

    def fare(distance, surcharge=0):
        frappe.flags.fare = distance + surcharge

    def field():
        return [row.distanse for row in frappe.get_all("Van Route", ["distanse"])]

    def doctype():
        return frappe.db.get_value("Van Routes", {"van": "A"}, "van")

    def option():
        route = frappe.new_doc("Van Route")
        route.van = "B"
        route.status = "on the road"
        return route.insert().status

    def selected():
        return [row.distance for row in frappe.get_all("Van Route", ["status"])]

    def imported():
        return cint("3")

    def attribute():
        return frappe.flt("1.5")

    def keyword():
        fare(1, surchage=2)
        return frappe.flags.fare

    def job():
        frappe.enqueue("api.fare", now=True, distance=4)
        return frappe.flags.fare

    def spread():
        frappe.enqueue(fare, now=True, kwargs={"distance": 5})
        return frappe.flags.fare

    @frappe.whitelist()
    def rows(limit_page_length=20):
        return int(limit_page_length)`,
  "fare_cases.py": `
    from frappe.tests import UnitTestCase

    class TestFare(UnitTestCase):
        pass`,
  "courier/doctype/van_route/van_route.py": `
    from frappe.model.document import Document

    class VanRoute(Document):
        def validate(self):
            self.flags.checks = (self.flags.checks or 0) + 1

        def validate(self):
            self.flags.checks = (self.flags.checks or 0) + 1

        def on_update(self):
            self.stop_count = 7

        def before_delete(self):
            self.flags.is_going = True`,
  "courier/doctype/van_route/van_route.js": `
    frappe.ui.form.on("Van Route", {
        on_load(frm) {
            ${record('"loaded"')}
            frappe.call("courier.old.api.rows").then(({ message }) => { ${record("message")} });
            frappe.call("courier.api.rows", { limit: 3 }).then(({ message }) => { ${record("message")} });
        },
        stops_add(frm) {
            ${record('"row"')}
        },
    });`,
  "courier/doctype/van_route/van_route_list.js": `
    frappe.listview_settings["Van Route"] = {
        get_indicator(doc) {
            if (doc.distance > 100) return ["Long", "orange", "distance,>,100"];
        },
    };`,
  "public/js/list.js": `
    frappe.listview_settings["Depot Order"] = {
        onload(list) {
            list.page.add_inner_button("Vans", () => {});
        },
    };`,
  "courier/report/van_loads/van_loads.json": JSON.stringify({
    doctype: "Report",
    name: "Van Loads",
    report_name: "Van Loads",
    module: "Courier",
    is_standard: "Yes",
    ref_doctype: "Van Route",
    report_type: "Query Report",
    query: "select name from `tabVan Route`",
    modified: MODIFIED,
  }),
  "courier/workspace/vans/vans.json": JSON.stringify({
    doctype: "Workspace",
    name: "Vans",
    label: "Vans",
    title: "Vans",
    module: "Courier",
    public: 1,
    content: "[]",
    links: [{ type: "Link", label: "Loads", link_type: "Report", link_to: "Van Loads" }],
    modified: MODIFIED,
  }),
};

const NEW_ORDER = 'dict(doctype="Depot Order", customer="C", lines=[dict(item="A", qty=2, rate=3)])';
const calling = (name) => `frappe.get_attr("courier.api.${name}")()`;
const seenBy = (values) => `frappe.get_doc(dict(${values})).insert().flags.seen`;

/** For each fix, Python that shows its effect, and what that gives once it is made. */
const PROBES = {
  "a field": [calling("field"), [120]],
  "a DocType": [calling("doctype"), "A"],
  "an option": [calling("option"), "On the Road"],
  "a selected field": [calling("selected"), [120]],
  "an import": [calling("imported"), 3],
  "a module's attribute": [calling("attribute"), 1.5],
  "a keyword": [calling("keyword"), 3],
  "a job's path": [calling("job"), 4],
  "a job's keywords": [calling("spread"), 5],
  "a reassigned hook": [seenBy('doctype="Note", title="N"'), ["validate"]],
  "a repeated key and a document's event": [seenBy('doctype="ToDo", description="T"'), ["validate", "on_update"]],
  "a hook's path": [seenBy('doctype="Depot Zone", zone_name="Z"'), ["validate"]],
  "a hook's DocType": [seenBy('doctype="Depot Item", item_code="B", item_name="B"'), ["on_update"]],
  "a hook's name": ['frappe.db.count("Scheduled Job Type", {"method": "courier.api.nightly"})', 1],
  "a call of super": [`frappe.get_doc(${NEW_ORDER}).insert().total`, 6],
  "db_set after the write": ['frappe.get_doc(dict(doctype="Van Route", van="C")).insert().db_get("stop_count")', 7],
  "a look-alike hook": ['hasattr(frappe.new_doc("Van Route"), "on_trash")', true],
  "a link of a workspace": ['frappe.get_doc("Workspace", "Vans").links[0].is_query_report', 1],
  ...(site.version < 16 && { "a test case": ['frappe.get_attr("courier.fare_cases.TestFare").__name__', "TestFare"] }),
};

/** What each gives, or the name of what it raises. None leaves a trace. */
function probe() {
  const code = `
    results = {}
    for name, probe in probes.items():
        try:
            results[name] = eval(probe, {"frappe": frappe})
        except Exception as error:
            results[name] = type(error).__name__
        frappe.db.rollback()
    results`;
  return site.python(code, {
    probes: Object.fromEntries(Object.entries(PROBES).map(([name, [text]]) => [name, text])),
  });
}

/** A restart, and the steps of migrate that these files need. Like migrate, they skip a record that is no newer. */
async function sync() {
  await site.reload();
  await site.python(`
    from frappe.core.doctype.scheduled_job_type.scheduled_job_type import sync_jobs
    frappe.reload_doc("courier", "report", "van_loads")
    frappe.reload_doc("courier", "workspace", "vans")
    sync_jobs()`);
}

for (const [name, text] of Object.entries(FAULTS)) {
  const path = join(site.root, PACKAGE, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, dedent(text));
}
await sync();
await site.python(`
  frappe.get_doc(dict(doctype="Depot Item", item_code="A", item_name="A")).insert()
  frappe.get_doc(dict(doctype="Van Route", van="A", distance=120)).insert().name`);
const before = await probe();
const answer = await site.ok("fix_findings", { app: "courier", unsafe: true });
await sync();
const after = await probe();

describe("on the server", () => {
  test.each(Object.entries(PROBES))("%s", (name, [, expected]) => {
    expect(after[name], answer).toEqual(expected);
    expect(before[name]).not.toEqual(expected);
  });

  test("the method that repeated another is gone, and still runs once", async () => {
    expect(site.read(doctypeFile("courier", "van_route", ".py")).match(/def validate/g)).toHaveLength(1);
    expect(await site.python('frappe.get_doc(dict(doctype="Van Route", van="D")).insert().flags.checks')).toBe(1);
  });
});

test("in the desk: a form's event, its call and argument, a row's event, a fetched field and chained settings", async () => {
  const form = formPage(await site.page());
  const { page } = form;
  await form.load();
  await form.open("Van Route");
  await page.locator(".grid-add-row:visible").click();
  await expect
    .poll(async () => (await form.records()).toSorted(), { timeout: 20_000 })
    .toEqual([20, 3, "loaded", "row"]);
  await page.evaluate(() => void frappe.set_route("List", "Van Route"));
  await page.locator(".list-row .indicator-pill:visible", { hasText: "Long" }).first().waitFor();
  await form.settled();
  await page.evaluate(() => void frappe.set_route("List", "Depot Order"));
  for (const label of ["Vans", "Items"]) await page.locator(".custom-actions button", { hasText: label }).waitFor();
});
