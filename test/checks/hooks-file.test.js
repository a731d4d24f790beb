import { readFileSync } from "node:fs";
import { join } from "node:path";
import { doctypeFile, FIXTURE } from "../support/bench.js";
import { ALONE, hooks, onVersion, PACKAGE, testRules } from "./rule-cases.js";

const HANDLER = "courier.events.depot_order.on_cancel";
const SCRIPT = "public/js/depot_order.js";
const ITEM = doctypeFile("depot", "depot_item", ".json");

testRules({
  "repeated-hook-key": {
    "a DocType or an event twice, at the later one": hooks(`
      doc_events = {
          "Depot Order": {"validate": "a.b.first"},
          'Depot Order': {   <- error: never sees "validate": "a.b.first".
              "on_update": "a.b.c",
              "on_update": ["a.b.d"],   <- error
          },
      }`),
    "each lost handler is named, up to a limit": hooks(`
      doc_events = {
          "A": {"validate": ["a.b", "a.c"], "on_trash": ["a.d", "a.e", "a.f"]},
          "A": {},   <- error: "validate": "a.b", "validate": "a.c", "on_trash": "a.d", "on_trash": "a.e" and 1 more
      }`),
    "a key that is a variable or a tuple": hooks(`
      ORDER = "Depot Order"
      doc_events = {
          "Depot Order": {"validate": "a.b.c"},
          ORDER: {"validate": "a.b.d"},   <- error
          ("A", "B"): {"validate": "a.b.c"},
          ("A", "B"): {"on_trash": "a.b.c"},   <- error
      }`),
    "silent where nothing is lost": hooks(`
      doctype_js = {"A": "a.js", "A": "a.js", "B": "b.js", "B": ["b.js", "c.js"], "C": [], "C": "c.js"}
      doc_events = {"A": {"validate": "a.b.c"}, "B": {"validate": "a.b.d"}}`),
  },
  "hook-reassigned": {
    "a second assignment": hooks(`
      app_include_js = "one.js"
      doc_events = {"A": {"validate": "a.b.c"}}
      app_include_js = ["two.js"]   <- error: line 2
      doc_events = {}   <- error`),
    "a key replaced by subscript or update": hooks(`
      doc_events = {"A": {"validate": "a.b.c"}, "B": {"validate": "a.b.c"}}
      doc_events["A"] = {"on_update": "a.b.c"}   <- error
      doc_events.update({"B": {"on_trash": "a.b.c"}})   <- error`),
    "silent where the old value is used, empty or under a condition": hooks(`
      import os
      doc_events = {}
      doc_events = {"A": {"validate": "a.b.c"}}
      doc_events["B"] = {"validate": "a.b.c"}
      doc_events = {**doc_events, "C": {}}
      app_include_js = ["one.js"]
      app_include_js += ["two.js"]
      name = "x"
      app_title = name
      name = "y"
      if os.environ.get("CI"):
          app_include_js = []`),
  },
  "malformed-hook": {
    "tuples, sets and joined names": hooks(`
      doc_events = {
          "Depot Order": {"validate": ("a.b.c", "a.b.d")},   <- error: tuple
          "Depot Item": {"validate": {"a.b.c"}},   <- error: set
          "Depot Zone, Van Route": {"validate": "a.b.c"},   <- error: ("Depot Zone", "Van Route")
          "User": "a.b.c",   <- error: dict by event
      }
      after_install = "a.b.c",   <- error: trailing comma
      doctype_js = {("Depot Order", "Van Route"): "${SCRIPT}"}   <- error
      scheduler_events = {"cron": ["a.b.c"]}   <- error`),
    "a function in place of its path": hooks(`
      from courier.events.depot_order import on_cancel
      doc_events = {"Depot Order": {"on_cancel": on_cancel}}   <- error`),
    "silent on tuple keys, brackets and an app's own hooks": hooks(`
      names = ["Depot Order", "Van Route"]
      doc_events = {tuple(names): {"validate": ("a.b.c")}, ("A", "B"): {"validate": ["a.b.c"]}}
      my_pairs = ("a", "b")`),
  },
  "unresolved-hook-path": {
    "silent on an override of login, which Frappe never looks up": hooks(`
      override_whitelisted_methods = {
          "login": "courier.gone.enter",
          "logout": "courier.gone.leave",   <- error
      }`),
    "a missing function or module, in any hook that Frappe reads": hooks(`
      doc_events = {"Depot Order": {"on_cancel": "${HANDLER}l"}}   <- error: Did you mean on_cancel
      scheduler_events = {"cron": {"0 1 * * *": ["courier.tasks.nightly"]}}   <- error: never runs
      after_install = "courier.events.depot_order"   <- error: is a module
      boot_session = "depot.boot.extend"   <- error
      before_migrate = "courier.courier.events.depot_order.on_cancel"   <- error: Write "${HANDLER}"
      after_migrate = "courier.courier.doctype.van_route.van_route.VanRoute.save"   <- error: is a class
      auth_hooks = ["${HANDLER}" "${HANDLER}"]   <- error: comma`),
    "a warning without the app's name, or in a hook of other apps": hooks(`
      after_install = "events.depot_order.on_cancel"   <- warning: Write "${HANDLER}"
      regional_overrides = {"France": {"depot.x.y": "courier.regional.france.tax"}}   <- info`),
    "a warning under an event that Frappe never fires": hooks(
      `doc_events = {"Depot Order": {"onchange": "courier.gone.handle"}}   <- warning: fires onchange`,
    ),
    "silent on re-exports, modules for Jinja, absent apps and file names": {
      ...hooks(`
        after_install = ["courier.api.on_cancel", "payments.utils.setup"]
        jinja = {"methods": ["courier.events.depot_order"]}
        override_whitelisted_methods = {"depot.old.name": "${HANDLER}"}
        email_css = "courier.bundle.css"`),
      [`${PACKAGE}/api.py`]: "from .events.depot_order import *\n",
    },
  },
  "misspelt-hook-doctype": {
    "case, a plural or a slip": hooks(`
      doc_events = {
          "depot order": {},   <- warning: "Depot Order"
          ("Van Routes", "Depot Item"): {},   <- warning
      }
      doctype_js = {"Depot Tranfser": "${SCRIPT}"}   <- warning`),
    "silent on what may be an absent app's": hooks(
      `doc_events = {"Sales Invoice": {}, "Car Route": {}, "Ban Route": {}, "*": {}}`,
    ),
  },
  "unread-hook": {
    "a slip, or a hook that is gone": hooks(`
      doc_event = {"A": {"validate": "a.b.c"}}   <- warning: doc_events
      jenv = {"methods": ["x:a.b.c"]}   <- warning: jinja`),
    "silent where something reads the name": {
      ...hooks(`
        doc_event = {"A": {"validate": "a.b.c"}}
        doc_events = doc_event
        doctype_css = {"A": "a.css"}
        van_providers = ["a.b.c"]`),
      [`${PACKAGE}/styles.py`]: 'import frappe\nSTYLES = frappe.get_hooks("doctype_css")\n',
    },
  },
  "hook-not-in-version": {
    "a mixin on v15": hooks(`extend_doctype_class = {"Depot Order": "a.b.C"}   <- warning`),
    "silent on v16": { ...hooks(`extend_doctype_class = {"Depot Order": "a.b.C"}`), ...onVersion(16) },
    "silent where the version is a guess": { ...hooks(`after_build = "a.b.c"`), ...ALONE },
  },
  "invalid-schedule": {
    "an unknown frequency or a short cron expression": hooks(`
      scheduler_events = {
          "dayly": ["a.b.c"],   <- error: daily
          "daily_maintenance": ["a.b.c"],   <- warning
          "cron": {"0 1 * *": ["a.b.c"]},   <- error
      }`),
    "silent on the real ones": hooks(
      `scheduler_events = {"all": ["a.b.c"], "weekly_long": ["a.b.c"], "later": [], "cron": {"0/15 * * * *": ["a.b.c"], "@daily": ["a.b.c"]}}`,
    ),
  },
  "hooked-script-not-loaded": {
    "a missing or scrubbed file, a wildcard, a child and a custom DocType": {
      ...hooks(`
        doctype_js = {
            "Depot Order": "public/js/depot_ordr.js",   <- error: Did you mean ${SCRIPT}
            "Van Route": "scripts/Van-Route.js",   <- error: scripts/van_route.js
            "*": "${SCRIPT}",   <- error
            "Depot Order Line": "${SCRIPT}",   <- error: (Depot Order, Depot Transfer)
            "Depot Item": "${SCRIPT}",   <- error: Client Script
        }
        doctype_list_js = {"Sales Order": ["${SCRIPT}", "courier/${SCRIPT}"]}   <- error
        page_js = {"point-of-sale": "public/js/pos.js"}   <- warning`),
      [`${PACKAGE}/scripts/Van-Route.js`]: "",
      [ITEM]: JSON.stringify({ ...JSON.parse(readFileSync(join(FIXTURE, ITEM), "utf8")), custom: 1 }),
    },
    "a file in the module's folder": {
      ...hooks(`doctype_js = {"Depot Order": "public/js/deep.js"}   <- error: write "courier/public/js/deep.js"`),
      [`${PACKAGE}/courier/public/js/deep.js`]: "",
    },
    "silent on a leading slash, capitals under public/ and an absent DocType": {
      ...hooks(`doctype_js = {"Sales Order": ["/${SCRIPT}", "public/js/Sales-Order.js"]}`),
      [`${PACKAGE}/public/js/Sales-Order.js`]: "",
    },
  },
  "included-asset-not-loaded": {
    "a bundle by its path, a path in the package, and missing files": {
      ...hooks(`
        app_include_js = [
            "/assets/courier/js/courier.bundle.js",   <- error: "courier.bundle.js"
            "/assets/courier/courier.bundle.js",   <- error: 404
            "${SCRIPT}",   <- error: "/assets/courier/js/depot_order.js"
            "couriers.bundle.js",   <- warning
            "/assets/courier/js/gone.js",   <- warning
            "/assets/js/courier.min.js",   <- warning: v13
        ]
        app_include_css = "theme.bundle.scss"   <- error: "theme.bundle.css"`),
      [`${PACKAGE}/public/js/courier.bundle.js`]: 'import "./depot_order";\n',
      [`${PACKAGE}/public/scss/theme.bundle.scss`]: "",
    },
    "silent on what loads, or cannot be seen": {
      ...hooks(`
        app_include_js = ["/assets/courier/js/depot_order.js?v=2", "https://example.com/x.bundle.js", "/assets/erpnext/js/x.js", "/assets/courier/dist/x.js"]
        web_include_css = "theme.bundle.css"`),
      [`${PACKAGE}/public/scss/theme.bundle.scss`]: "",
    },
  },
  "handler-registered-twice": {
    "under a tuple and a name": hooks(`
      doc_events = {
          ("Depot Order", "Van Route"): {"on_cancel": "${HANDLER}"},
          "Depot Order": {"on_cancel": "${HANDLER}"},   <- warning
      }`),
    "by two apps, at the later": {
      "apps/depot/depot/hooks.py": `doc_events = {"*": {"on_cancel": "${HANDLER}"}}\n`,
      ...hooks(`doc_events = {"Depot Order": {"on_cancel": "${HANDLER}"}}   <- warning: depot/hooks.py:1`),
    },
    "silent on other events and DocTypes": hooks(
      `doc_events = {"A": {"validate": "a.b.c", "on_trash": "a.b.c"}, "B": {"validate": "a.b.c"}}`,
    ),
  },
});
