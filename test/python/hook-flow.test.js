import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";
import { fired, onlyAddsPython } from "./support/run.js";

const ITEM = doctypeFile("depot", "depot_item", ".py");
const HEAD = "import frappe\nfrom frappe.model.document import Document\n";
const CODE = 'frappe.log(_("new"))';
const REQUEST = { doctype: "Depot Item", event: "validate", code: CODE };
const controller = (body) =>
  `${HEAD}class DepotItem(Document):\n\tdef validate(self):\n\t\t${body.replaceAll("\n", "\n\t\t")}\n`;

test("the code runs, however the method ends and whatever names it has taken", async () => {
  const bench = await served();
  for (const body of [
    "if self.name:\n\treturn 1\nelif self.lines:\n\treturn 2\nelse:\n\traise ValueError",
    "try:\n\treturn 1\nexcept ValueError:\n\treturn 2",
    `a = 1; return; ${CODE}`,
    "for _ in self.lines: pass",
    "if not self.name:\n\timport frappe",
  ]) {
    bench.write(ITEM, controller(body));
    expect(await bench.ok("add_controller_hook", REQUEST), body).not.toContain("early return");
    expect(fired(bench, "Depot Item", "validate"), body).toEqual(["new"]);
    expect(onlyAddsPython(controller(body).replace("1; ", "1"), bench.read(ITEM)), body).toBe(true);
    expect(await bench.ok("add_controller_hook", REQUEST), body).toMatch(/^No change/);
  }
});

test("what keeps the new code or the old from working is warned of", async () => {
  const bench = await served();
  const plain = controller("pass");
  const tree =
    "from frappe.utils.nestedset import NestedSet\nclass DepotItem(NestedSet):\n\tdef on_update(self): pass\n";
  for (const [text, more, warning] of [
    [controller("return self.check()"), { code: "if self.name:\n\treturn" }, /old ending never runs/],
    [controller("total = 1\nreturn total"), { code: "total = 2" }, /assigns total/],
    [plain, { code: "today = today()" }, /code has a variable "today"/],
    [`_ = None\n${plain}`, {}, /file has a variable "_"/],
    [plain.replace("(self)", "(self, method)"), {}, /TypeError.*nothing is passed for method/],
    [`${plain}DepotItem.validate = print\n`, {}, /py:7: this replaces validate/],
    [`${HEAD}class DepotItem(Document):\n\tif False:\n\t\tdef validate(self): pass\n`, {}, /only under a condition/],
    [tree, { event: "on_update" }, /hides NestedSet's/],
    [plain, { event: "after_insert", code: "doc.save()" }, /saves its own document/],
  ]) {
    bench.write(ITEM, text);
    expect(await bench.ok("add_controller_hook", { ...REQUEST, ...more })).toMatch(warning);
  }
  bench.write(ITEM, plain.replace("\tdef", "\t@staticmethod\n\tdef"));
  expect(await bench.refused("add_controller_hook", REQUEST)).toContain("not a plain function");
});

test("a handler is shared only where the code would run, and is registered only if it has no other code", async () => {
  const bench = await served();
  const [hooks, events] = ["apps/courier/courier/hooks.py", "apps/courier/courier/events/depot_item.py"];
  const registered = 'doc_events = {"Depot Item": {"validate": "courier.events.depot_item.validate"}}\n';
  const request = { ...REQUEST, app: "courier", code: "frappe.log(method)" };
  for (const [entries, handlers] of [
    [registered, "def validate(d, m):\n\tpass\n"],
    [registered, "def validate(*args):\n\tpass\n"],
    [registered, "def validate(d, m):\n\tif d.name: return\nvalidate_depot_item = None\n"],
    ["", "def validate(doc, method):\n\tfrappe.log(method)\n\tfrappe.log('old')\n"],
  ]) {
    bench.write(hooks, entries);
    bench.write(events, `import frappe\n${handlers}`);
    await bench.ok("add_controller_hook", request);
    expect(fired(bench, "Depot Item", "validate"), handlers).toEqual(["validate"]);
    expect(await bench.ok("add_controller_hook", request), handlers).toMatch(/^No change/);
  }
});
