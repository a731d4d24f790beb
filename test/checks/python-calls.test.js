import { API, withFrappe } from "./python-frappe.js";
import { PACKAGE, ROUTE, testRules } from "./rule-cases.js";

testRules({
  "call-signature": {
    "self as an argument, which fits where a plain class stands in for it": withFrappe(`
      from frappe.model.document import Document
      class Tools:
          def check(self, doc): ...
          def sign(self, doc): self.check(self, doc)
      class Slip(Document):
          def check(self, doc): ...
          def sign(self, doc): self.check(self, doc)  <- error`),
    "Frappe's functions": withFrappe(`
      import frappe
      from frappe.utils import flt
      frappe.throw("a", titel="b")  <- error: Did you mean title?
      frappe.throw("a", None, "b", "c")  <- error: takes 3 and gets 4
      flt()  <- error: nothing is passed for value
      frappe.get_all("A", fiters={})  <- error: Did you mean filters?
      frappe.db.get_list("A", as_dict=1)  <- error
      frappe.db.get_value("A", {}, filters={})  <- error: two values for filters
      frappe.get_value("A", field="b")  <- error
      frappe.get_all(doctype="A", fields=["b"])
      frappe.db.retype("a", cast=True)
      flt(*frappe.a.b()), flt(**{}), flt(each for each in ()), frappe.ValidationError(1, 2)`),
    "the app's functions and classes": {
      [API]: `
        import frappe
        @frappe.whitelist()
        def exposed(a): pass
        @retrying
        def wrapped(a): pass
        if frappe.flags.old:
          def chosen(a): pass
        else:
          def chosen(a, b): pass
        class Van:
          def __init__(self, plate): pass
          @classmethod
          def named(cls, name): pass
        @dataclass
        class Bus(Van): pass
        def f(given):
          exposed()  <- error
          Van()  <- error: nothing is passed for plate
          Van.named("a", "b")  <- error
          Van("a"), Van.named("a"), Van.__init__(given, "a"), Bus(), wrapped(), chosen(1)
          try: exposed(1, 2)
          except TypeError: exposed(1)
        def g(exposed):
          exposed()
          def inner(): exposed()`,
    },
    "methods on self": withFrappe("", {
      [ROUTE]: `
        from frappe.model.document import Document
        class VanRoute(Document):
          def validate(self):
            self.count()  <- error
            self.save(ignore_permission=True)  <- error: Did you mean ignore_permissions?
            super().db_set()  <- error
            self.count(1), self.plain(1), self.db_set("a", 1), self.step(1), self.swapped(1), self.unseen()
            self.swapped = print
          def count(self, rows): pass
          @staticmethod
          def plain(rows): pass
          def step(self): pass
          def swapped(self): pass
        class Express(VanRoute):
          def step(self, size): pass`,
    }),
    "Document's methods on a loaded document": withFrappe(
      `
        import frappe
        def f(other):
          route = frappe.get_doc("Van Route", "A")
          route.save(ignore_permission=True)  <- error
          frappe.get_doc({"doctype": "Van Route"}).save(1, 2)  <- error
          route.db_set("van", "A", quietly=True)
          frappe.new_doc("Unseen").save(1, 2)
          other.save(1, 2)`,
      {
        [ROUTE]:
          "from frappe.model.document import Document\nclass VanRoute(Document):\n  def db_set(self, *a, **k): pass\n",
      },
    ),
    "a function that an app replaces": withFrappe("import frappe\nfrappe.throw('a', colour='red')\n", {
      [`${PACKAGE}/patching.py`]: "import frappe\nfrappe.throw = print\n",
    }),
  },

  "enqueue-arguments": {
    "the keywords of other queues": withFrappe(`
      import frappe
      def job(van=None): pass
      frappe.enqueue(job, enqueue_in=60)  <- error: no option that delays
      frappe.enqueue(job, kwargs={"van": 1})  <- error: spread the dict`),
    "by the bench's own enqueue": withFrappe(`
      import frappe
      def job(van, lane=None): pass
      def needy(queue): pass
      def f(more):
        frappe.enqueue(job, van=1, queue="long")
        frappe.enqueue(job, **more)
        frappe.enqueue("courier.api.job", van=1, vans=2)  <- error: no parameter named vans
        frappe.enqueue(job, van=1, timeout=5)  <- error: no parameter named timeout
        frappe.enqueue(job)  <- error: nothing is passed for van
        frappe.enqueue(job, van=1, extra=2, now=True)  <- warning: drops it
        frappe.enqueue(job, van=1, lane=2)  <- warning: keeps lane for itself
        frappe.enqueue(needy, queue="long")  <- error: keeps queue for itself
        frappe.enqueue_doc("Van Route", "A", "db_set", fieldname="van")
        frappe.enqueue_doc("Van Route", "A", "db_set", value=1)  <- error: fieldname`),
  },

  "log-error-order": {
    "messages, tracebacks and exceptions": {
      [API]: `
        import frappe
        def f(answer):
          frappe.log_error("Failed", answer)
          frappe.log_error(frappe.get_traceback(), "Failed")
          frappe.log_error(answer, "Failed")  <- info: So do the calls on line 6.
          frappe.log_error(f"Got {answer}", "Failed")
          try: pass
          except OSError as error:
            frappe.log_error(error)
            frappe.log_error(error, "Failed")  <- error: TypeError`,
    },
  },

  "last-doc-never-none": {
    "tested, caught and plainly used": {
      [API]: `
        import frappe
        def f():
          route = frappe.get_last_doc("Van Route")  <- info
          if route is None: return
        def g():
          route = frappe.get_last_doc("Van Route")
          if route.van: return
        def h():
          try:
            if frappe.get_last_doc("Van Route"): return
          except frappe.DoesNotExistError: pass`,
    },
  },

  "debugging-throw": {
    "only a bare value before more work": {
      [API]: `
        import frappe
        def f(rows, reasons):
          if not rows:
            frappe.throw(str(rows))
          if reasons:
            frappe.throw(reasons)
            rows.clear()
          if len(rows) > 9:
            frappe.throw("There are too many rows")
            rows.clear()
          frappe.throw(f"here {rows}")  <- info: line 12
          rows.sort()`,
    },
  },

  "untranslated-message": {
    "only where the file translates the rest": {
      [API]: `
        import frappe
        from frappe import _
        def f(van):
          frappe.throw(_("a")), frappe.throw(_("b")), frappe.throw(_("c {0}").format(van)), frappe.throw(van)
          frappe.throw(_(f"No van {van}"))  <- info: filled in before`,
      [`${PACKAGE}/legacy.py`]: 'import frappe\nfrappe.throw("No van"), frappe.throw(frappe._("No stop"))\n',
    },
  },
});
