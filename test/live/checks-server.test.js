import { expect, test } from "vitest";
import { HOOKS } from "../doctypes/support.js";
import { doctypeFile } from "../support/bench.js";
import { adding, plant } from "./support/faults.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const CONTROLLER = doctypeFile("courier", "van_route", ".py");
const INSERT = 'doc = frappe.get_doc(dict(doctype="Van Route", van="A")).insert()';

const controller = (...methods) => ({ [CONTROLLER]: (text) => text.replace("pass", methods.join("\n\n\t")) });
const marking = (name, mark) => `def ${name}: self.flags.seen = [*(self.flags.seen or []), "${mark}"]`;
const onValidate = (name) => `"Van Route": {"validate": "courier.events.depot_order.${name}"}`;
const hooked = (hooks, ...functions) => ({
  [HOOKS]: adding(hooks),
  "apps/courier/courier/events/depot_order.py": adding(functions.join("\n")),
});
const TWO_HANDLERS = [marking("first(self, method)", "earlier"), marking("second(self, method)", "later")];

test.for([
  [
    "unresolved-hook-path",
    hooked(`doc_events.update({${onValidate("absent")}})`),
    /AttributeError: .* no attribute 'absent'/,
  ],
  [
    "handler-signature",
    hooked(`doc_events.update({${onValidate("check")}})`, "def check(): pass"),
    /TypeError: check\(\) takes 0 positional/,
  ],
  [
    "malformed-hook",
    hooked(
      'doc_events["Van Route"] = {"validate": ("courier.events.depot_order.first", "courier.events.depot_order.second")}',
      ...TWO_HANDLERS,
    ),
    /'tuple' object has no attribute/,
  ],
  ["method-signature", controller("def validate(self, method): pass"), /TypeError: .*validate\(\) missing 1 required/],
  ["super-without-parent", controller("def validate(self): super().validate()"), /AttributeError: 'super' object/],
  ["save-in-hook", controller("def on_update(self): self.save()"), /RecursionError/],
  ["db-set-in-change-hook", controller('def on_change(self): self.db_set("van", "B")'), /RecursionError/],
  [
    "field-hides-method",
    controller("def validate(self): self.van()", "def van(self): pass"),
    /TypeError: 'str' object is not callable/,
  ],
])("%s: an insert fails", async ([rule, files, error]) => {
  await plant(site, { rule, files });
  await expect(site.python(INSERT)).rejects.toThrow(error);
});

test.for([
  ["repeated-hook-key", hooked(`doc_events = {${onValidate("first")}, ${onValidate("second")}}`, ...TWO_HANDLERS)],
  [
    "hook-reassigned",
    hooked(`doc_events = {${onValidate("first")}}\ndoc_events = {${onValidate("second")}}`, ...TWO_HANDLERS),
  ],
  [
    "duplicate-handler",
    hooked(`doc_events.update({${onValidate("first")}})`, TWO_HANDLERS[0], marking("first(self, method)", "later")),
  ],
  ["duplicate-method", controller(marking("validate(self)", "earlier"), marking("validate(self)", "later"))],
])("%s: only the later code runs", async ([rule, files]) => {
  await plant(site, { rule, files });
  expect(await site.python(`${INSERT}\ndoc.flags.seen`)).toEqual(["later"]);
});

test.for([
  ["autoname-returns-name", 'return "MINE"', /^ROUTE-\d{4}$/],
  ["name-from-getseries", 'from frappe.model.naming import getseries; self.name = getseries("MINE-", 3)', /^001$/],
])("%s: the document gets another name", async ([rule, code, name]) => {
  await plant(site, { rule, files: controller(`def autoname(self): ${code}`) });
  expect(await site.python(`${INSERT}\ndoc.name`)).toMatch(name);
});

test("override-not-subclass: the controller is skipped, and v16 refuses the DocType", async () => {
  const files = hooked(
    'override_doctype_class = {"Depot Order": "courier.events.depot_order.Order"}',
    "from frappe.model.document import Document",
    "class Order(Document): pass",
  );
  await plant(site, { rule: "override-not-subclass", level: site.version >= 16 ? "error" : "warning", files });
  const validates = site.python('hasattr(frappe.new_doc("Depot Order"), "validate")');
  if (site.version >= 16) await expect(validates).rejects.toThrow(/must be a subclass/);
  else expect(await validates).toBe(false);
});

test.for([
  [
    "unresolved-patch",
    { "apps/courier/courier/patches.txt": "[pre_model_sync]\ncourier.absent\n[post_model_sync]\n" },
    /No module named 'courier.absent'/,
  ],
  ["malformed-patch-list", { "apps/courier/courier/patches.txt": "[post_model_sync]\n" }, /pre_model_sync.* not found/],
  ["missing-module", { "apps/courier/courier/modules.txt": "Courier\nAbsent\n" }, /No module named 'courier.absent'/],
])("%s: migrate fails", async ([rule, files, error]) => {
  await plant(site, { rule, files });
  await expect(site.migrate()).rejects.toThrow(error);
});

// Last, as it costs the site a DocType.
test("missing-controller-class: no document loads, and from v15 migrate deletes the DocType", async () => {
  const files = { [CONTROLLER]: (text) => text.replace("VanRoute", "Vanroute") };
  await plant(site, { rule: "missing-controller-class", files });
  await expect(site.python(INSERT)).rejects.toThrow(/ImportError/);
  await site.migrate();
  expect(await site.python('frappe.db.count("DocType", {"name": "Van Route"})')).toBe(site.version >= 15 ? 0 : 1);
});
