import { HOOKS, hooks, onVersion, PACKAGE, ROUTE, testRules } from "../checks/rule-cases.js";
import { doctypeFile } from "../support/bench.js";

const API = `${PACKAGE}/api.py`;
const FORM = doctypeFile("courier", "van_route", ".js");
const DEPOT_API = "apps/depot/depot/api.py";

const exposed = (...functions) =>
  `import frappe\n${functions.map((each) => `@frappe.whitelist()\ndef ${each}\n`).join("")}`;
const controller = (...methods) =>
  "import frappe\nfrom frappe.model.document import Document\nclass VanRoute(Document):\n" +
  methods.map((each) => `\t@frappe.whitelist()\n\tdef ${each}: pass\n`).join("");
const inForm = (body) => `frappe.ui.form.on("Van Route", { refresh(frm) {${body}\n} });`;

testRules({
  "server-argument-missing": {
    "a function": {
      [API]: `${exposed("plan(route, van, urgent=0): pass", "echo(cmd): pass")}@frappe.whitelist()\n@fill\ndef filled(a): pass`,
      [DEPOT_API]: exposed("pack(order): pass"),
      [FORM]: inForm(`
        frappe.call("courier.api.plan", { route, van });
        frappe.call("courier.api.plan", { route, vans }); <- error: no parameter for vans
        frappe.xcall("courier.api.plan"); <- error: nothing is passed for route
        const args = { route };
        frappe.call({ method: "courier.api.plan", args }); <- error: nothing is passed for van
        const grown = { route };
        grown.van = 1;
        frappe.call({ method: "courier.api.plan", args: grown });
        frappe.call("courier.api.plan", { ...more });
        frappe.call("courier.api.plan", dialog.get_values());
        frappe.call({ method: "courier.api.plan", ...options });
        frappe.call("courier.api.echo");
        frappe.call("courier.api.filled");
        frappe.call("depot.api.pack"); <- warning
        if (frappe.boot.versions.depot < "2") frappe.call("depot.api.pack");
        frappe.model.open_mapped_doc({ method: "depot.api.pack", frm });
        frappe.model.open_mapped_doc({ method: "courier.api.plan", args: { van } }); <- error: frappe.flags.args`),
    },
    "a controller's method, which gets None when nothing is sent": {
      [ROUTE]: controller("one(self, a)", "two(self, a, b)", "whole(self, args)"),
      [FORM]: inForm(`
        frm.call("one");
        frm.call("one", {}); <- error
        frm.call("two"); <- error: nothing is passed for b
        frm.call("two", { a, b });
        frm.call("two", 5);
        frm.call("whole", { a, b });`),
    },
  },
  "server-argument-unknown": {
    "a limit is a page's length": {
      [API]: exposed("rows(limit_start=0, limit_page_length=20): pass"),
      [FORM]: inForm('frappe.call("courier.api.rows", { limit: 1 }); <- warning: Did you mean limit_page_length?'),
    },
    "a function drops it": {
      [API]: exposed("plan(route, page_length=5, name=None, skip_all_user_checks=0): pass", "any(**given): pass"),
      [DEPOT_API]: exposed("pack(): return frappe.form_dict.order"),
      [FORM]: inForm(`
        frappe.call("courier.api.plan", { route, length }); <- warning: Did you mean page_length?
        frappe.call("courier.api.plan", { route, fieldname }); <- info: drops
        frappe.call("courier.api.plan", { route, user }); <- info
        frappe.call("courier.api.plan", { route, freeze: true });
        frappe.call("courier.api.plan", { rout });
        frappe.call("courier.api.any", { route });
        frappe.call("depot.api.pack", { order });`),
    },
    "a controller's method is given it, unless it takes nothing": {
      [ROUTE]: controller("none(self)", "one(self, a=1)", "whole(self, args=None)", "any(self, **given)"),
      [FORM]: inForm(`
        frm.call("none", { b }); <- info: drops
        frm.call("one", { b }); <- error: TypeError
        frappe.call({ doc: frm.doc, method: "one", args: { a } });
        frm.call("whole", { b });
        frm.call("any", { b });`),
    },
  },
  "server-argument-is-text": {
    "used as a collection": {
      [API]: exposed(
        "loop(a):\n\tif not a:\n\t\treturn\n\treturn [x for x in a]",
        "get(a):\n\tif a:\n\t\ta.get('b')",
        "key(a): return a['b']",
        "decoded(a):\n\ta = frappe.parse_json(a)\n\treturn a['b']",
        "tested(a):\n\tif isinstance(a, str):\n\t\tb = a\n\treturn a['b']",
        "text(a): return a.startswith('[')",
        "later(a, more=None):\n\tif not more:\n\t\treturn\n\treturn a[0]",
        "chosen(a, how=None):\n\tif how:\n\t\treturn a[0]",
      ),
      [ROUTE]: controller("typed(self, a: list)"),
      [FORM]: inForm(`
        frappe.call("courier.api.loop", { a: [1] }); <- warning: goes over its characters
        frappe.call("courier.api.loop", { a: frm.doc.stops }); <- warning
        frappe.call("courier.api.loop", { a: frm.doc.van });
        frappe.call("courier.api.get", { a: frm.doc }); <- warning: .get raises AttributeError
        frappe.call("courier.api.key", { a: JSON.stringify(b) }); <- warning: raises TypeError
        frappe.call("courier.api.decoded", { a: {} });
        frappe.call("courier.api.tested", { a: {} });
        frappe.call("courier.api.text", { a: {} });
        frappe.call("courier.api.later", { a: [] });
        frappe.call("courier.api.chosen", { a: [] });
        frm.call("typed", { a: [] });`),
    },
    "an annotation": {
      [API]: exposed(
        "a(a: list[str]): pass",
        "b(a: dict | None = None): pass",
        "c(a: str | list): pass",
        'd(a: "list"): pass',
      ),
      [DEPOT_API]: `from __future__ import annotations\n${exposed("e(a: list): pass")}`,
      [FORM]: inForm(`
        frappe.call("courier.api.a", { a: [] }); <- error: str | list[str]
        frappe.call("courier.api.b", { a: {} }); <- error: FrappeTypeError
        frappe.call("courier.api.c", { a: [] });
        frappe.call("courier.api.d", { a: [] });
        frappe.call("depot.api.e", { a: [] });`),
    },
    "v14 reads no annotations": {
      ...onVersion(14),
      [API]: exposed("a(a: list): pass"),
      [FORM]: 'frappe.call("courier.api.a", { a: [] });',
    },
  },
  "server-method-missing": {
    "paths outside frappe.call": {
      [API]: exposed("find_vans(): pass"),
      [FORM]: inForm(`
        frm.set_query("driver", () => ({ query: "courier.api.find_van" })); <- error: Did you mean find_vans?
        frm.set_query("driver", () => ({ query: "courier.api.find_vans" }));
        search({ query: "example.com" });
        frappe.model.open_mapped_doc({ method: "depot.old.api.find_vans", frm }); <- warning: courier.api.find_vans
        erpnext.utils.map_current_doc({ method: "courier.api.gone" }); <- error
        list.call_for_selected_items("courier.api.gone"); <- error
        window.open("/api/method/courier.api.gone?van=" + van); <- error
        window.open("/api/method/courier.api.find_" + what);
        window.open(\`/api/method/courier.api.find_\${what}\`);
        window.open(host + "/api/method/courier.api.gone");
        frappe.call({ doc: frm.doc, method: "courier.api.find_vans" }); <- error: without the document`),
    },
    "a form that a helper is given": {
      [FORM]: `${inForm("plan(frm);")}\nfunction plan(form) { frappe.call({ doc: form.doc, method: "gone" }); } <- error`,
    },
    "a class that is chosen under a condition": {
      [HOOKS]: 'import os\nif os.environ.get("A"):\n\toverride_doctype_class = {"Van Route": "courier.api.Other"}\n',
      [API]: "from frappe.model.document import Document\nclass Other(Document): pass\n",
      [ROUTE]: controller("plan(self)"),
      [FORM]: inForm('frm.call("plan");'),
    },
  },
  "server-method-not-whitelisted": {
    "a query": {
      [API]: "def find_vans(): pass",
      [FORM]: inForm('frm.set_query("driver", () => ({ query: "courier.api.find_vans" })); <- error'),
    },
    "a method that is defined under a condition": {
      [ROUTE]: `${controller("plan(self)")}\tif OLD:\n\t\tdef plan(self): pass\n`,
      [FORM]: inForm('frm.call("plan");'),
    },
  },
  "missing-required-asset": {
    "files and bundles": {
      [`${PACKAGE}/public/js/map.js`]: "",
      [`${PACKAGE}/public/js/vans.bundle.ts`]: "",
      [FORM]: `
        frappe.require(["assets/courier/js/map.js?v=2", "vans.bundle.js", "vans.bundle.ts", "https://example.com/a.js", name]);
        frappe.require(["/assets/absent/js/a.js", "/assets/courier/node_modules/a/a.js"]);
        frappe.require("/assets/courier/map.js"); <- warning: Did you mean /assets/courier/js/map.js?
        frappe.require(["van.bundle.js"]); <- warning: Did you mean vans.bundle.js?
        frappe.require("assets/js/courier.min.js"); <- warning: v13`,
    },
    "the app's own build may make it": {
      "apps/courier/package.json": '{"scripts": {"build": "vite build"}}',
      [FORM]: 'frappe.require("/assets/courier/built/main.js"); <- info',
    },
    "an absent app may have the bundle": { "apps/depot": null, [FORM]: 'frappe.require("zones.bundle.js");' },
  },
  "missing-desk-template": {
    "by file or by assignment": {
      "apps/depot/depot/public/js/zone.html": "",
      [FORM]: `
        frappe.templates["card"] = "<b></b>";
        ["zone", "card"].map(() => frappe.render_template("zone") + frappe.render_template("card"));
        frappe.render_template("<b> {{ a }}</b>");
        frappe.render_template("gone"); <- warning`,
    },
    "names that are computed": { [FORM]: 'frappe.templates[name] = text;\nfrappe.render_template("gone");' },
  },
  "script-loaded-twice": {
    "its own script": {
      ...hooks('doctype_js = {"Van Route": "courier/doctype/van_route/van_route.js"}'),
      [FORM]: 'frappe.ui.form.on("Van Route", { van(frm) { a(); } }); <- warning: hooks.py:2',
    },
    "one script for two forms": {
      ...hooks('doctype_js = {"Depot Item": "courier/doctype/van_route/van_route.js"}'),
      [FORM]: inForm("a();"),
    },
  },
  "top-level-name-clash": {
    "a script that is loaded twice clashes with itself": {
      ...hooks('doctype_js = {"Van Route": "courier/doctype/van_route/van_route.js"}'),
      [FORM]: "const A = 1; <- error: Remove its doctype_js entry\nconst B = 2;",
    },
  },
});
