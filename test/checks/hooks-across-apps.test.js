import { doctypeFile } from "../support/bench.js";
import { dedent, HOOKS, hooks, PACKAGE, ROUTE, testRules } from "./rule-cases.js";

const API = `${PACKAGE}/api.py`;
const ORDER_CLASS = "from depot.depot.doctype.depot_order.depot_order import DepotOrder\n";
const DOCUMENT = "from frappe.model.document import Document\n";

/** Courier without the one field that links to Depot, and with a hooks.py that does not require that app. */
const unlinked = (text, files) => ({
  [doctypeFile("courier", "van_route_stop", ".json")]: '{"name": "Van Route Stop", "module": "Courier", "istable": 1}',
  [HOOKS]: `${text}\napp_title = "Courier"\n`,
  ...files,
});
const installing = (mark, body) => unlinked(`after_install = "courier.api.install"${mark}\n`, { [API]: dedent(body) });

/** A third app, which Courier requires. */
const yard = (text) => ({
  "apps/yard/yard/__init__.py": "",
  "apps/yard/yard/modules.txt": "",
  "apps/yard/yard/hooks.py": `app_publisher = "Frappe Technologies"\n${text}\n`,
  "apps/yard/yard/order.py": `${ORDER_CLASS}class YardOrder(DepotOrder): pass\n`,
});
const overriding = (text, code) => ({
  ...yard('required_apps = ["depot"]\noverride_doctype_class = {"Depot Order": "yard.order.YardOrder"}'),
  [HOOKS]: `required_apps = ["yard"]\n${dedent(text)}`,
  [API]: ORDER_CLASS + DOCUMENT + dedent(code),
});
const OURS = 'override_doctype_class = {"Depot Order": "courier.api.Ours"}';
const CHOSEN = `
  if "yard" in frappe.get_installed_apps():
      override_doctype_class = {"Depot Order": "courier.api.WithYard"}
  else:
      ${OURS}`;

testRules({
  "undeclared-required-app": {
    "a Link to its DocType": { [HOOKS]: "required_apps = []   <- warning: no Depot Order for the field depot_order" },
    "a Custom Field that installing makes": installing(
      "   <- warning: Custom Field of Depot Item",
      `
      def install(): add_fields()
      def add_fields(): create_custom_fields({("User", "Depot Item"): [{"fieldname": "custom_van"}]})`,
    ),
    "imports, once for the app": unlinked('after_migrate = "courier.api.run"   <- warning: van_route.py:1', {
      [ROUTE]: `${ORDER_CLASS}class VanRoute(DepotOrder): pass\n`,
      [API]: `${ORDER_CLASS}def run(): pass\n`,
    }),
    "a hook that names its function": unlinked('after_migrate = "depot.api.run"   <- warning: in after_migrate'),
    "a Link among the custom fields of another DocType": unlinked('app_title = "Courier"   <- warning: custom_zone', {
      [`${PACKAGE}/courier/custom/user.json`]: JSON.stringify({
        doctype: "User",
        custom_fields: [{ dt: "User", fieldname: "custom_zone", fieldtype: "Link", options: "Depot Zone" }],
      }),
    }),
    "silent on hooks and custom files for its DocTypes": unlinked(
      `doc_events = {"Depot Order": {"validate": "courier.api.check"}}\n${OURS}`,
      { [API]: `${ORDER_CLASS}def check(doc, method): pass\nclass Ours(DepotOrder): pass\n` },
    ),
    "silent on guarded imports and fields": installing(
      "",
      `
      try:
          import depot
      except ImportError:
          pass
      def install():
          from depot import api
          if frappe.db.exists("DocType", "Depot Item"):
              create_custom_fields({"Depot Item": []})
          if not frappe.db.exists("DocType", "Depot Zone"):
              return
          create_custom_fields({"Depot Zone": []})`,
    ),
    "silent where the app asks for it": {
      [HOOKS]: "required_apps = []",
      [API]: 'def has_depot(): return "depot" in frappe.get_installed_apps()\n',
    },
    "silent where a required app brings it": {
      ...yard('required_apps = ["depot"]'),
      [HOOKS]: 'required_apps = ["yard"]',
    },
    "silent on a Link where another Link tells of an absent app": {
      [HOOKS]: "required_apps = []",
      [doctypeFile("courier", "van_route", ".json")]: JSON.stringify({
        name: "Van Route",
        module: "Courier",
        fields: [{ fieldname: "berth", fieldtype: "Link", options: "Harbour Berth" }],
      }),
    },
    "silent where an absent app may bring it": { [HOOKS]: 'required_apps = ["harbour"]' },
  },
  "override-conflict": {
    "a class that passes over the other app's": overriding(`${OURS}   <- warning`, "class Ours(DepotOrder): pass"),
    "silent where hooks.py chooses": overriding(CHOSEN, "class Ours(DepotOrder): pass"),
    "silent where its module chooses the base": overriding(
      OURS,
      `
      if HAS_YARD:
          from yard.order import YardOrder as Base
      else:
          Base = DepotOrder
      class Ours(Base): pass`,
    ),
  },
  "override-not-subclass": {
    "two classes of one name are told apart": {
      ...hooks(
        `override_doctype_class = {"Depot Order": "courier.api.DepotOrder"}   <- warning: courier.api.DepotOrder does not derive from depot.`,
      ),
      [API]: `${DOCUMENT}class DepotOrder(Document): pass\n`,
    },
    "silent where hooks.py chooses": overriding(CHOSEN, "class Ours(Document): pass"),
  },
  "unresolved-hook-path": {
    "a warning where the event may never come": hooks(`
      doc_events = {
          "Depot Order": {"on_submit": "courier.gone.a"},   <- error
          "Van Route": {"on_submit": "courier.gone.b"},   <- warning
          "Van Route Stop": {"validate": "courier.gone.c"},   <- warning
          "DepotOrder": {"validate": "courier.gone.d"},   <- warning
      }`),
    "info in a hook that no app reads": {
      ...hooks('van_pickers = "courier.gone.a"   <- warning\nvan_washers = "courier.gone.b"   <- info'),
      [API]: 'def pick(): return frappe.get_hooks("van_pickers")\n',
    },
  },
  "handler-signature": {
    "info where nothing fires the event": {
      ...hooks('doc_events = {"Depot Order": {"after_save": "courier.api.late", "validate": "courier.api.check"}}'),
      [API]: "def late(doc): go()   <- info\ndef check(doc): go()   <- error\n",
    },
  },
  "included-asset-not-loaded": {
    "info where the app's own build may make the file": {
      ...hooks('app_include_js = "/assets/courier/map/index.js"   <- info'),
      "apps/courier/package.json": '{"scripts": {"build": "vite build"}}',
    },
  },
});
