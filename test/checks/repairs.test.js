import { describe, expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { API, withFrappe } from "./python-frappe.js";
import { dedent, hooks, HOOKS, PACKAGE, ROUTE, sharedBench } from "./rule-cases.js";

const FORM = doctypeFile("courier", "van_route", ".js");
const LIST = doctypeFile("courier", "van_route", "_list.js");
const SCHEMA = doctypeFile("courier", "van_route", ".json");
const CUSTOM = `${PACKAGE}/courier/custom/depot_item.json`;
const FRAGILE = '{"dt": "Depot Item", "fieldname": "custom_is_fragile", "fieldtype": "Check"}';
const JOBS = { [`${PACKAGE}/jobs.py`]: "def notify(doc=None, method=None):\n\tprint(doc)\n" };

/** `«old→new»` is what the fixes must change. All else must stay. */
const EDIT = /«([^→]*)→([^»]*)»/g;
const shared = sharedBench();

function lay(files) {
  shared.reset();
  for (const [path, text] of Object.entries(files)) shared.write(path, dedent(text).replace(EDIT, "$1"));
}

const CASES = {
  "unknown-field": {
    "other words for one field, unless the field itself is used close by": {
      [API]: `
        import frappe

        def run(name):
            route = frappe.get_doc("Van Route", name)
            print(route.«date_of_route→route_date», route.«route_status→status», route.route_driver, route.driver, route.date)`,
    },
    "slips in a query, its rows, a write and a list that lacks a comma": {
      [API]: `
        import frappe

        def run(name):
            for row in frappe.get_all("Van Route", ["«distanse→distance»"]):
                print(row.«distanse→distance»)
            frappe.db.set_value("Van Route", name, "«stopcount→stop_count»", 1)
            return frappe.get_all("Van Route", ["van"«→,» "driver"])`,
    },
    "not another word, a table, an overwritten value, nor a row that is read out of sight": {
      [API]: `
        import frappe

        def run(name, other):
            route = frappe.get_doc("Van Route", name)
            print(route.route_rate, route.stop, route.drives)
            route.stopcount = 1
            route.stop_count = 2
            other.fill(frappe.get_all("Van Route", ["distanse"]))
            return other.rows[0].distanse`,
    },
    "in a script, but not where the name is a variable's too": {
      [FORM]: `
        frappe.ui.form.on("Van Route", {
            van(frm) {
                const { stopcount } = frm.doc;
                frm.set_intro(frm.doc.«routedate→route_date» + stopcount);
            },
        });`,
    },
  },
  "unknown-doctype": {
    "but not in a table's name that has no quotes": {
      [API]: `
        import frappe

        frappe.get_all("«Van Routes→Van Route»")
        frappe.db.sql("select name from \`tab«VanRoute→Van Route»\`")
        frappe.db.sql("select name from tabVanRoute")`,
    },
  },
  "invalid-option": {
    "a slip, and no other word": {
      [API]: `
        import frappe

        frappe.db.set_value("Van Route", "A", "status", "«on the road→On the Road»")
        frappe.db.set_value("Van Route", "A", "status", "Gone")`,
    },
  },
  "unselected-field": {
    "a column, where it leaves the rows as they are": {
      [API]: `
        import frappe

        def run():
            routes = frappe.get_all("Van Route", fields=["van"«→, "driver", "owner"»])
            for route in routes:
                print(route.driver, route["owner"], route.stops)
            return [each.status for each in frappe.get_all("Van Route", ["van"], distinct=True)]`,
    },
  },
  "undefined-name": {
    "from the app's own module, or from where the app imports it, but not in a circle": {
      [`${PACKAGE}/fares.py`]:
        "from decimal import Decimal\nNIGHT_RATE = Decimal(2)\ndef base_fare(): pass\ndef run(): pass",
      [`${PACKAGE}/zones.py`]: "from courier.api import first\ndef zone_of(): return first",
      [API]: `
        «→from decimal import Decimal

        from courier.fares import NIGHT_RATE, base_fare


        »def first():
            return base_fare() * NIGHT_RATE, Decimal(1), run(), zone_of()`,
    },
    "a name of Python 2, a throwaway and an import that hide the module's": {
      [API]: `
        import json
        from frappe import _

        def first(text):
            print(_("Van"), json.loads(text), isinstance(text, «basestring→str»))
            van, «_→_unused» = text
            «import json
            →»return van`,
    },
    "an import for all its uses, and none for what may be a variable": {
      [API]: `
        «→from datetime import datetime

        »import frappe«→
        from frappe import _»

        def first():
            frappe.throw(_("No van"))

        def second():
            return _("Late"), datetime.now(), today, calendar`,
    },
  },
  "unresolved-import": {
    "a name that has moved or is not used, but not another DocType's": {
      ...JOBS,
      [`${PACKAGE}/fares.py`]: "def base_fare(): pass\ndef night_fare(): pass",
      [ROUTE]: "from frappe.model.document import Document\nclass VanRoute(Document): pass\ndef make_bill(): pass",
      [API]: `
        «→from courier.fares import base_fare
        »from courier.jobs import notify«, base_fare→»
        from courier.«old→fares» import night_fare
        «from courier.jobs import never_used
        →»from courier.jobs import make_bill

        print(notify, base_fare, night_fare, make_bill)`,
    },
    "the test cases of another version": withFrappe(
      `
      «from frappe.tests import IntegrationTestCase, UnitTestCase→from frappe.tests.utils import FrappeTestCase»

      class TestFare(«UnitTestCase→FrappeTestCase»): pass
      class TestRoute(«IntegrationTestCase→FrappeTestCase»): pass`,
      { "apps/frappe/frappe/tests/__init__.py": "", "apps/frappe/frappe/tests/utils.py": "class FrappeTestCase: pass" },
    ),
    "a slip with its uses, and an app's name too often": {
      ...JOBS,
      [API]: `
        from courier.jobs import «notfy→notify»
        from «courier.courier.jobs→courier.jobs» import *

        «notfy→notify»()`,
    },
  },
  "unknown-module-attribute": {
    "what only a Server Script finds on frappe": withFrappe(
      `
      import frappe«→
      from frappe.integrations.utils import make_get_request»

      def fetch(address):
          return «frappe.→»make_get_request(address), «frappe.→»make_get_request(address + "/2")`,
      {
        "apps/frappe/frappe/integrations/__init__.py": "",
        "apps/frappe/frappe/integrations/utils.py": "def make_get_request(url): pass",
      },
    ),
    "a slip or a known successor, and no plural": withFrappe(`
      import frappe
      frappe.«throww→throw»(frappe._("No van is free"))
      print(frappe.«flt→utils.flt»(1), frappe.«Validation→ValidationError», frappe.db.get_values)`),
  },
  "call-signature": {
    "mistakes that are often made with Frappe's functions": withFrappe(`
      import frappe

      frappe.throw(«message→msg»="No van")
      frappe.get_all("Van Route"«, as_dict=True→»)
      frappe.get_all("Van Route", as_dict=False)`),
    "the comment of the argument before stays": withFrappe(`
      import frappe

      frappe.get_all(
          "Van Route",  # of any status«
          as_dict=True,→»
      )`),
    "a keyword that is a slip, and self twice": {
      [API]: `
        from frappe.model.document import Document

        def fare(distance, surcharge=0): pass

        class Meter(Document):
            def add(self, amount): pass
            def run(self):
                self.add(«self, →»fare(1, «surchage→surcharge»=2))
                fare(1, surcharges=2)`,
    },
  },
  "enqueue-arguments": {
    "a dict of keywords is spread": withFrappe(`
      import frappe
      def job(van=None): pass
      frappe.enqueue(job, «kwargs=→**»{"van": 1})
      frappe.enqueue(job, delay=5)`),
  },
  "unresolved-dotted-path": {
    "a path that lacks its app": {
      ...JOBS,
      [API]: 'import frappe\nfrappe.enqueue("«jobs→courier.jobs».notify")\nfrappe.enqueue("courier.jobs.modify")',
    },
  },
  "unresolved-hook-path": {
    "a slip, a part too many and a comma": {
      ...JOBS,
      ...hooks(`
        after_migrate = "courier.jobs.«notfy→notify»"
        after_install = "«courier.→»courier.jobs.notify"
        before_migrate = ["courier.jobs.notify"«→,» "courier.jobs.notify"]
        before_install = "depot.jobs.notify"`),
    },
  },
  "unread-hook": {
    "unless the real hook is there too": {
      ...JOBS,
      ...hooks(`
        «after_migrat→after_migrate» = "courier.jobs.notify"
        after_instal = "courier.jobs.notify"
        after_install = "courier.jobs.notify"`),
    },
  },
  "invalid-schedule": {
    "a slip": {
      ...JOBS,
      ...hooks('scheduler_events = {"«dialy→daily»": ["courier.jobs.notify"], "nightly": ["courier.jobs.notify"]}'),
    },
  },
  "hook-reassigned": {
    "lists and dicts are merged, and one value is not": {
      ...JOBS,
      ...hooks(`
        «fixtures = ["Role", "Note"]
        doc_events = {"Van Route": {"validate": "courier.jobs.notify"}}
        →»after_migrate = "courier.jobs.first"
        fixtures = [«→"Role", »"Note"]
        doc_events = {«→"Van Route": {"validate": "courier.jobs.notify"}, »"Depot Order": {"validate": "courier.jobs.notify"}}
        after_migrate = "courier.jobs.notify"`),
    },
  },
  "unknown-doc-event": {
    "unless the real event is there, or it is another": {
      ...JOBS,
      ...hooks(`
        doc_events = {
            "Van Route": {"«after_save→on_update»": "courier.jobs.notify", "on_amend": "courier.jobs.notify"},
            "Depot Order": {"after_submit": "courier.jobs.notify", "on_submit": "courier.jobs.notify"},
        }`),
    },
  },
  "field-set-after-write": {
    "in the hook, or in a helper that only it calls": {
      [ROUTE]: `
        from frappe.model.document import Document

        class VanRoute(Document):
            def on_update(self):
                «self.stop_count = len(self.stops)→self.db_set("stop_count", len(self.stops))»
                «self.distance += 1 + 2→self.db_set("distance", self.distance + (1 + 2))»
                self.close()
                self.assign()

            def validate(self):
                print(self.assign)

            def close(self):
                «self.van = "None"→self.db_set("van", "None")»

            def assign(self):
                self.driver = "Guest"

            def on_change(self):
                self.status = "Done"`,
    },
  },
  "commit-in-hook": {
    "unless a job or a throw may need it": {
      [ROUTE]: `
        import frappe
        from frappe.model.document import Document

        class VanRoute(Document):
            def validate(self):
                print(self.van)«
                # Commit the change
                frappe.db.commit()→»

            def before_save(self):
                frappe.db.commit()
                frappe.enqueue("courier.api.plan")

            def on_trash(self):
                frappe.db.commit()
                frappe.throw("Kept")`,
    },
    "nor where only a comment would be left in its block": {
      [ROUTE]: `
        import frappe
        from frappe.model.document import Document

        class VanRoute(Document):
            def validate(self):
                if self.van:
                    frappe.db.commit()
                    # at once
                print(self.van)«
                frappe.db.commit()→»`,
    },
  },
  "sql-injection": {
    "values between quotes are bound, and a condition or a list is left": {
      [API]: `
        import frappe

        @frappe.whitelist()
        def plain(van, day):
            return frappe.db.sql(«f→»"select 5 «%→%%» 2 from tabUser where a = «'{van}'→%(van)s» and b like «'%{day}%'→%(day)s»"«→, {"van": van, "day": f"%{day}%"}», as_dict=True)

        @frappe.whitelist()
        def formatted(van):
            query = "select name from tabUser where a = «'{0}'→%(van)s» or b = «'{0}'→%(van)s»"«.format(van)→»
            return frappe.db.sql(query«→, {"van": van}»)

        @frappe.whitelist()
        def others(van, more):
            frappe.db.sql(f"select name from tabUser where a = '{van}' {more}")
            frappe.db.sql(f"select name from tabUser where a in ('{van}')")
            frappe.db.sql(f"select name from tabUser where a = '{van}' and b = %s", more)`,
    },
    "not what is joined or escaped further up, and each value under a key of its own": {
      [API]: `
        import frappe

        @frappe.whitelist()
        def listed(vans):
            names = "','".join(vans)
            return frappe.db.sql(f"select name from tabUser order by field(name, '{names}')")

        @frappe.whitelist()
        def later(vans):
            return frappe.db.sql(f"select name from tabUser where a in ('A', '{vans}')")

        @frappe.whitelist()
        def bracketed(van):
            return frappe.db.sql((f"select name from tabUser where a = '{van}'"))

        @frappe.whitelist()
        def alike(van, van_3, old):
            frappe.db.sql(«f→»"select 1 where a = «'{van}'→%(van)s» and b = «'{van_3}'→%(van_3)s» and c = «'{old.van}'→%(van_2)s»"«→, {"van": van, "van_3": van_3, "van_2": old.van}»)`,
    },
  },
  "undeclared-required-app": {
    "in a new list": {
      [HOOKS]: 'app_title = "Courier"\nafter_migrate = "courier.api.count"«→\n\nrequired_apps = [\n\t"depot",\n]»\n',
      [API]: "from depot.depot.doctype.depot_order.depot_order import DepotOrder\ndef count(): pass",
    },
  },
  "hooked-script-not-loaded": {
    "a path with a part too many, and a script that loads anyway": hooks(`
      doctype_js = {
          "Depot Order": "«courier/→»public/js/depot_order.js",
          «"Van Route": "courier/courier/doctype/van_route/van_route.js",
          →»"Depot Item": "public/js/van_route.js",
      }`),
  },
  "custom-file-incomplete": {
    "the DocType of its rows, and an empty list": {
      [CUSTOM]: `{"custom_fields": [${FRAGILE}]«→, "doctype": "Depot Item", "property_setters": [], "sync_on_migrate": 1»}`,
    },
  },
  "custom-file-skipped": {
    "the flag is set": {
      [CUSTOM]: `{"custom_fields": [${FRAGILE}], "doctype": "Depot Item", "sync_on_migrate": «0→1»}`,
    },
  },
  "super-skipped": {
    "first, after the docstring": {
      ...hooks('override_doctype_class = {"Depot Order": "courier.api.CourierOrder"}'),
      [API]: `
        from depot.depot.doctype.depot_order.depot_order import DepotOrder

        class CourierOrder(DepotOrder):
            def validate(self):
                """Tidies."""
                «→super().validate()
                »# Pasted names have spaces
                self.customer = self.customer.strip()`,
    },
  },
  "missing-controller-class": {
    "a name in another case": {
      [ROUTE]: "from frappe.model.document import Document\nclass «Vanroute→VanRoute»(Document): pass",
    },
  },
  "row-event-on-parent": {
    "into one new block, with its comment": {
      [FORM]: `
        frappe.ui.form.on("Van Route", {
            «// Count them
            stops_add(frm) {
                frm.trigger("van");
            },
            →»van(frm) {
                frm.dirty();
            },«
            stops_remove: (frm) => frm.dirty()→»
        });«→

        frappe.ui.form.on("Van Route Stop", {
            // Count them
            stops_add(frm) {
                frm.trigger("van");
            },
            stops_remove: (frm) => frm.dirty(),
        });»`,
    },
  },
  "misnamed-form-event": {
    "but not one that is only for an insert": {
      [FORM]: `
        frappe.ui.form.on("Van Route", {
            async «on_load→onload»(frm) { frm.dirty(); },
            after_insert(frm) { frm.dirty(); },
        });`,
    },
  },
  "unknown-table-event": {
    "named after the child": {
      [FORM]: 'frappe.ui.form.on("Van Route Stop", { «van_route_stop→stops»_add(frm) { frm.dirty(); } });',
    },
  },
  "server-method-missing": {
    "a function that has moved to another module": {
      [API]: "import frappe\n@frappe.whitelist()\ndef plan_route(): pass\n@frappe.whitelist()\ndef plan(): pass",
      [FORM]: 'frappe.call("courier.«routes→api».plan_route");\nfrappe.call("courier.routes.plan");',
    },
    "a module that has moved, if the function is whitelisted": {
      [API]: "import frappe\n@frappe.whitelist()\ndef plan(): pass\ndef wipe(): pass",
      [FORM]: 'frappe.call("courier.«old.→»api.plan");\nfrappe.call("courier.old.api.wipe");',
    },
  },
  "server-argument-unknown": {
    "a limit, and a slip that is a variable too": {
      [API]: "import frappe\n@frappe.whitelist()\ndef rows(route_name=None, limit_start=0, limit_page_length=20): pass",
      [FORM]: 'frappe.call("courier.api.rows", { «limit→limit_page_length»: 1, «→route_name: »routeName });',
    },
  },
  "list-field-not-fetched": {
    "in its own add_fields": {
      [LIST]: `
        frappe.listview_settings["Van Route"] = {
            add_fields: ["van"«→, "distance"»],
            get_indicator(doc) {
                if (doc.distance > 100) return [__("Long"), "orange", "distance,>,100"];
            },
        };`,
    },
  },
  "list-settings-overwritten": {
    "the owner's settings, fields and callback are kept": {
      ...hooks('doctype_list_js = {"Depot Order": "public/js/list.js"}'),
      [`${PACKAGE}/public/js/list.js`]: `
        «→const previous_onload = frappe.listview_settings["Depot Order"]?.onload;
        »frappe.listview_settings["Depot Order"] = {
            «→...frappe.listview_settings["Depot Order"],
            »add_fields: [«→...(frappe.listview_settings["Depot Order"]?.add_fields ?? []), »"customer"],
            onload(list) {
                «→previous_onload?.call(this, list);
                »list.page.add_inner_button("Vans", () => {});
            },
        };`,
    },
  },
};

describe.each(Object.entries(CASES))("%s", (rule, cases) => {
  test.each(Object.entries(cases))("%s", async (_, files) => {
    lay(files);
    expect(await shared.ok("fix_findings", { rule })).toMatch(/^No change/);
    expect(await shared.ok("fix_findings", { rule, unsafe: true })).not.toContain("Not fixed:");
    for (const [path, text] of Object.entries(files)) expect(shared.read(path)).toBe(dedent(text).replace(EDIT, "$2"));
  });
});

test("a standard record that is fixed is made newer, so that migrate reads it", async () => {
  const path = `${PACKAGE}/courier/workspace/vans/vans.json`;
  const report = { doctype: "Report", name: "Loads", module: "Courier", report_type: "Query Report" };
  const links = [{ type: "Link", link_type: "Report", link_to: "Loads" }];
  const modified = "2024-01-01 00:00:00.000001";
  lay({
    [`${PACKAGE}/courier/report/loads/loads.json`]: JSON.stringify(report),
    [path]: JSON.stringify({ doctype: "Workspace", name: "Vans", links: [...links, ...links], modified }),
  });
  await shared.ok("fix_findings", { rule: "report-link-not-query", unsafe: true });
  const fixed = JSON.parse(shared.read(path));
  expect(fixed.links.map((link) => link.is_query_report)).toEqual([1, 1]);
  expect(fixed.modified > modified).toBe(true);
});

test("a field's exact repeat is removed, and one that differs is left", async () => {
  lay({});
  const schema = JSON.parse(shared.read(SCHEMA));
  const [van, date] = schema.fields;
  const other = { ...date, label: "Day" };
  const repeated = { ...schema, fields: [...schema.fields, van, other], field_order: [...schema.field_order, "van"] };
  shared.write(SCHEMA, JSON.stringify(repeated, null, 1));
  await shared.ok("fix_findings", { rule: "invalid-field", unsafe: true });
  const { fields, field_order: order } = JSON.parse(shared.read(SCHEMA));
  expect([fields, order]).toEqual([[...schema.fields, other], schema.field_order]);
});

test("in a schema, what is dead is removed and what has one meaning is corrected", async () => {
  const fetching = (fieldname, from) => ({ fieldname, fieldtype: "Data", ...(from && { fetch_from: from }) });
  const item = { fieldname: "cargo", fieldtype: "Link", options: "Depot Item" };
  const setter = (name) => ({
    doc_type: "Van Route",
    doctype_or_field: "DocField",
    field_name: name,
    property: "bold",
  });
  const custom = `${PACKAGE}/courier/custom/van_route.json`;
  const setters = [setter("gone"), setter("van"), { ...setter("gone"), property: "hidden" }];
  lay({ [custom]: JSON.stringify({ doctype: "Van Route", custom_fields: [], property_setters: setters }) });
  const schema = JSON.parse(shared.read(SCHEMA));
  const fields = [
    item,
    fetching("first", "depot_item.item_name"),
    fetching("second", "cargo.itemname"),
    fetching("third", "trailer.axles"),
    fetching("fourth", "trailer.item_name"),
  ];
  const permissions = [{ ...schema.permissions[0], submit: 1, cancel: 1, amend: 1 }];
  shared.write(SCHEMA, JSON.stringify({ ...schema, fields: [...schema.fields, ...fields], permissions }, null, 1));
  shared.write(ROUTE, "from frappe.model.document import Document\nclass VanRoute(Document): pass\n");
  shared.write(FORM, "");
  expect(await shared.ok("fix_findings", { app: "courier", unsafe: true })).not.toContain("Not fixed:");
  const fixed = JSON.parse(shared.read(SCHEMA));
  const sources = ["cargo.item_name", "cargo.item_name", undefined, "trailer.item_name"];
  expect(fixed.fields.slice(-4).map((field) => field.fetch_from)).toEqual(sources);
  expect(fixed.permissions).toEqual(schema.permissions);
  expect(JSON.parse(shared.read(custom)).property_setters).toEqual([setter("van")]);
});

test("an option is found without its accents or its translation", async () => {
  const setting = (value) => `frappe.db.set_value("Van Route", "A", "status", "${value}")\n`;
  lay({ [API]: `import frappe\n${setting("Done")}${setting("Late / Tardio")}` });
  shared.write(SCHEMA, shared.read(SCHEMA).replace(/"Planned\\n.*"/, '"Done / Hecho\\nLate / Tardío"'));
  await shared.ok("fix_findings", { rule: "invalid-option", unsafe: true });
  expect(shared.read(API)).toContain(setting("Done / Hecho") + setting("Late / Tardío"));
});

test("where the usual cure would be wrong, the advice says so and nothing is fixed", async () => {
  lay({
    ...withFrappe("import frappe\nprint(frappe.Exception)", { "apps/frappe/frappe/exceptions.py": "" }),
    ...hooks('override_whitelisted_methods = {"depot.orders.DepotOrder.close": "courier.api.Order.close"}'),
    [CUSTOM]: `{"custom_fields": [${FRAGILE}], "doctype": "Depot Item", "property_setters": []}`,
    [`${PACKAGE}/fixtures/custom_field.json`]: JSON.stringify([{ ...JSON.parse(FRAGILE), doctype: "Custom Field" }]),
  });
  const answer = await shared.ok("check_app", { app: "courier" });
  for (const advice of ["Write Exception alone", "use override_doctype_class", "fixtures ship the same fields"])
    expect(answer).toContain(advice);
  expect(await shared.ok("fix_findings", { app: "courier", unsafe: true })).toMatch(/^No change/);
});
