import { record } from "../support/form-page.js";

const MODIFIED = "2024-01-01 00:00:00.000001";
const customField = (dt) => ({ dt, fieldname: "custom_is_fragile", fieldtype: "Check", label: "Is Fragile" });

/** By path in courier's package: a file's text, or an edit of its JSON. Each fault has a fix. */
export const FAULTS = {
  "hooks.py": `
    app_name = "courier"
    app_title = "Courier"
    app_publisher = "Frappewright"
    app_description = "Delivers depot orders by van"
    doctype_js = {"Depot Item": "courier/public/js/item.js"}
    doctype_list_js = {"Depot Order": "public/js/list.js"}
    override_doctype_class = {"Depot Order": "courier.api.CourierOrder", "Depot Zone": "courier.api.CourierZone"}
    scheduler_events = {"dialy": ["courier.api.nightly"]}
    after_migrat = "courier.api.nightly"
    doc_events = {"Note": {"validate": "courier.api.note"}}
    doc_events = {
        "ToDo": {"validate": "courier.api.note"},
        "ToDo": {"after_save": "courier.api.note"},
        "Depot Zone": {"validate": "courier.api.recrod_zone"},
        "Depot Order": {"validate": "courier.old.add_note"},
        "DepotItem": {"on_update": "courier.api.note"},
    }`,
  "api.py": `
    import frappe
    from depot.depot.doctype.depot_order.depot_order import DepotOrder
    from depot.depot.doctype.depot_zone.depot_zone import DepotZone

    class CourierOrder(DepotOrder):
        def validate(self):
            self.flags.is_checked = True

    class CourierZone(DepotZone):
        def on_update(self):
            self.flags.is_moved = True

    def add_note(doc, method=None):
        note(doc, method)

    def note(doc, method=None):
        pass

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
        return frappe.db.count("Van Routes", {"van": "A"})

    def option():
        route = frappe.new_doc("Van Route")
        route.van = "B"
        route.status = "on the road"
        route.load = "Full"
        route.insert()
        return [route.status, route.load]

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
        return int(limit_page_length)

    @frappe.whitelist()
    def count_vans(van):
        return len(frappe.db.sql(f"select 5 % 2 from \`tabVan Route\` where van = '{van}' or van like '{van}%'"))

    def kept():
        frappe.get_doc(dict(doctype="Van Route", van="E")).insert()
        frappe.db.rollback()
        left = frappe.db.get_value("Depot Item", "A", "item_name")
        frappe.db.set_value("Depot Item", "A", "item_name", "A")
        frappe.db.commit()
        return left`,
  "fares.py": `
    def base_fare():
        return 8`,
  "moved.py": `
    from courier.api import base_fare
    from courier.fares import never_written

    def moved():
        return base_fare()`,
  "names.py": `
    import json
    from frappe import _

    def own():
        return base_fare()

    def throwaway():
        label = _("Van")
        first, _ = label, 2
        return first

    def hidden():
        value = json.loads("9")
        import json
        return value

    def old():
        return isinstance("", basestring)`,
  "calls.py": `
    import frappe
    from frappe.utils import get_site_url

    def logged():
        log = frappe.log_error("Flat tyre", title="Van")
        return [log.method, log.error]

    def shown():
        frappe.msgprint(message="Late")
        return "Late" in str(frappe.message_log.pop())

    def listed():
        return frappe.get_all("Van Route", {"van": "A"}, ["van"], as_dict=True)

    def address():
        return get_site_url().startswith("http")

    def stored():
        frappe.db.set_single_value("Depot Item", "A", "item_name", "Anvil")
        return frappe.db.get_value("Depot Item", "A", "item_name")

    def renamed():
        name = frappe.get_doc(dict(doctype="Van Route", van="F")).insert().name
        return frappe.rename_doc("Van Route", name, "Night", ignore_permissions=True)`,
  "queries.py": `
    import frappe

    def reworded():
        return frappe.db.count("Van Route", {"route_status": "Planned"})

    def summed():
        return frappe.db.get_value("Van Route", {"van": "A"}, "sum(distance)")

    def plucked():
        return frappe.get_all("Van Route", fields=["van", "distance"], filters={"van": "A"}, pluck="distance")

    def single():
        return int(frappe.db.get_value("Depot Settings", {}, "allow_backorders"))

    def loaded():
        return frappe.get_doc("Van Route", {"van": "A"}, ["van"]).distance`,
  "old_name.py": "from frappe.sessions import get_geo_ip_country\n\nLOADED = True\n",
  "old_module.py": "import pipes\n\nLOADED = True\n",
  "patches.txt": "[pre_model_sync]\n\n[post_model_sync]\ncourier.patches.count_stops.py\n",
  "patches/__init__.py": "",
  "patches/count_stops.py": "def execute():\n\tpass\n",
  "public/js/item.js": 'frappe.provide("courier.items");\n',
  "courier/custom/depot_item.json": JSON.stringify({ custom_fields: [customField("Depot Item")] }),
  "courier/custom/depot_zone.json": JSON.stringify({
    doctype: "Depot Zone",
    custom_fields: [customField("Depot Zone")],
    property_setters: [],
  }),
  "courier/custom/van_route.json": JSON.stringify({
    doctype: "Van Route",
    custom_fields: [],
    property_setters: [
      { doc_type: "Van Route", doctype_or_field: "DocField", field_name: "trailer", property: "bold", value: "1" },
    ],
    sync_on_migrate: 1,
  }),
  "courier/doctype/van_route/van_route.json": (schema) => ({
    ...schema,
    fields: [
      ...schema.fields,
      schema.fields[0],
      { fieldname: "photo", fieldtype: "Attach Image", in_list_view: 1 },
      { fieldname: "cargo", fieldtype: "Link", options: "Depot Item" },
      { fieldname: "cargo_name", fieldtype: "Data", fetch_from: "depot_item.item_name" },
      { fieldname: "axles", fieldtype: "Data", fetch_from: "trailer.wheels" },
      { fieldname: "load", fieldtype: "Select", options: "\nFull / Lleno\nEmpty / Vacío" },
      { fieldname: "next_route", fieldtype: "Link", options: "Van Route" },
    ],
    links: [{ link_doctype: "Van Route", link_fieldname: "nextroute" }],
    permissions: [{ ...schema.permissions[0], submit: 1, cancel: 1 }],
  }),
  "courier/doctype/van_trailer/__init__.py": "",
  "courier/doctype/van_trailer/van_trailer.json": JSON.stringify({
    doctype: "DocType",
    name: "Van Trailer",
    module: "Courier",
    fields: [{ fieldname: "plate", fieldtype: "Data" }],
    permissions: [{ role: "System Manager", read: 1 }],
    modified: MODIFIED,
  }),
  "courier/doctype/van_trailer/van_trailer.py": `
    from frappe.model.document import Document

    class Vantrailer(Document):
        pass`,
  "courier/page/van_board/van_board.json": JSON.stringify({
    doctype: "Page",
    name: "van-board",
    page_name: "van-board",
    module: "Courier",
    standard: "Yes",
    modified: MODIFIED,
  }),
  "courier/page/van_board/van_board.js": `
    function show_vans() {
        ${record('"page"')}
    }
    frappe.pages["van-board"].on_page_load = (wrapper) => $(wrapper).html('<a onclick="show_vans()">Show vans</a>');`,
  "fare_cases.py": `
    from frappe.tests import UnitTestCase

    class TestFare(UnitTestCase):
        pass`,
  "courier/doctype/van_route/van_route.py": `
    import frappe
    from frappe.model.document import Document

    class VanRoute(Document):
        def before_save(self):
            if self.van == "E":
                frappe.db.set_value("Depot Item", "A", "item_name", "Loaded")
                frappe.db.commit()

        def validate(self):
            self.flags.checks = (self.flags.checks or 0) + 1

        def validate(self):
            self.flags.checks = (self.flags.checks or 0) + 1

        def on_update(self):
            self.stop_count = 7
            self.add_stop()

        def add_stop(self):
            self.stop_count += 1

        def before_delete(self):
            self.flags.is_going = True`,
  "courier/doctype/van_route/van_route.js": `
    frappe.ui.form.on("Van Route", {
        on_load(frm) {
            ${record('"loaded"')}
            frappe.call("courier.old.api.rows").then(({ message }) => { ${record("message")} });
            frappe.call("courier.api.rows", { limit: 3 }).then(({ message }) => { ${record("message")} });
            frappe.db.get_list("Van Route", { fields: ["van"], order_by: "\`van\` asc" }).then(([row]) => { ${record("`first ${row.van}`")} });
            frm.set_query("drivr", () => ({ filters: { enabled: 1 } }));
            ${record("`query ${typeof frm.fields_dict.driver.get_query}`")}
            frm.set_value("routedate", "2026-02-03");
        },
        stops_add(frm) {
            ${record('"row"')}
        },
    });
    frappe.ui.form.on("Van route", {
        refresh(frm) {
            ${record('"refreshed"')}
        },
    });
    frappe.ui.form.on("Van Route Stop", {
        van_route_stop_remove(frm) {
            ${record('"removed"')}
        },
    });`,
  "courier/doctype/van_route/van_route_list.js": `
    frappe.listview_settings["Van Route"] = {
        add_fields: ["stopcount"],
        filters: [["statuss", "!=", "Done"]],
        formatters: { routedate: () => "Any day" },
        get_indicator(doc) {
            if (doc.distance > 100) return ["Long", "orange", "distanse,>,100"];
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
