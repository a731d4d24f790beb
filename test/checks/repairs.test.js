import { describe, expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { API, withFrappe } from "./python-frappe.js";
import { dedent, hooks, PACKAGE, ROUTE, sharedBench } from "./rule-cases.js";

const FORM = doctypeFile("courier", "van_route", ".js");
const LIST = doctypeFile("courier", "van_route", "_list.js");
const SCHEMA = doctypeFile("courier", "van_route", ".json");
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
    "a plain assignment in the hook itself": {
      [ROUTE]: `
        from frappe.model.document import Document

        class VanRoute(Document):
            def on_update(self):
                «self.stop_count = len(self.stops)→self.db_set("stop_count", len(self.stops))»
                self.distance += 1

            def on_change(self):
                self.status = "Done"`,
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
