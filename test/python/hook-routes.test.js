import { describe, expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";
import { fired, onlyAddsPython, python } from "./support/run.js";

const HOOKS = "apps/courier/courier/hooks.py";
const EVENTS = "apps/courier/courier/events/depot_order.py";
const HANDLER = "courier.events.depot_order.validate";
const REQUEST = { doctype: "Depot Order", app: "courier", event: "validate", code: "frappe.log(self.name)" };
const hook = (bench, more) => bench.ok("add_controller_hook", { ...REQUEST, ...more });

describe("hooks.py", () => {
  const START = 'app_name = "courier"\nrequired_apps = ["depot"]\n';
  // prettier-ignore
  const EDITED = [
    "",
    '# doc_events = {\n# \t"*": {\n# \t\t"on_update": "method",\n# \t}\n# }\n\nfixtures = []\n',
    '# doc_events = {}\ndoc_events = {"User": {"validate": "a.b"}}',
    "doc_events = {}\n",
    'doc_events = {\n\t# "User": {}\n}\n',
    "doc_events = {\n    'User': {\n        'validate': 'a.b'\n    }  # last\n}\n",
    'doc_events = {\n\t"Depot Order": {"on_submit": "a.b",},\n\t# the end\n}\n',
    'doc_events = {"User": {},\n              "Depot Order": {\n\t"on_submit": "a.b"}}\n',
    'doc_events = {"Depot Order": {"validate": "a.b"}}\n',
    'doc_events = {"Depot Order": {"validate": [\n\t"a.b",  # first\n\t"a.c"\n]}}\n',
    'doc_events = {"Depot Order": {"validate": ("a."\n\t"b")}}\n',
    'doc_events = {"Depot Order": {"validate": "a.dead"}, "Depot Order": {"on_trash": "a.b"}}\n',
    'doc_events = {"Depot Order": {"validate": "a.dead"}}\ndoc_events = {"User": {"validate": "a.b"}}\n',
    'both = ["Depot Order", "User"]\ndoc_events = {tuple(both): {"validate": "a.b"}, ("Role", "User"): {"validate": "a.c"}}\n',
    'doc_events = {"Depot Order": {}}\ndoc_events.update({"Depot Order": {"on_submit": "a.b"}})\n',
    'doc_events = {}\ndoc_events["Depot Order"] = {"on_submit": "a.b"}\n',
    'doc_events = {"Depot Order": {"validate": ["a.b"]}}\ndoc_events["Depot Order"]["validate"] += ["a.c"]\n',
    'shared = {"on_submit": "a.b"}\ndoc_events = {"Depot Order": shared, "User": shared}\n',
    'shared = ["a.b"]\ndoc_events = {"Depot Order": {"validate": shared, "on_submit": shared}}\n',
    'ORDER = "Depot Order"\ndoc_events: dict = {ORDER: dict(on_submit="a.b")}\n',
  ];
  const REFUSED = [
    "import json\ndoc_events = json.loads('{}')\n",
    'doc_events = {name: {"validate": "a.b"} for name in ["Depot Order"]}\n',
    'doc_events = {}\nfor name in ["Depot Order"]:\n\tdoc_events[name] = {}\n',
    'doc_events = {}\nif app_name:\n\tdoc_events = {"User": {}}\n',
    'doc_events = {"Depot Order": {}}\ndel doc_events["Depot Order"]\n',
    'doc_events = {"Depot Order": {"validate": ("a.b", "a.c")}}\n',
    "from absent import doc_events\n",
  ];
  const LEAVES = `
	def leaves(value, keys):
		if isinstance(value, dict):
			return [leaf for key in value for leaf in leaves(value[key], f"{keys}/{key}")]
		return [f"{keys}/{each}" for each in (value if isinstance(value, list) else [value])]
	def evaluated(text):
		names = {}
		exec(text, {}, names)
		return sorted(leaves(names, ""))
	[evaluated(text) for text in texts]`;

  test("gains a live value and loses none, in every shape", async () => {
    const bench = await served();
    const results = [];
    for (const shape of EDITED) {
      bench.write(HOOKS, START + shape);
      await hook(bench);
      results.push(bench.read(HOOKS));
      expect(onlyAddsPython(START + shape, bench.read(HOOKS)), shape).toBe(true);
      expect(await hook(bench), shape).toMatch(/^No change/);
    }
    const before = python(bench, LEAVES, { texts: EDITED.map((shape) => START + shape) });
    const expected = before.map((leaves) => [...leaves, `/doc_events/Depot Order/validate/${HANDLER}`].sort());
    expect(python(bench, LEAVES, { texts: results })).toEqual(expected);
    expect(results[1]).toContain(
      `# }\ndoc_events = {\n\t"Depot Order": {\n\t\t"validate": "${HANDLER}",\n\t},\n}\n\nfixtures`,
    );
    expect(results[5]).toContain(`    },  # last\n    'Depot Order': {\n        'validate': '${HANDLER}',\n    }\n}`);
  });

  test("is refused with a snippet where the value would not be live", async () => {
    const bench = await served();
    for (const shape of REFUSED) {
      bench.write(HOOKS, START + shape);
      const before = bench.snapshot();
      const answer = await bench.refused("add_controller_hook", REQUEST);
      expect(answer, shape).toMatch(/hooks\.py:\d+: /);
      expect(answer).toContain(`doc_events = {"Depot Order": {"validate": "${HANDLER}"}}`);
      expect(bench.snapshot()).toEqual(before);
    }
  });
});

describe("doc_events", () => {
  test('handlers run in order, "*" last, with the arguments of the event', async () => {
    const bench = await served();
    await hook(bench, { doctype: "*", event: "after_rename", code: "frappe.log(method)" });
    await hook(bench, { event: "after_rename", code: "frappe.log(old)" });
    await hook(bench, { event: "after_rename", code: "frappe.log(new)" });
    await hook(bench, { event: "after_rename", code: "frappe.log(merge)", method_name: "log_merge" });
    expect(fired(bench, "Depot Order", "after_rename", "a", "b", true)).toEqual(["a", "b", true, "after_rename"]);
  });

  test("a repeat is recognised where the file had one of the code's imports", async () => {
    const bench = await served();
    const request = { code: "import frappe\nfrappe.log(1)", method_name: "log_one" };
    await hook(bench, request);
    expect(await hook(bench, request)).toMatch(/^No change/);
    expect(fired(bench, "Depot Order", "validate")).toEqual([1]);
  });

  test("a function that is shared or unregistered gets no code, and a module is not hidden by a package", async () => {
    const bench = await served({
      [EVENTS]:
        'import frappe\n\n\ndef validate(doc, method):\n\tfrappe.log("shared")\n\n\ndef on_update(doc, method):\n\t1 / 0\n',
      [HOOKS]: `doc_events = {"Depot Order": {"validate": "${HANDLER}"}, "Depot Item": {"validate": "${HANDLER}"}}\n`,
      "apps/courier/courier/overrides.py": "KEPT = 1\n",
    });
    await hook(bench);
    await hook(bench, { event: "on_update" });
    await hook(bench, { event: "on_trash", via: "override" });
    expect(fired(bench, "Depot Order", "validate")).toEqual(["shared", "ONE"]);
    expect(fired(bench, "Depot Item", "validate")).toEqual(["shared"]);
    expect(fired(bench, "Depot Order", "on_update")).toEqual(["ONE"]);
    expect(python(bench, 'attribute("courier.overrides.KEPT")')).toBe(1);
  });
});

describe("classes", () => {
  test.for(["override", "extend"])(
    "via %s, the owner's method still runs, and one class takes every hook",
    async (via) => {
      const bench = await served({}, { version: 16 });
      await hook(bench, { via, code: "frappe.log(doc.total)" });
      await hook(bench, { via, event: "on_discard" });
      expect(await hook(bench, { via, event: "on_discard" })).toMatch(/^No change/);
      expect(fired(bench, "Depot Order", "validate")).toEqual([0]);
      expect(fired(bench, "Depot Order", "on_discard")).toEqual(["ONE"]);
      expect(bench.read(HOOKS).match(/"courier\.(overrides|extensions)\./g)).toHaveLength(1);
    },
  );

  test("an override reaches a class whose path has a keyword in it", async () => {
    const bench = await served({
      [doctypeFile("depot", "import", ".json")]: JSON.stringify({
        doctype: "DocType",
        name: "Import",
        module: "Depot",
      }),
      [doctypeFile("depot", "import", ".py")]:
        'import frappe\nfrom frappe.model.document import Document\n\n\nclass Import(Document):\n\tdef validate(self):\n\t\tfrappe.log("own")\n',
    });
    const request = { doctype: "Import", via: "override" };
    expect(await hook(bench, request)).not.toMatch(/Warning/);
    expect(fired(bench, "Import", "validate")).toEqual(["own", "ONE"]);
    expect(await hook(bench, request)).toMatch(/^No change/);
  });

  test("a second override, and a method that an override hides, are warned of", async () => {
    const bench = await served({
      "apps/courier/courier/own.py":
        "from depot.depot.doctype.depot_order.depot_order import DepotOrder\n\n\nclass Own(DepotOrder):\n\tdef validate(self):\n\t\tpass\n",
      [HOOKS]: 'required_apps = ["depot"]\noverride_doctype_class = {"Depot Order": "courier.own.Own"}\n',
    });
    expect(await hook(bench, { app: "depot" })).toMatch(/Warning: \S+own\.py:5: .*does not call super\(\)/);
    expect(await hook(bench, { app: "depot", via: "override" })).toMatch(/Warning: .*courier already overrides/);
  });

  test("a route that cannot work is refused", async () => {
    const bench = await served();
    for (const [more, reason] of [
      [{ via: "extend" }, /v15 ignores extend_doctype_class/],
      [{ via: "controller" }, /not courier's own/],
      [{ via: "override", doctype: "*" }, /Only doc_events/],
      [{ code: "super().validate()" }, /super\(\) fails/],
      [{ event: "get_context" }, /without doc_events/],
    ])
      expect(await bench.refused("add_controller_hook", { ...REQUEST, ...more })).toMatch(reason);
  });
});

describe("warnings from the checker's rules", () => {
  const FAULTS = [
    ['self.status = "Open"', /Warning: .*status.*db_set/],
    ["frappe.db.commit()", /Warning: .*commit/],
    ["doc.save()", /Warning: .*save/],
  ];

  test.for([
    ["the controller", { app: "depot" }],
    ["a handler", {}],
    ["an override", { via: "override" }],
    ["a mixin", { via: "extend" }],
    ["a method of its own", { app: "depot", method_name: "follow_up" }],
    ["a DocType taken on trust", { doctype: "Sales Invoice" }],
  ])("appear for %s", async ([, more]) => {
    const bench = await served({ [HOOKS]: 'required_apps = ["depot", "erpnext"]\n' }, { version: 16 });
    const answerTo = (code, event) => hook(bench, { ...more, event, code, dry_run: true });
    for (const [code, warning] of FAULTS) expect(await answerTo(code, "on_update")).toMatch(warning);
    expect(await answerTo(FAULTS[0][0], "validate")).not.toMatch(FAULTS[0][1]);
  });
});
