import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FIXTURE } from "../support/bench.js";
import { served } from "../support/server.js";
import { ALONE, dedent, hooks, onVersion, ORDER, PACKAGE, testRules } from "./rule-cases.js";

const SCHEMA = ORDER.replace(".py", ".json");
const shipped = JSON.parse(readFileSync(join(FIXTURE, SCHEMA), "utf8"));
const EDITABLE = {
  [SCHEMA]: JSON.stringify({ ...shipped, fields: shipped.fields.map((field) => ({ ...field, read_only: 0 })) }),
};
const API = `${PACKAGE}/api.py`;

/** Depot Order's controller, from the body of its class. */
const order = (body, others) => ({
  ...others,
  [ORDER]: `import frappe\nfrom frappe.model.document import Document\nclass DepotOrder(Document):\n${dedent(body).replace(/^(?=.)/gm, "    ")}`,
});
const handler = (event, text) => ({
  ...hooks(`doc_events = {"Depot Order": {"${event}": "courier.api.handle"}}`),
  [API]: text,
});

testRules({
  "field-set-after-write": {
    "each way to set a field": order(`
      def on_submit(self):
          self.status = "Open"   <- warning: self.db_set("status", …), or set it in before_submit
          self.total += 1   <- warning
          self.set("customer", "x")   <- warning
          self.update({"due_date": None})   <- warning
          self.append("lines", {})   <- warning
          for line in self.get("lines"):
              line.amount = 0   <- warning: line.db_set
          self.db_set("priority", "Low")
          frappe.msgprint(self.status)`),
    "in a handler for two events, only for the later one": {
      ...hooks(`doc_events = {"Depot Order": {"validate": "courier.api.handle", "on_update": "courier.api.handle"}}`),
      [API]: `
        def handle(doc, event=None):
            if event == "validate":
                doc.status = "Open"
            else:
                doc.total = 0   <- warning`,
    },
    "in a helper, once for two hooks": order(`
      def on_update(self): self.close()
      def on_change(self): self.close()
      def close(self): self.status = "Closed"   <- warning: close(), which on_update calls`),
    "in a handler, and a function that it gives the document to": handler(
      "on_cancel",
      `
      def handle(doc, method=None):
          doc.custom_note = ""   <- warning: If custom_note is a field
          clear(1, order=doc)
      def clear(count, order):
          order.total = 0   <- warning: order.db_set`,
    ),
    "in a mixin": {
      ...hooks(`extend_doctype_class = {"Depot Order": "courier.api.Ours"}`),
      [API]: "class Ours:\n\tdef after_insert(self):\n\t\tself.total = 1   <- warning: before_insert\n",
      ...onVersion(16),
    },
    "of a DocType whose app is absent, past super()": {
      ...hooks(`override_doctype_class = {"Depot Order": "courier.api.Ours"}`),
      [API]: `
        from depot.orders import DepotOrder
        class Ours(DepotOrder):
            def on_cancel(self):
                self.customer = "may be written by the parent"
                super().on_cancel()
                self.ignore_linked_doctypes = ["Van Route"]
                self._done = True
                self.status = "Closed"   <- warning: If status is a field`,
      ...ALONE,
    },
    "silent where the value is written": order(`
      def on_update(self):
          self.status = "Open"
          self.store()
      def store(self): self.db_update()
      def on_submit(self):
          frappe.db.set_value(self.doctype, self.name, "total", 1)
          self.total = 1
          for line in self.lines:
              line.amount = 0
              line.db_update()
      def on_cancel(self):
          self.status = "Cancelled"
          unseen(self)
      def after_insert(self):
          self.store()
          self.total = 2
          self.store()`),
    "silent on what is no field, or is not meant to be saved": order(`
      def validate(self): self.set_total()
      def on_update(self):
          self.flags.done = True
          self.lines_before = []
          self.total = flt(self.total)
          self.set_total()
          self.fall_back()
      def set_total(self): self.total = 1
      def fall_back(self):
          if not self.customer:
              self.customer = "Walk-in"`),
    "silent where a handler makes the same change before the write, but not after submission": {
      ...hooks(`
        doc_events = {"Depot Order": {
            "validate": ["courier.api.weigh", "courier.api.count"],
            "on_update": "courier.api.weigh",
            "before_save": "courier.api.early",
            "after_insert": "courier.api.late",
            "on_update_after_submit": "courier.api.count",
        }}`),
      [API]: `
        def weigh(doc, method): doc.total = 2
        def early(doc, method): label(doc)
        def late(doc, method): label(doc)
        def label(doc): doc.customer = doc.name
        def count(doc, method): doc.priority = "Low"   <- warning: before_update_after_submit`,
    },
    "silent only on the very value that was set before the write": order(`
      def before_submit(self): self.status = "Open"
      def on_submit(self):
          self.status = "Open"
          self.status = "Closed"   <- warning`),
    "silent where a later hook of the action writes it": order(`
      def after_insert(self):
          self.total = 1
          self.customer = "A"   <- warning
      def on_update(self): self.db_set("total", self.total)`),
    "silent where it keeps the object in step with a write by name": handler(
      "on_submit",
      `
      def handle(doc, method):
          close(doc.name)
          doc.status = "Closed"
          copy = frappe.get_doc("Depot Order", doc.name)
          copy.total = 1
          copy.save()
          doc.total = 1
          doc.customer = "A"   <- warning
      def close(name): frappe.db.set_value("Depot Order", name, "status", "Closed")`,
    ),
    "info where a later helper reads it": order(`
      def on_submit(self):
          self.total = 1   <- info
          self.post()
      def post(self): book(self.total)`),
    "silent on another document under the same name": handler(
      "on_update",
      `
      def handle(doc, method=None):
          doc = frappe.get_doc("Van Route", doc.name)
          doc.status = "Open"`,
    ),
  },
  "save-in-hook": {
    "always, in a helper, and under a condition": order(`
      def validate(self): self.save()   <- error: without end
      def on_cancel(self): self.store()
      def store(self): self.save(ignore_permissions=True)   <- error: refuses
      def on_update(self):
          if self.flags.again:
              return
          self.save()   <- info`),
    "in a handler": handler("on_update", "def handle(order, method):\n\torder.save()   <- error\n"),
    "silent after insert and submit, on others, and when put off or switched off": order(`
      def after_insert(self): self.save()
      def on_submit(self): self.save()
      def on_update(self):
          frappe.get_doc("Van Route", "x").save()
          frappe.db.after_commit.add(lambda: self.save())
          self.fill()
      def fill(self, save=False):
          if save:
              self.save()`),
  },
  "db-set-in-change-hook": {
    always: order("\n  def on_change(self): self.db_set('total', 1)   <- error"),
    "silent under a condition, and elsewhere": order(`
      def on_change(self):
          if self.total != 1:
              self.db_set("total", 1)
      def on_update(self): self.db_set("total", 1)`),
  },
  "commit-in-hook": {
    "info where the DocType cannot be seen, and may have no submit": {
      [`${PACKAGE}/hooks.py`]: 'doc_events = {"Parcel Scan": {"on_update": "courier.api.note"}}',
      [`${PACKAGE}/api.py`]: "import frappe\ndef note(doc, method): frappe.db.commit()   <- info",
    },
    "in a hook and its helper": order(`
      def validate(self):
          frappe.db.commit()   <- warning: rolled back
          self.log()
      def log(self): self.db_set("total", 1, commit=True)   <- warning`),
    "a warning only where the action may still be refused": order(`
      def on_submit(self):
          frappe.db.commit()   <- warning: the throw on line 7
          if self.total < 0:
              frappe.throw("Too low")
          frappe.db.commit()   <- info
      def on_update(self): frappe.db.commit()   <- warning: on_submit then fails
      def on_change(self):
          if self.total:
              frappe.db.commit()   <- info
          else:
              frappe.throw("Empty")
      def on_cancel(self): frappe.db.commit()   <- warning: links to this one`),
    "in a handler on v16": {
      ...handler("on_submit", "def handle(doc, method):\n\tfrappe.db.commit()   <- warning: v16 ignores\n"),
      ...onVersion(16),
    },
    "only in the branches that the handler takes for its event": handler(
      "validate",
      `
      def handle(doc, method):
          if method == "nightly":
              frappe.db.commit()
          elif method in ("validate", "on_submit"):
              frappe.db.commit()   <- warning
          elif doc.total:
              frappe.db.commit()
          else:
              frappe.db.commit()
          if doc.total and (method not in ["validate"]):
              frappe.db.commit()
          if doc.total or method == "nightly":
              frappe.db.commit()   <- warning
          if method in EVENTS:
              frappe.db.commit()   <- warning
          if method != "nightly":
              return
          frappe.db.commit()`,
    ),
    "silent where it is marked as reviewed, or follows a change of a table": order(`
      def before_save(self):
          frappe.db.commit()  # nosemgrep
          frappe.db.commit()   <- warning
          # nosemgrep: frappe-manual-commit
          frappe.db.commit()
          frappe.db.rename_table("a", "b")
          frappe.db.commit()`),
    "silent in a spare copy of a controller": {
      [ORDER.replace(".py", " (copy).py")]: order("def validate(self): frappe.db.commit()")[ORDER],
    },
    "silent outside hooks, on load, after a failure and in tests": order(`
      def repost(self): frappe.db.commit()
      def onload(self): frappe.db.commit()
      def validate(self):
          try:
              go()
          except Exception:
              frappe.db.commit()
      def on_submit(self):
          if not frappe.in_test:
              return
          self.repost()`),
  },
  "name-from-getseries": {
    directly: order("\n  def autoname(self): self.name = getseries('DO-', 5)   <- error"),
    "through a variable, in a handler": handler(
      "autoname",
      "def handle(doc, method):\n\tnumber = naming.getseries(doc.customer, 3)\n\tdoc.name = number   <- error\n",
    ),
    "silent with the prefix in front": order("\n  def autoname(self): self.name = 'DO-' + getseries('DO-', 5)"),
    "silent where it is added afterwards": order(`
      def autoname(self):
          self.name = getseries("DO-", 5)
          self.name = f"DO-{self.name}"`),
  },
  "autoname-returns-name": {
    "and never sets it": order("\n  def autoname(self):\n      return make_autoname('DO-.###', doc=self)   <- error"),
    "silent where a helper sets it": order(`
      def autoname(self): return self.pick()
      def pick(self): self.name = "x"`),
  },
  "validate-allow-on-submit": {
    "once for a field that can change": order(
      `
      def validate(self):
          if self.total < 0:
              frappe.throw("Too low")
          self.check_status()
      def check_status(self):
          if self.status == "Closed":   <- info: checks status
              frappe.throw("Too early")
          if not self.status:
              frappe.throw("Empty")`,
      EDITABLE,
    ),
    "silent where a hook looks at it after submission": order(
      `
      def validate(self): self.check_status()
      def before_update_after_submit(self): self.check_status()
      def check_status(self):
          if self.status == "Closed":
              frappe.throw("Too early")`,
      EDITABLE,
    ),
  },
  "get-doc-in-loop": {
    "only to read, for each row": order(`
      def validate(self):
          for line in self.lines:
              item = frappe.get_doc("Depot Item", line.item)   <- info
              line.rate = item.rate
          for line in self.lines:
              other = frappe.get_doc("Depot Item", line.item)
              other.save()
          for name in names:
              frappe.get_doc("Depot Item", name).rate`),
  },
});

test("a writing tool warns of the lines that it adds, and of no others", async () => {
  const { ok } = await served(order("\n  def validate(self):\n      frappe.db.commit()"));
  const code = "self.total = 1\nif self.lines:\n    frappe.get_doc('Van Route', 'x').save()";
  const lost = await ok("add_controller_hook", { doctype: "Depot Order", event: "on_update", code, dry_run: true });
  expect(lost.match(/\[[a-z-]+]$/gm)).toEqual(["[field-set-after-write]"]);

  const guarded = { doctype: "Depot Order", event: "on_update", code: "if doc.total:\n    doc.save()", app: "courier" };
  expect(await ok("add_controller_hook", guarded)).toMatch(/^Warning: .*\[save-in-hook]$/m);
});
