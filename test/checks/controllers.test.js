import { readFileSync } from "node:fs";
import { join } from "node:path";
import { doctypeFile, FIXTURE } from "../support/bench.js";
import { ALONE, dedent, hooks, onVersion, ORDER, PACKAGE, ROUTE, testRules } from "./rule-cases.js";

const API = `${PACKAGE}/api.py`;
const SCHEMA = doctypeFile("courier", "van_route", ".json");
const STOP = doctypeFile("courier", "van_route_stop", ".py");
const ZONE = doctypeFile("depot", "depot_zone", ".py");
const DOCUMENT = "from frappe.model.document import Document\n";

const route = (text) => ({ [ROUTE]: DOCUMENT + dedent(text) });
const zone = (text) => ({ [ZONE]: `from frappe.utils.nestedset import NestedSet, update_nsm\n${dedent(text)}` });
const extending = (hook, text) => ({
  ...hooks(`${hook}_doctype_class = {"Depot Order": "courier.api.Ours"}`),
  [API]: `from depot.depot.doctype.depot_order.depot_order import DepotOrder\n${dedent(text)}`,
});
const schema = (more) => JSON.stringify({ ...JSON.parse(readFileSync(join(FIXTURE, SCHEMA), "utf8")), ...more });
const stop = (mark) => ({
  [STOP]: `${DOCUMENT}class VanRouteStop(Document):\n\tdef autoname(self): go()\n\tdef validate(self): go()${mark}\n`,
});

testRules({
  "missing-controller-class": {
    "a misnamed class": route(
      "class Failure(Exception): pass\nclass Vanroute(Document): pass   <- error: Rename Vanroute to VanRoute\n",
    ),
    "an exception is no guess": {
      [ROUTE]: "class Failure(Exception): pass   <- error: Add class VanRoute(Document)\n",
    },
    "a class that is no Document": route("class VanRoute: pass   <- error\n"),
    "no file, at the schema": { [ROUTE]: null, [SCHEMA]: `${schema()}   <- error: deletes the DocType` },
    "silent on an imported class": {
      [ROUTE]: "from courier.api import VanRoute\n",
      [API]: `${DOCUMENT}class VanRoute(Document): pass\n`,
    },
    "silent on a custom DocType": { [ROUTE]: null, [SCHEMA]: schema({ custom: 1 }) },
  },
  "look-alike-hook": {
    "names that Frappe never calls": route(`
      class VanRoute(Document):
          def after_save(self): go()   <- warning: Rename it to on_update
          def before_delete(self): go()   <- warning: on_trash
          def valdiate(self): go()   <- warning: validate
          def onSubmit(self): go()   <- warning: on_submit
          # self.after_save()`),
    "in an override of an absent DocType": {
      ...extending("override", "class Ours(DepotOrder):\n\tdef after_submit(self): go()   <- warning\n"),
      ...ALONE,
    },
    "silent where it is called, named, whitelisted or in another kind of class": route(`
      class VanRoute(Document):
          def on_update(self):
              self.after_save()
              self.run_method("on_delete")
          def after_save(self): go()
          def on_delete(self): go()
          @frappe.whitelist()
          def after_cancel(self): go()
          def validate_van(self): go()
          def before_delete(self): pass
      class Importer:
          def after_update(self): go()`),
  },
  "duplicate-method": {
    "at the later one": route(`
      class VanRoute(Document):
          def validate(self): one()
          def total(self): one()
          def validate(self): two()   <- error: line 3
          def total(self): one()   <- info`),
    "silent on properties and branches": route(`
      class VanRoute(Document):
          @property
          def size(self): return 1
          @size.setter
          def size(self, value): go()
          if NEW:
              def validate(self): one()
          else:
              def validate(self): two()`),
  },
  "misplaced-hook": {
    "outside the class, inside a method, or the other way round": route(`
      class VanRoute(Document):
          def validate(self):
              go()
              def on_trash(self): go()   <- warning: inside the function validate
          def on_doctype_update(self): go()   <- warning: in the module
      def on_update(self): go()   <- warning: outside the class`),
    "silent where hooks.py or code refers to it": {
      ...route(`
        class VanRoute(Document):
            def validate(self): validate(self)
        def validate(doc): go()
        def on_update(doc, method): go()
        def on_trash(doc): go()
        def on_doctype_update(): go()`),
      ...hooks(`doc_events = {"User": {"on_update": "courier.courier.doctype.van_route.van_route.on_update"}}`),
      [API]: "from courier.courier.doctype.van_route.van_route import on_trash\n",
    },
  },
  "method-signature": {
    "a handler's parameters, or too few": route(`
      class VanRoute(Document):
          def validate(self, method): go()   <- error: def validate(self)
          def after_rename(self, old, new): go()   <- error
          def before_print(self): go()   <- error
          def on_recurring(self, doc, repeat): go()   <- error: reference_doc`),
    "silent on a child table, whose parent calls it": {
      [STOP]: `${DOCUMENT}class VanRouteStop(Document):\n\tdef validate(self, route): go()\n`,
    },
    "silent on defaults, stars and other names": route(`
      class VanRoute(Document):
          def validate(doc, method=None): go()
          def after_rename(self, olddn, newdn, merge=False): go()
          def before_print(self, *args): go()
          def on_recurring(self, **kwargs): go()`),
  },
  "super-without-parent": {
    "on Document, even with no Frappe here": {
      ...route("class VanRoute(Document):\n\tdef validate(self):\n\t\tsuper(VanRoute, self).validate()   <- error\n"),
      ...ALONE,
    },
    "in a mixin, against its DocType": {
      ...extending(
        "extend",
        "class Ours:\n\tdef validate(self): super().validate()\n\tdef on_trash(self): super().on_trash()   <- error\n",
      ),
      ...onVersion(16),
    },
    "silent under hasattr, and on other methods": route(`
      class VanRoute(Document):
          def validate(self):
              if hasattr(super(), "validate"):
                  super().validate()
          def save(self): super().save()`),
    "silent on a hook that a minor release gave to NestedSet": {
      [ROUTE]:
        "from frappe.utils.nestedset import NestedSet\nclass VanRoute(NestedSet):\n\tdef after_insert(self): super().after_insert()\n",
      ...ALONE,
    },
    "silent where the base cannot be seen": {
      ...extending("override", "class Ours(DepotOrder):\n\tdef on_trash(self): super().on_trash()\n"),
      ...ALONE,
    },
  },
  "super-names-parent": {
    "where nothing after the parent has the method": extending(
      "override",
      `
      class Ours(DepotOrder):
          def validate(self): super(DepotOrder, self).validate()   <- error: To reach DepotOrder.validate
          def set_total(self): super(DepotOrder, self).set_total()   <- error
          def on_cancel(self): super(Ours, self).on_cancel()
          def before_submit(self):
              if hasattr(super(DepotOrder, self), "before_submit"):
                  super(DepotOrder, self).before_submit()`,
    ),
    "silent where a later class has it": extending(
      "override",
      `
      class Middle(DepotOrder):
          def validate(self): go()
          def __init__(self): go()
      class Ours(Middle):
          def validate(self): super(Middle, self).validate()
          def __init__(self): super(Middle, self).__init__()`,
    ),
    "silent where a later class cannot be seen": extending(
      "override",
      "from remote import Base\nclass Ours(DepotOrder, Base):\n\tdef validate(self): super(DepotOrder, self).validate()\n",
    ),
  },
  "super-skipped": {
    "two classes of one name are told apart": {
      ...hooks(`override_doctype_class = {"Depot Order": "courier.api.DepotOrder"}`),
      [API]: `
        from depot.depot.doctype.depot_order.depot_order import DepotOrder
        class DepotOrder(DepotOrder):
            def validate(self): go()   <- warning: depot_order.DepotOrder.validate`,
    },
    "silent on each way to reach the parent": extending(
      "override",
      `
      original = DepotOrder.on_cancel
      def run_parent(order): DepotOrder.before_submit(order)
      class Ours(DepotOrder):
          def validate(self):
              parent = super()
              parent.validate()
          def before_submit(self): run_parent(self)
          def on_cancel(self): original(self)`,
    ),
    "a hook of another document is not the parent's": extending(
      "override",
      "class Ours(DepotOrder):\n\tdef validate(self): other.validate()   <- warning\n",
    ),
    "info where it is emptied or rewritten, and silent where nothing is left out": {
      [ORDER]:
        DOCUMENT +
        dedent(`
        class DepotOrder(Document):
            def validate(self):
                self.set_total()
                check_credit(self)
            def on_submit(self): self.reserve()
            def on_cancel(self): self.release()
            def on_trash(self): frappe.throw("An order that was delivered must stay")`),
      ...extending(
        "override",
        `
        class Ours(DepotOrder):
            def validate(self): self.set_total()   <- info: leaves out check_credit()
            def on_submit(self): pass   <- info
            def on_cancel(self):
                self.release()
                go()
            def on_trash(self):
                if self.total:
                    frappe.throw("An order that was delivered must stay")`,
      ),
    },
    "info where the call is commented out, and silent on a copy": extending(
      "override",
      `
      class Ours(DepotOrder):
          def validate(self):   <- info
              # super().validate()
              go()
          def before_submit(self): self.status = "Open"`,
    ),
    "silent where the DocType's own class hides it too": {
      "apps/depot/depot/base.py": `${DOCUMENT}class Ledger(Document):\n\tdef validate(self): post()\n`,
      [ORDER]: "from depot.base import Ledger\nclass DepotOrder(Ledger):\n\tdef validate(self): go()\n",
      ...extending("override", "from depot.base import Ledger\nclass Ours(Ledger):\n\tdef validate(self): ours()\n"),
    },
    "silent where the base is chosen under a condition": extending(
      "override",
      "if NEW:\n\tBase = Document\nelse:\n\tBase = DepotOrder\nclass Ours(Base):\n\tdef validate(self): go()\n",
    ),
    "in an override": extending(
      "override",
      `
      class Ours(DepotOrder):
          def validate(self): go()   <- warning: DepotOrder.validate
          def before_submit(self): DepotOrder.before_submit(self)
          def on_cancel(self): self.release()
          def release(self): super().on_cancel()
          def on_trash(self): go()`,
    ),
    "in a mixin": {
      ...extending("extend", "class Ours:\n\tdef validate(self): go()   <- warning\n"),
      ...onVersion(16),
    },
    "silent in an ordinary subclass": {
      [ROUTE]:
        "from depot.depot.doctype.depot_order.depot_order import DepotOrder\nclass VanRoute(DepotOrder):\n\tdef validate(self): go()\n",
    },
  },
  "tree-update-skipped": {
    "an on_update of its own": zone("class DepotZone(NestedSet):\n\tdef on_update(self): go()   <- warning\n"),
    "silent on super()": zone("class DepotZone(NestedSet):\n\tdef on_update(self): super().on_update()\n"),
    "silent on update_nsm in a helper": zone(
      "class DepotZone(NestedSet):\n\tdef on_update(self): self.move()\n\tdef move(self): update_nsm(self)\n",
    ),
  },
  "hook-on-child-table": {
    "a method and a doc_events entry": {
      ...stop("   <- warning: (Van Route)"),
      ...hooks(`doc_events = {"Depot Order Line": {"on_update": "a.b.c"}}   <- warning`),
    },
    "info where the parent calls it": {
      ...stop("   <- info"),
      ...route("class VanRoute(Document):\n\tdef validate(self):\n\t\tfor stop in self.stops: stop.validate()\n"),
    },
    "silent on an empty hook": {
      [STOP]: `${DOCUMENT}class VanRouteStop(Document):\n\tdef validate(self):\n\t\t"Later."\n\t\tpass\n`,
    },
    "info where rows are saved by themselves": {
      ...stop("   <- info"),
      [API]: 'def deliver(name):\n\tfrappe.get_doc("Van Route Stop", name).save()\n',
    },
  },
  "submit-hook-not-submittable": {
    "on a DocType that is not": route("class VanRoute(Document):\n\tdef on_submit(self): go()   <- info\n"),
    "silent under a tuple key": hooks(`doc_events = {("Depot Order", "Van Route"): {"on_submit": "a.b.c"}}`),
  },
  "event-not-in-version": {
    "discard on v15": {
      [ORDER]: `${DOCUMENT}class DepotOrder(Document):\n\tdef on_discard(self): go()   <- warning\n`,
      ...hooks(`doc_events = {"Depot Order": {"before_discard": "a.b.c"}}   <- warning`),
    },
    "silent on v16": { ...hooks(`doc_events = {"Depot Order": {"before_discard": "a.b.c"}}`), ...onVersion(16) },
  },
  "incomplete-virtual-doctype": {
    "missing methods, and a list method with self": {
      [SCHEMA]: schema({ is_virtual: 1 }),
      ...route(`
        class VanRoute(Document):   <- warning: lacks delete, get_stats
            def db_insert(self): pass
            def load_from_db(self): pass
            def db_update(self): pass
            def get_list(self, args): pass   <- warning: @staticmethod
            @staticmethod
            def get_count(args): pass`),
    },
    "info where it is only read": {
      [SCHEMA]: schema({ is_virtual: 1 }),
      ...route(`
        class VanRoute(Document):   <- info: lacks db_insert, db_update, delete
            def load_from_db(self): pass
            get_list = get_count = get_stats = staticmethod(fetch)`),
    },
    "silent where a base may have them": {
      [SCHEMA]: schema({ is_virtual: 1 }),
      [ROUTE]: "from remote.base import Remote\nclass VanRoute(Remote): pass\n",
    },
  },
});
