import { describe, expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";
import { fired, onlyAddsPython, python } from "./support/run.js";

const ITEM = doctypeFile("depot", "depot_item", ".py");
const HEAD = "import frappe\nfrom frappe.model.document import Document\n\n\n";
const CLASS = `${HEAD}class DepotItem(Document):\n`;
const TYPES =
  "\t# begin: auto-generated types\n\n\tfrom typing import TYPE_CHECKING\n\n\tif TYPE_CHECKING:\n\t\tfrom frappe.types import DF\n\t# end: auto-generated types\n";
const CODE = 'if doc.name:\n    frappe.log(_("new"))';
const hook = (bench, more) =>
  bench.ok("add_controller_hook", { doctype: "Depot Item", event: "validate", code: CODE, ...more });
const refusal = (bench, more) =>
  bench.refused("add_controller_hook", { doctype: "Depot Item", event: "validate", code: CODE, ...more });

describe("a controller as users save it", () => {
  const OLD = "\tdef validate(self):\n\t\tfrappe.log('old')\n";
  const BOTH = ["old", "new"];
  // prettier-ignore
  const SHAPES = [
    ["only pass", `${CLASS}\tpass\n`, ["new"]],
    ["pass with a comment", `${CLASS}\tpass  # nothing yet\n`, ["new"]],
    ["a docstring", `${CLASS}\t"""An item."""\n`, ["new"]],
    ["a types block", CLASS + TYPES, ["new"]],
    ["a types block and pass", `${CLASS}${TYPES}\n\tpass\n`, ["new"]],
    ["a one-line class", `${HEAD}class DepotItem(Document): pass\n`, ["new"]],
    ["a one-line method", `${CLASS}\tdef validate(self): frappe.log('old'); return\n`, BOTH],
    ["a method of pass", `${CLASS}\tdef validate(self):\n\t\t"""Later."""\n\t\tpass\n`, ["new"]],
    ["a final return", `${CLASS}${OLD}\t\t# done\n\t\treturn True\n`, BOTH],
    ["a first parameter that is not self", CLASS + OLD.replace("self", "me"), BOTH],
    ["a method defined twice", `${CLASS}\tdef validate(self):\n\t\tfrappe.log('dead')\n\n${OLD}`, BOTH],
    ["a class after another", `${HEAD}class Other:\n\tdef validate(self):\n\t\t1 / 0\n\n\nclass DepotItem(Document):\n${OLD}\n\ndef f():\n\tpass\n`, BOTH],
    ["a string that ends flush left", `${CLASS}${OLD}\t\tself.text = """\ndef f():\n"""\n# old code\n`, BOTH],
    ["two spaces", (CLASS + OLD).replaceAll("\t", "  "), BOTH],
    ["mixed indentation", `${CLASS}    def validate(self):\n    \tfrappe.log('old')\n`, BOTH],
    ["no final newline", (CLASS + OLD).trimEnd(), BOTH],
    ["CRLF", (CLASS + OLD).replaceAll("\n", "\r\n"), BOTH],
    ["a BOM", `\uFEFF${CLASS}${OLD}`, BOTH],
    ["emoji before the edit", `# 🚚 déjà\n${CLASS}\ticon = "📦📦"\n\n${OLD}`, BOTH],
    ["Latin-1", Buffer.from(`# coding: latin-1\n# café\n${CLASS}${OLD}`, "latin1"), BOTH],
    ["an empty file", "", ["new"]],
  ];

  test("gets the hook, keeps its bytes, and is not changed by a repeat", async () => {
    const bench = await served();
    for (const [shape, content, logged] of SHAPES) {
      bench.write(ITEM, content);
      const before = bench.snapshot()[ITEM];
      await hook(bench);
      const after = bench.snapshot()[ITEM];
      expect(fired(bench, "Depot Item", "validate"), shape).toEqual(logged);
      expect(onlyAddsPython(before, after), shape).toBe(true);
      expect(after.endsWith("\n"), shape).toBe(before === "" || before.endsWith("\n"));
      expect(/[^\r]\n/.test(after), shape).toBe(!before.includes("\r"));
      expect(after.includes(TYPES), shape).toBe(before.includes(TYPES));
      expect(await hook(bench), shape).toMatch(/^No change/);
    }
  });

  test("is refused, with nothing written, where it is broken", async () => {
    const bench = await served();
    for (const [content, reason] of [
      [`${CLASS}<<<<<<< HEAD\n\tpass\n=======\n\tx = 1\n>>>>>>> other\n`, /depot_item\.py:6: .*conflict/],
      [`${HEAD}class Depotitem(Document):\n\tpass\n`, /depot_item\.py:5: .*no class DepotItem/],
      [`${CLASS}\tvalidate = print\n`, /depot_item\.py:6: .*not a plain function/],
    ]) {
      bench.write(ITEM, content);
      expect(await refusal(bench)).toMatch(reason);
      expect(bench.read(ITEM)).toBe(content);
    }
  });
});

describe("the caller's code", () => {
  test("gives one result in any indentation, and strings stay as they are", async () => {
    const bench = await served();
    const lines = ["if self.name:", "\tfrappe.log(", '\t\t"""a', "@", "\t)", "else:", "\tpass"];
    const results = new Set();
    for (const [base, unit] of [
      ["", "\t"],
      ["", "    "],
      ["\t\t", "\t"],
      ["      ", "  "],
    ]) {
      const code = lines.map((line) => (line === "@" ? '   b"""' : base + line.replaceAll("\t", unit))).join("\n");
      for (const variant of [code, code.trimStart(), `\n${code}\n${base}`.replaceAll("\n", "\r\n")]) {
        bench.write(ITEM, `${CLASS}\tpass\n`);
        await hook(bench, { code: variant });
        results.add(bench.read(ITEM));
      }
    }
    expect(results.size).toBe(1);
    expect(fired(bench, "Depot Item", "validate")).toEqual(["a\n   b"]);
  });

  test.for(["controller", "doc_events"])("may say self or doc, and keeps its own variables, via %s", async (via) => {
    const bench = await served();
    for (const code of [
      'frappe.log(f"self {self.name} doc {doc.name}")',
      'frappe.log(dict(doc=doc.name, self="doc"))',
      'frappe.log([self.name + doc for doc in "ab"])',
      'def join(doc):\n  return self.name + doc\nfrappe.log(join(doc="c"))',
      'doc = "mine"\nfrappe.log(self.name + doc)',
      "frappe.log(doc.name)",
    ])
      await hook(bench, { via, code });
    expect(fired(bench, "Depot Item", "validate")).toEqual([
      "self ONE doc ONE",
      { doc: "ONE", self: "doc" },
      ["ONEa", "ONEb"],
      "ONEc",
      "ONEmine",
      "ONE",
    ]);
  });

  test("is refused where it would not parse, leave its function, or never run", async () => {
    const bench = await served();
    const before = bench.snapshot();
    for (const [code, reason] of [
      ["x = 1\ny = (", /"code", line 2: .*never closed/],
      ["\tx = 1\nimport os", /line 2: .*indentation/],
      ["x = 1 \\", /syntax error/],
      ['x = """', /never closed/],
      ["@staticmethod", /syntax error/],
      ["else:\n\tpass", /syntax error/],
      ["break", /outside a loop/],
      ["yield 1", /generator/],
      ["# later", /no statement/],
      ["def validate(self):\n\tpass", /without def/],
    ])
      expect(await refusal(bench, { code }), code).toMatch(reason);
    expect(bench.snapshot()).toEqual(before);
    await hook(bench, { code: "x = 1\n\ffrappe.log(x)\rfrappe.log(2)" });
    expect(fired(bench, "Depot Item", "validate")).toEqual([1, 2]);
  });

  test("is recognised after a formatter, and not in a comment or a branch", async () => {
    const formatted = '\t\tx = {\n\t\t\t"a": (1 + 2),  # sum\n\t\t}\n\t\tfrappe.log(f"{x}" "!")\n';
    const bench = await served({
      [ITEM]: `${CLASS}\tdef validate(self):\n${formatted}\t\t# frappe.log(1)\n\t\tif not x:\n\t\t\tfrappe.log(1)\n`,
    });
    expect(await hook(bench, { code: "x={'a':1+2}; frappe.log(f'{x}' '!')" })).toMatch(/^No change/);
    await hook(bench, { code: "frappe.log(1)" });
    expect(fired(bench, "Depot Item", "validate")).toEqual(["{'a': 3}!", 1]);
  });

  test("gets its imports in isort's order, and a warning for a name that nothing defines", async () => {
    const bench = await served({
      [ITEM]: `"""Items."""\n\nfrom frappe.model.document import Document\nfrom frappe.utils import flt\n\n\nclass DepotItem(Document):\n\tpass\n`,
    });
    const imports = ["from decimal import Decimal", "depot.hooks.app_name"];
    const answer = await hook(bench, {
      code: "frappe.log(_(json.dumps(cint(Decimal(2))) + app_name))\nif not self: nope",
      imports,
    });
    expect(bench.read(ITEM).split("\n\n\n")[0]).toBe(
      '"""Items."""\n\nimport json\nfrom decimal import Decimal\n\nimport frappe\nfrom frappe import _\n' +
        "from frappe.model.document import Document\nfrom frappe.utils import cint, flt\n\nfrom depot.hooks import app_name",
    );
    expect(answer.match(/Nothing defines "\w+"/g)).toEqual(['Nothing defines "nope"']);
    expect(fired(bench, "Depot Item", "validate")).toEqual(["2depot"]);
    expect(await refusal(bench, { imports: ["from math import floor as flt"] })).toMatch(/flt already means/);
    expect(await refusal(bench, { imports: ["import os; os.getcwd()"] })).toMatch(/not an import/);
  });

  test("gets the import of any helper of frappe.utils that it calls", async () => {
    const bench = await served({
      "apps/frappe/frappe/utils/data.py":
        "def in_words(n):\n\treturn n\n\n\ndef padded(n):\n\treturn n\n\n\nspell = in_words\n",
    });
    const answer = await hook(bench, { code: "self.item_name = spell(padded)" });
    expect(bench.read(ITEM)).toContain("from frappe.utils import spell\n");
    expect(answer.match(/Nothing defines "\w+"/g)).toEqual(['Nothing defines "padded"']);
  });

  test("never turns a name that the method reads into an unset local", async () => {
    const bench = await served({ [ITEM]: `${CLASS}\tdef validate(self):\n\t\tfrappe.log(len(""))\n` });
    await hook(bench, { code: "import frappe\nfrappe.log(1)" });
    expect(await hook(bench, { code: "len = 2\nfrappe.log(len)" })).toMatch(/"len".*method_name/);
    expect(fired(bench, "Depot Item", "validate")).toEqual([0, 1, 2]);
  });
});

describe("the method", () => {
  test("warns of an early return", async () => {
    const bench = await served({ [ITEM]: `${CLASS}\tdef validate(self):\n\t\tif self.disabled:\n\t\t\treturn\n` });
    expect(await hook(bench)).toMatch(/Warning: .*early return, at \S+depot_item\.py:9/);
  });

  test("takes the event's arguments, under its own names for them", async () => {
    const bench = await served({ [ITEM]: `${CLASS}\tdef after_rename(self, olddn, newdn, merge):\n\t\tpass\n` });
    await hook(bench, { event: "after_rename", code: "frappe.log(old + new)" });
    await hook(bench, { event: "before_rename", code: "return new.upper()", method_name: "shout" });
    expect(fired(bench, "Depot Item", "after_rename", "a", "b", false)).toEqual(["ab"]);
    expect(python(bench, 'document("Depot Item").before_rename("a", "b", False)')).toBe("B");
  });

  test("calls super() exactly when a base has it, with or without Frappe on disk", async () => {
    const bench = await served();
    await hook(bench, { doctype: "Depot Zone", event: "on_update" });
    await hook(bench, { doctype: "Depot Zone", event: "validate" });
    expect(fired(bench, "Depot Zone", "on_update")).toEqual(["tree", "new"]);
    expect(fired(bench, "Depot Zone", "validate")).toEqual(["new"]);

    bench.write("apps/frappe", null);
    expect(await hook(bench, { doctype: "Depot Zone", event: "on_trash" })).toContain("+\t\tsuper().on_trash()");
    expect(await hook(bench, { doctype: "Depot Zone", event: "before_save" })).not.toMatch(/^\+.*super/m);
    bench.write(
      ITEM,
      "from frappe.website.website_generator import WebsiteGenerator\nclass DepotItem(WebsiteGenerator): pass\n",
    );
    expect(await hook(bench)).toContain("super().validate()");
    bench.write(ITEM, "from absent.controllers import Base\nclass DepotItem(Base): pass\n");
    expect(await hook(bench)).toContain('if hasattr(super(), "validate"):');
  });

  test("is called once for a method_name, which may not hide anything", async () => {
    const bench = await served();
    await hook(bench, { method_name: "announce" });
    expect(await hook(bench, { method_name: "announce" })).toMatch(/^No change/);
    expect(fired(bench, "Depot Item", "validate")).toEqual(["new"]);
    for (const method_name of ["announce", "save", "rate", "on_update", "class", "a(): pass"])
      expect(await refusal(bench, { method_name, code: "frappe.log(2)" })).toMatch(/method_name/);
  });
});

test("an event that would never run is refused with its alternative, unless it is forced", async () => {
  const bench = await served();
  for (const [doctype, event, alternative] of [
    ["Depot Item", "after_save", "Use on_update"],
    ["Depot Item", "before_delete", "Use on_trash"],
    ["Depot Item", "after_restore", "Use after_insert"],
    ["Depot Item", "on_discard", "came in v16"],
    ["Depot Item", "on_submit", "not submittable"],
    ["Depot Item", "validat", "Did you mean validate"],
    ["Depot Order Line", "validate", "Depot Order in lines, Depot Transfer in outgoing"],
  ]) {
    expect(await refusal(bench, { doctype, event })).toContain(alternative);
    await hook(bench, { doctype, event, force: true });
    expect(fired(bench, doctype, event)).toEqual(["new"]);
  }
  expect(await hook(bench, { doctype: "Depot Order Line", event: "autoname", code: "self.name = 'A'" })).toMatch(
    /^Wrote/,
  );
  expect(await hook(bench, { doctype: "Depot Settings", event: "after_insert" })).toMatch(/Warning: .*Single/);
});
