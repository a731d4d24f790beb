import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { served } from "../support/server.js";
import { python } from "./support/run.js";

/** Runs the answer's JavaScript, and gives what it passes to `frm.call` or `frappe.call`. */
async function callIn(answer, values) {
  let sent;
  const call = (...args) => (sent = args);
  const [script] = /const \{ message \}.*/.exec(answer);
  await runInNewContext(`(async () => { ${script} })()`, {
    ...values,
    frappe: { call },
    frm: { call, doc: { name: "ORD-1" } },
  });
  return sent;
}

describe("add_whitelisted_method", () => {
  const REQUEST = {
    doctype: "Depot Order",
    name: "pack",
    parameters: [{ name: "note", default: 'a "b"\\' }, "qty: float"],
    code: "return [doc.name, qty, note]",
  };
  const CALL = "[attribute(method)(**args), frappe.logged]";

  test("on the controller, the answer's frm.call reaches it", async () => {
    const bench = await served();
    const request = { ...REQUEST, methods: ["POST"], permission: "submit" };
    const [method, args] = await callIn(await bench.ok("add_whitelisted_method", request), { qty: 2, note: undefined });
    const code = 'method = getattr(document("Depot Order"), method)\n[method(**args), method.methods, frappe.logged]';
    expect(python(bench, code, { method, args })).toEqual([["ONE", 2, 'a "b"\\'], ["POST"], ["submit ONE"]]);
    expect(await bench.ok("add_whitelisted_method", request)).toMatch(/^No change[^]*frm\.call/);
    expect(await bench.refused("add_whitelisted_method", { ...request, code: "return 1" })).toMatch(/already there/);
  });

  test("at module level it checks permission, and converts what v14 leaves as text", async () => {
    const bench = await served({}, { version: 14 });
    const request = { ...REQUEST, app: "courier", parameters: ["qty: float", "note: list"] };
    const [options] = await callIn(await bench.ok("add_whitelisted_method", request), { qty: "2.5", note: "[1]" });
    expect(python(bench, CALL, options)).toEqual([["ORD-1", 2.5, [1]], ["write ORD-1"]]);

    const getter = { doctype: "Depot Order", level: "module", name: "count", methods: ["GET"], code: "return 3" };
    const [plain] = await callIn(await bench.ok("add_whitelisted_method", getter));
    expect(plain.type).toBe("GET");
    expect(python(bench, CALL, { args: {}, ...plain })).toEqual([3, ["read Depot Order"]]);
  });

  test("where no class can take it, it goes to module level, and a row is checked on its parent", async () => {
    const bench = await served();
    const row = 'Document.parenttype, Document.parent = "Depot Order", "PARENT"\n';
    for (const [more, name, checked] of [
      [{ name: "total" }, "ORD-1", "ORD-1"],
      [{ app: "courier", level: "controller" }, "ORD-1", "ORD-1"],
      [{ doctype: "Depot Order Line" }, "ROW", "PARENT"],
    ]) {
      const answer = await bench.ok("add_whitelisted_method", { ...REQUEST, permission: "print", ...more });
      expect(answer).toContain("So it is at module level");
      const [options] = await callIn(answer, { qty: 2, note: "", cdn: "ROW" });
      expect(python(bench, row + CALL, options)).toEqual([[name, 2, ""], [`print ${checked}`]]);
    }
  });

  test("a chosen module takes it, and the answer has its URL", async () => {
    const bench = await served();
    const code = '"""Packs."""\ndoc = doc.name\nreturn [doc, name, count]';
    const request = { ...REQUEST, code, parameters: [{ name: "count", type: "Optional[integer]" }] };
    const answer = await bench.ok("add_whitelisted_method", { ...request, module: "api/orders.py" });
    const [, method] = /REST: POST \/api\/method\/(depot\.api\.orders\.pack), with name, count/.exec(answer);
    const call = 'pack = attribute(method)\n[pack("A", 1), pack.__doc__]';
    expect(python(bench, call, { method })).toEqual([["A", "A", 1], "Packs."]);
    expect(await bench.ok("add_whitelisted_method", { ...request, module: "depot.api.orders" })).toMatch(/^No change/);
  });

  test("a method that an override leaves out is warned of", async () => {
    const bench = await served({
      "apps/courier/courier/hooks.py": 'override_doctype_class = {"Depot Order": "courier.other.Other"}\n',
      "apps/courier/courier/other.py": "class Other: pass\n",
    });
    expect(await bench.ok("add_whitelisted_method", REQUEST)).toMatch(/Warning: .*does not extend DepotOrder/);
  });

  test("names and types that would not work are refused, and unchecked or lost writes are warned of", async () => {
    const bench = await served();
    for (const [more, reason] of [
      [{ name: "total", level: "controller" }, /has a field total/],
      [{ name: "submit", level: "controller" }, /already has submit/],
      [{ name: "a b" }, /not a Python name/],
      [{ parameters: ["args"] }, /meaning of its own/],
      [{ parameters: ["a", "a"] }, /twice/],
      [{ parameters: [{ name: "a", type: "int): pass #" }] }, /Python annotation/],
      [{ parameters: ["a = print()"] }, /default of a/],
      [{ module: "api", level: "controller" }, /goes in its class/],
      [{ module: "../api" }, /not a Python name/],
      [{ module: "hooks" }, /Try "api"/],
      [{ module: "hooks.more" }, /would hide this file/],
      [{ module: "courier.api" }, /outside depot/],
      [{ level: "module", code: "super().save()" }, /super\(\) fails/],
    ])
      expect(await bench.refused("add_whitelisted_method", { ...REQUEST, ...more })).toMatch(reason);
    const answer = await bench.ok("add_whitelisted_method", {
      ...REQUEST,
      methods: ["GET"],
      code: "self.db_set('total', qty)",
    });
    expect(answer).toMatch(/Warning: .*only read permission[^]*Warning: .*nothing after a GET/);
  });
});

describe("add_controller_test", () => {
  const ROUTE = "apps/courier/courier/courier/doctype/van_route/test_van_route.py";
  const BASE = { "apps/frappe/frappe/tests/utils.py": "from unittest import TestCase as FrappeTestCase\n" };
  const RUN = `
	import types, unittest
	saved = {}
	def get_doc(values):
		doc = types.SimpleNamespace(**{"name": str(len(saved)), **values})
		doc.get = vars(doc).get
		doc.insert = lambda: saved.setdefault(doc.name, doc) if stores else doc
		return doc
	frappe.get_doc = get_doc
	frappe.db = types.SimpleNamespace(exists=lambda _, name: name in saved, get_value=lambda _, name, field: getattr(saved[name], field))
	result = unittest.TestResult()
	unittest.defaultTestLoader.loadTestsFromName(module).run(result)
	[result.testsRun, result.wasSuccessful()]`;
  const run = (bench, module, stores = true) => python(bench, RUN, { module, stores });

  test("the default test passes when the document is stored, and fails when it is not", async () => {
    const bench = await served(BASE);
    const [, module] = /--module (\S+)/.exec(await bench.ok("add_controller_test", { doctype: "Van Route" }));
    expect(run(bench, module)).toEqual([1, true]);
    expect(run(bench, module, false)).toEqual([1, false]);
    expect(await bench.ok("add_controller_test", { doctype: "Van Route" })).toMatch(/^No change/);

    await bench.ok("add_controller_test", {
      doctype: "Van Route",
      name: "has a van",
      code: 'self.assertEqual(doc.van, "Test Van")',
    });
    await bench.ok("add_controller_test", { doctype: "Van Route", code: "self.assertTrue(1)" });
    await bench.ok("add_controller_test", { doctype: "Van Route", code: "self.assertTrue(2)" });
    expect(run(bench, module)).toEqual([4, true]);
  });

  test("the answer points at a check only where there is one, and a skipped class takes no test", async () => {
    const skipped = 'import unittest\n\n\n@unittest.skip("later")\nclass TestVanRoute(unittest.TestCase):\n\tpass\n';
    const bench = await served({ ...BASE, [ROUTE]: skipped });
    const answer = await bench.ok("add_controller_test", { doctype: "Van Route" });
    expect(answer).toContain("allow_tests true");
    expect(answer).not.toContain("refuses");
    expect(run(bench, /--module (\S+)/.exec(answer)[1], false)).toEqual([1, false]);

    const controller =
      "class VanRoute:\n\tdef validate(self): self.check()\n\tdef check(self): fail()\ndef fail():\n\traise ValueError\n";
    bench.write(ROUTE.replace("test_", ""), controller);
    expect(await bench.ok("add_controller_test", { doctype: "Van Route" })).toMatch(/check at \S+van_route\.py:5/);
  });

  test("a virtual DocType's document is built, and not inserted", async () => {
    const bench = await served(BASE);
    const schema = ROUTE.replace("test_van_route.py", "van_route.json");
    bench.write(schema, JSON.stringify({ ...JSON.parse(bench.read(schema)), is_virtual: 1 }));
    const answer = await bench.ok("add_controller_test", { doctype: "Van Route" });
    expect(answer).toContain("does not insert it");
    expect(bench.read(ROUTE)).not.toContain(".insert()");
    expect(bench.read(ROUTE)).toContain('self.assertEqual(doc.get("van"), "Test Van")');
    expect(run(bench, /--module (\S+)/.exec(answer)[1], false)).toEqual([1, true]);
    expect(await bench.ok("add_controller_test", { doctype: "Van Route" })).toMatch(/^No change/);
  });

  test("another app's DocType is tested from this app's tests package", async () => {
    const bench = await served(BASE);
    await bench.ok("add_controller_test", { doctype: "Depot Order", app: "courier" });
    expect(run(bench, "courier.tests.test_depot_order")).toEqual([1, true]);
  });

  test("on v16 the test goes in a class that has a database", async () => {
    const unit = "from frappe.tests import UnitTestCase\n\n\nclass UnitTestVanRoute(UnitTestCase):\n\tpass\n";
    const bench = await served({ [ROUTE]: unit }, { version: 16 });
    await bench.ok("add_controller_test", { doctype: "Van Route" });
    expect(bench.read(ROUTE)).toContain("from frappe.tests import IntegrationTestCase, UnitTestCase\n");
    expect(bench.read(ROUTE)).toContain(
      "\tpass\n\n\nclass IntegrationTestVanRoute(IntegrationTestCase):\n\tdef test_insert(self):",
    );
  });
});
