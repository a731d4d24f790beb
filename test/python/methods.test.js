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

  test("names and types that would not work are refused, and unchecked or lost writes are warned of", async () => {
    const bench = await served();
    for (const [more, reason] of [
      [{ name: "total" }, /has a field total/],
      [{ name: "submit" }, /already has submit/],
      [{ name: "a b" }, /not a Python name/],
      [{ parameters: ["args"] }, /meaning of its own/],
      [{ parameters: ["a", "a"] }, /twice/],
      [{ parameters: [{ name: "a", type: "int): pass #" }] }, /Python annotation/],
      [{ parameters: ["a = print()"] }, /default of a/],
      [{ doctype: "Depot Order Line" }, /child table.*Depot Order/],
      [{ app: "courier", level: "controller" }, /level "module"/],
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
