import { expect, test } from "vitest";
import { liveSite } from "./support/site.js";

const site = await liveSite();

const hook = (more) => site.ok("add_controller_hook", { doctype: "Depot Order", event: "validate", ...more });
const marking = (text) => `doc.flags.seen = [*(self.flags.seen or []), ${text}]`;

test("a hook fires by every route, after the owner's own code", async () => {
  const routes = ["controller", "override", ...(site.version >= 16 ? ["extend"] : []), "doc_events"];
  for (const via of routes)
    await hook({ via, app: via === "controller" ? "depot" : "courier", code: marking(`"${via}"`) });
  await hook({ app: "courier", method_name: "mark_too", code: marking("cstr(flt(doc.total))") });
  await hook({ app: "courier", doctype: "*", code: marking('_("all")') });
  await site.reload();
  const seen = await site.python(`
    frappe.get_doc(dict(doctype="Depot Item", item_code="A", item_name="A")).insert()
    frappe.get_doc(dict(doctype="Depot Order", customer="C", lines=[dict(item="A", qty=2, rate=3)])).insert().flags.seen`);
  expect(seen).toEqual([...routes, "6.0", "all"]);
});

test("a tree keeps its numbering under a new on_update", async () => {
  await hook({ doctype: "Depot Zone", event: "on_update", code: marking("self.name") });
  const zone = await site.python(`
    zone = frappe.get_doc(dict(doctype="Depot Zone", zone_name="North")).insert()
    [zone.flags.seen[-1], zone.db_get("rgt") - zone.db_get("lft")]`);
  expect(zone).toEqual(["North", 1]);
});

test("rename and print hooks get their arguments, on one of Frappe's DocTypes too", async () => {
  await hook({ doctype: "Depot Item", event: "before_rename", method_name: "shout", code: "return new.upper()" });
  await hook({
    doctype: "Depot Item",
    app: "courier",
    event: "after_rename",
    code: "frappe.flags.got = [old, new, merge]",
  });
  await hook({
    doctype: "ToDo",
    app: "courier",
    event: "before_print",
    code: 'doc.description = f"has {bool(settings)}"',
  });
  await site.reload();
  const got = await site.python(`
    frappe.get_doc(dict(doctype="Depot Item", item_code="old", item_name="B")).insert()
    frappe.rename_doc("Depot Item", "old", "new")
    todo = frappe.get_doc(dict(doctype="ToDo", description="x")).insert()
    [frappe.flags.got, "has True" in frappe.get_print("ToDo", todo.name)]`);
  expect(got).toEqual([["old", "NEW", false], true]);
});
