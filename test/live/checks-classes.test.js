import { expect, test } from "vitest";
import { HOOKS } from "../doctypes/support.js";
import { doctypeFile } from "../support/bench.js";
import { adding, plant } from "./support/faults.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const CONTROLLER = doctypeFile("courier", "van_route", ".py");
const NEW_ORDER = 'doc = frappe.new_doc("Depot Order")';

/** An override of Depot Order with one method. */
const overriding = (method) => ({
  [HOOKS]: adding('override_doctype_class = {"Depot Order": "courier.events.depot_order.Order"}'),
  "apps/courier/courier/events/depot_order.py": adding(
    `from depot.depot.doctype.depot_order.depot_order import DepotOrder\nclass Order(DepotOrder):\n\t${method}`,
  ),
});

test("super-names-parent: the hook fails", async () => {
  const files = overriding("def validate(self): super(DepotOrder, self).validate()");
  await plant(site, { rule: "super-names-parent", files });
  await expect(site.python(`${NEW_ORDER}\ndoc.run_method("validate")`)).rejects.toThrow(
    /AttributeError: 'super' object has no attribute 'validate'/,
  );
});

test("super-skipped: the original does not run", async () => {
  const total = `${NEW_ORDER}\ndoc.append("lines", dict(qty=2, rate=3))\ndoc.run_method("validate")\ndoc.total or 0`;
  await site.reload();
  expect(await site.python(total)).toBe(6);
  const files = overriding('def validate(self): self.priority = "Low"');
  await plant(site, { rule: "super-skipped", level: "warning", files });
  expect(await site.python(total)).toBe(0);
});

test("commit-in-hook: what validate wrote outlives a refused insert", async () => {
  const method = 'def validate(self):\n\t\tfrappe.db.set_default("van_mark", "kept")\n\t\tfrappe.db.commit()';
  const files = { [CONTROLLER]: (text) => `import frappe\n${text.replace("pass", method)}` };
  await plant(site, { rule: "commit-in-hook", level: "warning", files });
  await expect(site.python('frappe.new_doc("Van Route").insert()')).rejects.toThrow(/MandatoryError/);
  expect(await site.python('frappe.db.count("DefaultValue", {"defkey": "van_mark"})')).toBe(1);
});

test("undeclared-required-app: a Custom Field of a DocType that the site lacks is refused", async () => {
  const code = `from frappe.custom.doctype.custom_field.custom_field import create_custom_fields
create_custom_fields({"Harbour Berth": [dict(fieldname="custom_van", fieldtype="Data", label="Van")]})`;
  await expect(site.python(code)).rejects.toThrow(/Harbour Berth/);
});
