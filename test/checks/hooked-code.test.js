import { ALONE, dedent, hooks, onVersion, PACKAGE, testRules } from "./rule-cases.js";

const API = `${PACKAGE}/api.py`;
const PATCHES = `${PACKAGE}/patches.txt`;
const MODULES = `${PACKAGE}/modules.txt`;
const IMPORT_ORDER = "from depot.depot.doctype.depot_order.depot_order import DepotOrder\n";

const overriding = (mark = "") => hooks(`override_doctype_class = {"Depot Order": "courier.api.Ours"}${mark}`);
const depotOverrides = (mark = "") => ({
  "apps/depot/depot/hooks.py": `override_doctype_class = {"Depot Order": "depot.api.Theirs"}${mark}\n`,
  "apps/depot/depot/api.py": `${IMPORT_ORDER}class Theirs(DepotOrder):\n\tpass\n`,
});
const UNRELATED = { [API]: "from frappe.model.document import Document\nclass Ours(Document):\n\tpass\n" };
const permissions = (mark) => ({
  ...hooks(`has_permission = {"A": "courier.api.falls", "B": "courier.api.bare", "C": "courier.api.sure"}`),
  [API]: dedent(`
    def falls(doc, user):${mark}
        if doc.owner == user:
            return True
    def bare(doc):
        if doc.public:
            return${mark}
        return False
    def sure(doc):
        if doc.public:
            return True
        elif doc.closed:
            frappe.throw("Closed")
        else:
            return False`),
});

testRules({
  "handler-signature": {
    "too few or too many parameters, at the function": {
      ...hooks(`
        doc_events = {("A", "B"): {"validate": "courier.api.one", "after_rename": "courier.api.two", "on_paid": "courier.api.own"}}
        scheduler_events = {"daily": ["courier.api.job"]}
        override_doctype_dashboards = {"A": "courier.api.dashboard"}
        has_permission = {"A": "courier.api.allowed"}`),
      [API]: `
        def one(doc):   <- error: def one(doc, method=None)
            pass
        def two(doc, method=None):   <- error: (doc, method, old, new, merge)
            pass
        def own(doc):   <- info: Nothing here fires on_paid
            pass
        def job(site):   <- error: nothing is passed for site
            pass
        def dashboard(dashboard):   <- error: no parameter named data
            pass
        def allowed(doc, permission_type):   <- error
            pass`,
    },
    "an event of the app's own that its code fires": {
      ...hooks(`doc_events = {"A": {"on_paid": "courier.api.own"}}`),
      [API]: 'def own(doc):   <- warning: For on_paid\n\tdoc.run_method("on_paid")\n',
    },
    "in hooks.py for a function of another app": {
      ...hooks(`doc_events = {"A": {"validate": "depot.api.one"}}   <- error`),
      "apps/depot/depot/api.py": "def one(doc):\n\tpass\n",
    },
    "silent on stars, defaults, decorators and an app's own arguments": {
      ...hooks(`
        doc_events = {"A": {"after_rename": ["courier.api.stars", "courier.api.wrapped"], "validate": "courier.api.more", "on_paid": "courier.api.paid"}}
        has_permission = {"A": "courier.api.allowed"}
        permission_query_conditions = {"A": "courier.api.conditions"}`),
      [API]: `
        def stars(doc, *args: str, **kwargs): pass
        @adapt
        def wrapped(doc): pass
        def more(doc, /, _, extra: int = 1, *, flag=False): pass
        def paid(doc, method, status): pass
        def allowed(doc, user=None): pass
        def conditions(user): pass`,
    },
  },
  "duplicate-handler": {
    "at the later definition, and only for a hooked function": {
      ...hooks(`doc_events = {"A": {"validate": "courier.api.check"}}`),
      [API]: `
        def check(doc, method): doc.a()
        def other(): one()
        def check(doc, method): doc.b()   <- error: line 1
        def other(): two()`,
    },
  },
  "permission-hook-returns-none": {
    "on v16": { ...permissions("   <- warning"), ...onVersion(16) },
    "silent on v15": permissions(""),
  },
  "unknown-doc-event": {
    "a hook of its own": hooks(
      `doc_events = {"Depot Order": {"get_permission_query_conditions": "courier.api.f"}}   <- warning: to the permission_query_conditions hook`,
    ),
    "look-alikes, slips, browser events and methods that are called directly": hooks(`
      doc_events = {"Depot Order": {
          "after_save": "a.b.c",   <- warning: Use on_update
          "on_sumbit": "a.b.c",   <- warning: Use on_submit
          "refresh": "a.b.c",   <- warning
          "set_total": "a.b.c",   <- warning: called directly
      }}`),
    "silent on events that code fires": {
      ...hooks(
        `doc_events = {"Depot Order": {"on_packed": "a.b.c", "after_save": "a.b.c", "on_held": "a.b.c"}, "Sales Order": {"on_paid": "a.b.c"}}`,
      ),
      "apps/depot/depot/api.py": `def pack(doc):\n\tdoc.run_method("on_packed")\n\tdoc.run_method(\n\t\t'after_save')\n`,
      [API]: `def hold(doc):\n\tevent = "on_held"\n\tdoc.run_method(event)\n`,
    },
    "only look-alikes in an app that is alone": {
      ...hooks(`
        doc_events = {"Van Route": {
            "on_payment_authorized": "a.b.c",
            "before_delete": "a.b.c",   <- warning: on_trash
        }}`),
      ...ALONE,
    },
  },
  "override-conflict": {
    "in both apps": {
      ...overriding("   <- warning: depot.api.Theirs never runs"),
      ...depotOverrides("   <- warning: this class never runs"),
      [API]: `${IMPORT_ORDER}class Ours(DepotOrder):\n\tpass\n`,
    },
    "silent where the later derives from the earlier": {
      ...overriding(),
      ...depotOverrides(),
      [API]: "from depot.api import Theirs\nclass Ours(Theirs):\n\tpass\n",
    },
  },
  "override-not-subclass": {
    "an error on v16": { ...overriding("   <- error"), ...UNRELATED, ...onVersion(16) },
    "a warning on v15": { ...overriding("   <- warning"), ...UNRELATED },
    "silent on a base that cannot be seen": {
      ...overriding(),
      [API]: "from hrms.orders import Order\nclass Ours(Order):\n\tpass\n",
      ...onVersion(16),
    },
  },
  "unresolved-patch": {
    "a missing module, a file name, and no execute() to call": {
      [PATCHES]: `
        [pre_model_sync]
        courier.patches.gone   <- error: no module
        courier.patches.good.py   <- error: Write only the module
        [post_model_sync]
        courier.events.depot_order #2   <- error: has no execute
        courier.patches.greedy   <- error: nothing is passed for site
        courier.patches.good #2024-01-01
        # courier.patches.old
        execute:frappe.delete_doc("Page", "x")
        erpnext.patches.v15_0.anything`,
      [`${PACKAGE}/patches/good.py`]: "def execute():\n\tpass\n",
      [`${PACKAGE}/patches/greedy.py`]: "def execute(site):\n\tpass\n",
    },
  },
  "malformed-patch-list": {
    "one section only": { [PATCHES]: "[post_model_sync]   <- error: [pre_model_sync]\na.b\n" },
    "a misspelt section": { [PATCHES]: "[pre_model_sync]\n[post_model_synch]   <- error: Write [post_model_sync]\n" },
    "a line before the sections": { [PATCHES]: "# Old\na.b   <- error\n[pre_model_sync]\n[post_model_sync]\n" },
    "a byte order mark": { [PATCHES]: "\uFEFF[pre_model_sync]   <- error: byte order mark\n[post_model_sync]\n" },
    "a repeat and an indented line": {
      [PATCHES]: "[pre_model_sync]\na.b\n[post_model_sync]\na.b\na.b   <- error: twice\n  a.c   <- error: indented\n",
    },
    "silent on a plain list": { [PATCHES]: "a.b\r\na.b\r\n  a.c\r\nexecute:x = [1]\r\n" },
  },
  "missing-module": {
    "no folder, or no __init__.py": {
      [MODULES]: "Courier\n\n# Old\nFleet Care   <- error: fleet_care/\nVans   <- warning: __init__.py\n",
      [`${PACKAGE}/vans/notes.py`]: "",
    },
  },
  "unlisted-module": {
    "a folder with a schema": {
      [MODULES]: "Courier   <- warning: fleet/\n",
      [`${PACKAGE}/fleet/doctype/van/van.json`]: '{"name": "Van"}',
    },
    "silent on a folder with only code": { [`${PACKAGE}/overrides/doctype/van/van.py`]: "" },
  },
  "module-name-taken": { "in the later app": { [MODULES]: "Courier\nDepot   <- warning: depot has\n" } },
});
