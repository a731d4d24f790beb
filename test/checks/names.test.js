import { describe, expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { cli, served } from "../support/server.js";
import { ALONE, PACKAGE, ROUTE, testRules } from "./rule-cases.js";

const API = `${PACKAGE}/api.py`;

testRules({
  "unknown-field": {
    "each use of a document says what Frappe does": {
      [ROUTE]: `
        from frappe.model.document import Document

        class VanRoute(Document):
            def validate(self):
                print(self.mileage) <- warning: raises AttributeError
                self.distanse = 1 <- warning: dropped when the document is saved. Correct the name, or ship the field if it was made on a site. Did you mean distance?
                self.get("stop") <- warning: gives None
                self.append("halts", {}) <- warning: append raises
                self.append("stops", {"street": "x"}) <- warning: Van Route Stop has no field "street"
                self.append("van", {}) <- warning: Data field "van" is no table`,
    },
    "a field that is chosen by the DocType is judged only for that one": {
      [API]: `
        import frappe

        def label(name):
            kind = "Van Route"
            frappe.db.get_value(kind, name, "van" if kind == "Van Route" else "customer")
            frappe.db.get_value(kind, name, "customer" if kind in ("Depot Order",) else "van")
            frappe.db.get_value(kind, name, "plate" if kind == "Van Route" else "van") <- warning: "plate"
            frappe.db.get_value(kind, name, "van" if name == "A" else "plate") <- warning: "plate"`,
    },
    "silent on an attribute that the constructor declares": {
      [ROUTE]: `
        from frappe.model.document import Document

        class VanRoute(Document):
            def __init__(self, *args, **kwargs):
                super().__init__(*args, **kwargs)
                self.last_error = None

            def validate(self):
                self.remark = None <- warning`,
    },
    "once for all the records of a fixture": {
      [`${PACKAGE}/fixtures/van_route.json`]: `
        [{"doctype": "Van Route", "name": "A", "plate": "1"}, <- warning: It stands 2 times
         {"doctype": "Van Route", "name": "B", "plate": "2"}]`,
    },
    "silent on a Custom Field in the case that Frappe gives it, and on a key that is added under a test": {
      [`${PACKAGE}/fixtures/custom_field.json`]: JSON.stringify([
        {
          doctype: "Custom Field",
          name: "Van Route-plateNo",
          dt: "Van Route",
          fieldname: "plateNo",
          fieldtype: "Data",
        },
      ]),
      [API]: `
        import frappe

        def run(filters):
            filters = {"plateno": 1}
            if frappe.db.has_column("Van Route", "fuel"):
                filters["fuel"] = 1
            return frappe.get_all("Van Route", filters)`,
    },
    "and each query": {
      [API]: `
        import frappe

        frappe.get_all("Van Route", ["stops"]) <- warning: has no column, so frappe.get_all raises
        frappe.get_list("Van Route", ["stops"]) <- warning: gives nothing for it
        frappe.get_all("Van Route", order_by="started desc") <- warning: Unknown column
        frappe.db.exists("Van Route", {"finished": 1}) <- warning: gives None
        frappe.db.sql("select r.weight from \`tabVan Route\` r") <- warning: Unknown column`,
    },
    "a file that is out of step as a whole has one warning, and its slips": {
      [API]: `
        import frappe

        route = frappe.new_doc("Van Route")
        print(route.plate) <- warning: 4 more fields
        print(route.colour) <- info
        print(route.fuel) <- info
        print(route.weight) <- info
        print(route.mileage) <- info
        print(route.distanse) <- warning`,
    },
    "in a template and a front end": {
      [`${PACKAGE}/courier/print_format/slip/slip.json`]:
        '{"doctype": "Print Format", "name": "Slip", "custom_format": 1, "standard": "Yes", "module": "Courier", "doc_type": "Van Route"}',
      [`${PACKAGE}/courier/print_format/slip/slip.html`]: "<p>{{ doc.van }} {{ doc.plate }}</p> <- warning",
      "apps/courier/frontend/package.json": "{}",
      "apps/courier/frontend/src/Routes.vue": `
        <script setup>
        import { createListResource } from "frappe-ui";
        const routes = createListResource({ doctype: "Van Route", fields: ["van", "plate"] }); <- warning
        </script>`,
    },
    "on another app's DocType, or with a site's prefix, only a slip": {
      [API]: `
        import frappe

        def run(name):
            order = frappe.get_doc("Depot Order", name)
            print(order.region, frappe.new_doc("Van Route").custom_plate, order.workflow_state)
            print(order.custom_total or order.total)
            print(order.custmer) <- warning: Did you mean customer?
            print(order.parent) <- warning: Only a child table`,
    },
    "silent on members, on what code keeps on a document, and where the code allows for it": {
      [ROUTE]: `
        import frappe
        from frappe.model.document import Document

        class VanRoute(Document):
            limit = 3

            @property
            def is_long(self):
                return self.legs > self.limit

            def validate(self):
                self.legs = len(self.stops)
                self.flags.quiet = self.is_long
                if hasattr(self, "plate") and self.meta.has_field("colour"):
                    print(self.plate, self.colour, getattr(self, "fuel", 0))
                if self.meta.get("fields", {"fieldname": "enabled"}):
                    print(self.enabled)
                try:
                    print(self.fuel)
                except AttributeError:
                    pass
                frappe.db.get_value("Van Route", self.name, "Distance")`,
    },
    "silent where a branch of another DocType chooses the name, and where SQL adds the column": {
      [API]: `
        import frappe

        def reference_of(doctype, name):
            if doctype == "Van Route":
                field = "van"
            else:
                field = "customer"
            return frappe.db.get_value(doctype, name, field)

        def copy(source, target):
            if target.doctype == "Depot Transfer":
                print(source.reason)

        def run(name):
            reference_of("Van Route", name)
            copy(frappe.new_doc("Van Route"), frappe.new_doc(name))
            frappe.db.sql("alter table \`tabVan Route\` add column plate varchar(9)")
            frappe.db.sql("select plate from \`tabVan Route\`")`,
    },
    "a Single has no column to miss": {
      [API]: 'import frappe\nfrappe.db.get_value("Depot Settings", None, "default_zon") <- warning: gives None',
    },
    "and keeps what is stored in it": {
      [API]: `
        import frappe

        frappe.db.set_value("Van Settings", None, "last_run", 1) <- warning: no form shows it
        print(frappe.db.get_value("Van Settings", None, "last_run"), frappe.get_single("Van Settings").last_run)`,
      [`${PACKAGE}/courier/doctype/van_settings/van_settings.json`]: JSON.stringify({
        doctype: "DocType",
        name: "Van Settings",
        module: "Courier",
        issingle: 1,
        fields: [],
      }),
    },
    "only a slip on a custom DocType, whose changes the desk never exports": {
      [`${PACKAGE}/courier/doctype/lorry/lorry.json`]: JSON.stringify({
        doctype: "DocType",
        name: "Lorry",
        module: "Courier",
        custom: 1,
        fields: [{ fieldname: "capacity", fieldtype: "Int" }],
      }),
      [API]: `
        import frappe

        frappe.get_all("Lorry", ["plate"])
        frappe.get_all("Lorry", ["capasity"]) <- warning`,
    },
    "a Single has no table to query": {
      [API]: 'import frappe\nfrappe.get_all("Depot Settings", ["default_zon"]) <- warning: a Single has no table',
      [ROUTE.replace(".py", ".js")]: `
        frappe.db.get_value("Depot Settings", null, "default_zon"); <- warning: gives None
        frappe.db.get_list("Depot Settings", { fields: ["default_zon"] }); <- warning: a Single has no table`,
    },
    "get with a default gives that, and only a slip is reported": {
      [ROUTE]: `
        from frappe.model.document import Document

        class VanRoute(Document):
            def validate(self):
                self.get("distanse", 1) <- warning: always gives its default
                self.get("route_day", default=1)`,
    },
    "a missing comma, at the query": {
      [API]: `
        import frappe

        for order in frappe.get_all("Depot Order", ["customer" "status"]): <- warning: put a comma
            print(order.customer)`,
    },
    "the query, and not the rows that it never gives": {
      [API]: `
        import frappe

        for route in frappe.db.sql("select plate from \`tabVan Route\`", as_dict=1): <- warning
            print(route.plate)
        frappe.get_all("Van Route", {"$or": [{"van": 1}]}) <- warning: frappe.get_all raises.`,
      [ROUTE.replace(".py", ".js")]: `
        frappe.db.get_value("Van Route", "A", "plate", (row) => { <- warning
          console.log(row.plate);
        });`,
    },
    "silent on what a script puts on a query's row": {
      [ROUTE.replace(".py", ".js")]: `
        frappe.db.get_list("Van Route", { fields: ["*"] }).then((rows) => rows.forEach((row, n) => { row.number = n; }));`,
    },
    "silent where a word that comes with the document tells its kind": {
      [API]: `
        import frappe

        def owner_of(name):
            return {"kind": "Route", "doc": frappe.get_doc("Van Route", name)}

        def pair_of(name):
            return "Route", frappe.get_doc("Van Route", name)

        def run(name):
            owner = owner_of(name)
            if owner["kind"] == "Lorry" and owner["doc"]:
                print(owner["doc"].plate)
            kind, doc = pair_of(name)
            if kind == "Lorry":
                print(doc.plate)
            print(owner["doc"].fuel) <- warning`,
    },
    "silent on a name that the file tries as an alternative": {
      [ROUTE.replace(".py", ".js")]: `
        frappe.ui.form.on("Van Route", { refresh(frm) {
          const date = frm.doc.route_date || frm.doc.routedate;
          console.log(date, frm.doc.routedate);
        } });`,
    },
    "a site's field beside a shipped one is no slip where several files use it": {
      [`${PACKAGE}/fixtures/custom_field.json`]: JSON.stringify([
        { doctype: "Custom Field", name: "A", dt: "Depot Order", fieldname: "custom_route_id", fieldtype: "Data" },
      ]),
      [API]: `
        import frappe

        frappe.get_all("Depot Order", ["custom_routes_id", "customer_"])
        frappe.get_all("Depot Order", ["custom_ruote_id"]) <- warning: Did you mean custom_route_id?`,
      [`${PACKAGE}/other.py`]: 'import frappe\nfrappe.get_all("Depot Order", ["custom_routes_id"])',
    },
    "a try that only logs hides nothing": {
      [API]: `
        import frappe

        def run(name):
            try:
                frappe.db.get_value("Van Route", name, "plate") <- warning
            except Exception:
                frappe.log_error()`,
    },
    "silent in a patch, and on a field that the settings name": {
      [`${PACKAGE}/patches/old.py`]: 'import frappe\nfrappe.get_all("Van Route", ["mileage"])',
      [API]: 'import frappe\nfrappe.get_all("Van Route", ["plate"])',
      "apps/courier/pyproject.toml": '[tool.frappewright]\nsite-fields = { "Van Route" = ["plate"] }',
    },
  },
  "unknown-doctype": {
    "a slip, in a call and in SQL": {
      [API]: `
        import frappe

        frappe.db.get_value("Depot Ordr", "x") <- warning: gives None without a word. Did you mean Depot Order?
        frappe.db.sql("select name from \`tabDepot order\`") <- warning
        frappe.get_all("Made On Site")`,
    },
    "silent where only the database, which does not mind case, sees the name": {
      [API]: `
        import frappe

        frappe.db.get_single_value("Depot settings", "default_zone")
        frappe.db.sql("select name from \`tabDepot Order Line\` where parenttype = 'depot order'")
        frappe.get_single("Depot settings") <- warning`,
    },
  },
  "unselected-field": {
    "silent where another loop gives the rows the key, or a comma is missing": {
      [API]: `
        import frappe

        def run(details):
            routes = frappe.get_all("Van Route", ["van"])
            for each in routes:
                for key in ["driver"]:
                    each[key] = details[key]
            print([route.driver for route in routes])
            print([route.status for route in routes]) <- warning
            stops = frappe.get_all("Van Route", ["name"])
            for each in stops:
                each.update(details)
            print([stop.status for stop in stops])
            print([order.status for order in frappe.get_all("Depot Order", ["customer" "status"])])`,
    },
    "a key that the query leaves out, unless code adds it": {
      [API]: `
        import frappe

        def run(extra):
            for route in frappe.get_all("Van Route", ["van", "distance as km"]):
                print(route.van, route.km, route.get("driver"))
                print(route.status) <- warning: Add it to the query's fields
                print(route["distanse"]) <- warning: KeyError. Read a key that the query gives. Did you mean distance?
            for route in frappe.get_all("Van Route"):
                route.update(extra)
                print(route.driver)
            for route in frappe.get_all("Van Route", extra.fields):
                print(route.driver)`,
    },
  },
  "invalid-option": {
    "info in a form, where the controller sets the field again": {
      [ROUTE]: `
        from frappe.model.document import Document

        class VanRoute(Document):
            def validate(self):
                self.status = "Done" if self.distance else "Planned"`,
      [ROUTE.replace(".py", ".js")]:
        'frappe.ui.form.on("Van Route", { van(frm) { frm.set_value("status", "Working it out"); } }); <- info',
    },
    "by what follows the assignment": {
      [ROUTE]: `
        from frappe.model.document import Document

        class VanRoute(Document):
            def on_update(self):
                self.status = "Lost" <- info: none follows
            def on_submit(self):
                self.status = "Lost" <- warning: stored unchecked
                self.db_update()
            def after_insert(self):
                self.status = "Lost" <- warning: saving the document raises
                self.save()`,
    },
    "silent in a test that expects a failure": {
      [`${PACKAGE}/test_routes.py`]: `
        import frappe

        def test_refusal(self):
            route = frappe.new_doc("Van Route")
            route.status = "done"
            self.assertRaises(frappe.ValidationError, route.save)

        def test_saving(self):
            frappe.new_doc("Van Route").status = "done" <- warning`,
    },
    "set, stored and compared": {
      [API]: `
        import frappe

        def run(name):
            route = frappe.get_doc("Van Route", name)
            route.status = "Waiting" <- warning: saving the document raises. Use one of Planned, On the Road, Done
            route.db_set("status", "Lost") <- warning: it is stored unchecked
            if route.status == "done": <- warning: Did you mean Done?
                route.status = ""
            if route.status != "Cancelled": <- info
                frappe.get_all("Van Route", {"status": "done"})
            frappe.new_doc("Depot Order").status = "Waiting"`,
    },
  },
});

describe("with strict", () => {
  testRules(
    {
      "unknown-field": {
        "every unknown name, and an error where it raises": {
          [API]: `
            import frappe

            def run(name):
                order = frappe.get_doc("Depot Order", name)
                print(order.region) <- error
                order.custom_zone = 1 <- warning
                print(order.delivery_address, hasattr(order, "zone") and order.zone)`,
        },
        "silent on what cannot be seen": {
          ...ALONE,
          [API]: 'import frappe\nfrappe.get_all("Depot Order", ["region"])',
        },
      },
      "unknown-doctype": {
        "one that is like no other": { [API]: 'import frappe\nfrappe.get_all("Made On Site") <- error' },
        "silent on Frappe's tables that are no DocType's": { [API]: 'import frappe\nfrappe.qb.DocType("Singles")' },
        "silent while an app is absent": { ...ALONE, [API]: 'import frappe\nfrappe.get_all("Made On Site")' },
      },
    },
    { strict: true },
  );

  test("the command exits 1", async () => {
    const bench = await served({ [API]: 'import frappe\n\nfrappe.get_all("Depot Order", ["region"])\n' });
    expect([cli(bench, ["check"]).status, cli(bench, ["check", "--strict"]).status]).toEqual([0, 1]);
  });
});

test("the code that a tool adds is checked strictly, and the old lines beside it are not", async () => {
  const events = `${PACKAGE}/events/depot_order.py`;
  // A handler's name is called all over an app, as a method of other things.
  const callers = Array.from({ length: 20 }, (_, n) => [`${PACKAGE}/m${n}.py`, "def run(it):\n\tit.validate()\n"]);
  const bench = await served({
    ...Object.fromEntries(callers),
    [events]: "import frappe\n\n\ndef on_cancel(doc, method=None):\n\tprint(doc.made_on_site)\n",
  });
  const code = 'doc.grand_totl = 1\nfrappe.db.get_value("Custmer", doc.customer)\ndoc.status = "Waiting"';
  const answer = await bench.ok("add_controller_hook", { doctype: "Depot Order", event: "validate", code });
  const warnings = answer.split("\n").filter((line) => line.startsWith("Warning:"));
  expect(warnings).toEqual([
    expect.stringMatching(/"grand_totl", so the value is dropped.*\[unknown-field]/),
    expect.stringMatching(/"Custmer", so frappe.db.get_value gives None.*\[unknown-doctype]/),
    expect.stringMatching(/"Waiting" is no option.*\[invalid-option]/),
  ]);
});

test("a table is not offered for a plain value", async () => {
  const bench = await served({ [API]: 'import frappe\n\nfrappe.new_doc("Van Route").last_stop = 1\n' });
  const answer = await bench.ok("check_app", {});
  expect(answer).toContain('no field "last_stop"');
  expect(answer).not.toContain("stops");
});

test("a field of like words is not offered where the file uses it too", async () => {
  const read = (field) => `frappe.db.get_value("Van Route", "A", "${field}")\n`;
  const bench = await served({ [API]: `import frappe\n${read("return_distance")}` });
  expect(await bench.ok("check_app", {})).toContain("Did you mean distance?");
  bench.write(API, `import frappe\n${read("return_distance")}${read("distance")}`);
  expect(await bench.ok("check_app", {})).toMatch(/"return_distance".*made on a site\.$/m);
});

test("a patch that the site has run is not judged, and one that it has yet to run is", async () => {
  const [{ openBench }, { checkFile }] = await importSource("bench/open.ts", "checks/run.ts");
  const patch = `${PACKAGE}/patches/fill_plates.py`;
  const bench = await served({
    [`${PACKAGE}/patches.txt`]: "courier.patches.fill_plates #2\n",
    [patch]: 'import frappe\n\ndef execute():\n\tfrappe.get_all("Van Route", ["plate"])\n',
  });
  const rulesAfter = async (patches) => {
    const apps = ["frappe", "depot", "courier"];
    const siteData = { name: "a.test", dir: bench.root, apps, records: [], shipped: [], permissions: [], patches };
    const app = openBench({ root: bench.root, strict: true, siteData }).app("courier");
    return (await checkFile(app, bench.path(patch))).map(({ rule }) => rule);
  };
  expect(await rulesAfter(["courier.patches.fill_plates"])).toContain("unknown-field");
  expect(await rulesAfter(["courier.patches.fill_plates #2"])).not.toContain("unknown-field");
});
