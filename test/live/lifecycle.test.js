import { expect, test } from "vitest";
import { liveSite } from "./support/site.js";

const site = await liveSite();

// Each action: what comes before the trace, and what is traced.
const ACTIONS = {
  insert: ["", "doc.insert()"],
  save: ["doc.insert()", "doc.save()"],
  submit: ["doc.insert()", "doc.submit()"],
  cancel: ["doc.submit()", "doc.cancel()"],
  update_after_submit: ["doc.submit(); doc.status = 'Packed'", "doc.save()"],
  delete: ["doc.insert()", "doc.delete()"],
  rename: ["doc.insert()", "frappe.rename_doc(doc.doctype, doc.name, 'RENAMED', force=True)"],
  db_set: ["doc.insert()", "doc.db_set('customer', 'B')"],
  amend: ["doc.submit(); doc.cancel(); new = order(amended_from=doc.name)", "new.insert()"],
  load: ["doc.insert()", "frappe.get_attr('frappe.desk.form.load.getdoc')(doc.doctype, doc.name)"],
  print: ["doc.submit()", "frappe.get_print(doc.doctype, doc.name)"],
  ...(site.version >= 16 && { discard: ["doc.insert()", "doc.discard()"] }),
};

const TRACE = `
import re
from frappe.model.document import Document

def order(**more):
	return frappe.get_doc(dict(doctype="Depot Order", customer="A", lines=[dict(item=item.name, qty=1)], **more))

item = frappe.get_doc(dict(doctype="Depot Item", item_code=frappe.generate_hash(), item_name="A")).insert()
doc = order()
exec(before)
trace, inside, run_method, sql = [], [], Document.run_method, frappe.db.sql

def traced_method(self, method, *args, **kwargs):
	if self.doctype == "Depot Order" and not inside:
		trace.append(method)
	inside.append(method)
	result = run_method(self, method, *args, **kwargs)
	inside.pop()
	return result

def traced_sql(query, *args, **kwargs):
	is_write = re.match(r"\\s*(insert into|update|delete from) .tabDepot Order.\\s", str(query), re.I)
	if is_write and not inside and trace[-1:] != ["Database"]:
		trace.append("Database")
	return sql(query, *args, **kwargs)

Document.run_method, frappe.local.db.sql = traced_method, traced_sql
exec(traced)
trace`;

test.for(Object.keys(ACTIONS))("explain_lifecycle gives the traced hooks and write of %s", async (action) => {
  const [before, traced] = ACTIONS[action];
  const answer = await site.ok("explain_lifecycle", { action, doctype: "Depot Order" });
  const steps = [...answer.matchAll(/^\d+\. (?!Frappe)(\w+)/gm)].map(([, name]) => name);
  expect(steps).toEqual(await site.python(TRACE, { before, traced }));
});

test.for(["insert", "submit", "cancel"])(
  "on %s, a change is saved exactly where the answer says so",
  async (action) => {
    const answer = await site.ok("explain_lifecycle", { action });
    const claims = [...answer.matchAll(/^\d+\. (\w+) \[changes are (not )?saved/gm)].map(([, event, not]) => [
      event,
      !not,
    ]);
    const code = `
    def is_saved(event):
      item = frappe.get_doc(dict(doctype="Depot Item", item_code=frappe.generate_hash(), item_name="A")).insert()
      doc = frappe.get_doc(dict(doctype="Depot Order", customer="A", lines=[dict(item=item.name, qty=1)]))
      exec(before)
      type(doc).run_method = lambda self, method, *args: self.set("customer", event) if method == event else None
      exec(traced)
      del type(doc).run_method
      return doc.db_get("customer") == event
    [[event, is_saved(event)] for event, _ in claims]`;
    const [before, traced] = ACTIONS[action];
    expect(claims.length).toBeGreaterThan(2);
    expect(await site.python(code, { claims, before, traced })).toEqual(claims);
  },
);
