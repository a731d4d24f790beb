import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";
import { python } from "./support/run.js";

const CONTROLLER = doctypeFile("depot", "depot_item", ".py");
const CLASS = "from frappe.model.document import Document\n\n\nclass DepotItem(Document):\n\tpass\n\n\n";
const HOOK = { doctype: "Depot Item", event: "validate", code: "frappe.log(1)", dry_run: true };

// prettier-ignore
const REJECTED = [
  "x = 1\n  y = 2", "if x:\ny = 2", "if x:\n\t\ta = 1\n\tb = 2", "if x:\n\ta = 1\n        b = 2", "def f():\n\t# later",
  "print 'x'", "exec 'x'", "raise E, 'x'", "x = 1 <> 2", "x = `y`", "x = 0777", "x = 10L", "x = ur'a'",
  "return 1", "class A:\n\treturn", "break", "for a in b:\n\tpass\nelse:\n\tcontinue", "while x:\n\tdef f():\n\t\tbreak",
  "yield 1", "def f():\n\tawait g()", "def f():\n\tasync with a:\n\t\tpass", "nonlocal x", "def f(x):\n\tglobal x",
  "f(a=1, 2)", "f(a=1, a=2)", "f(**a, *b)", "f(x for x in y, 1)", "def f(a=1, b): pass", "def f(a, a): pass",
  "def f(*): pass", "def f(**k, a): pass", "def f((a, b)): pass", "def f():\n\tfrom a import *", "from a import b,",
  "from __future__ import annotations", "try:\n\tpass", "try:\n\tpass\nexcept:\n\tpass\nexcept E:\n\tpass",
  "x = 1 +\n2", "x =\n1", "x:\n\ty = 1", "else:\n\tpass", "a.class = 1", "f(from=1)", "del f()", "a, b += 1", "x := 1",
  "f(,)", "x = {,}", "def f():\n\tx = 1\n\tglobal x",
  "x = y as z", "with a as f(): pass", "x = *a.b", "x = 'C:\\Users'", "x = b'é'", "x = b'a' 'b'", "x = 'a\nb'", "x =\u00a01",
];

// prettier-ignore
const ACCEPTED = [
  "print >> f, x", "x = 1.", "x = ...", "from a import *", "f(a=1, *b, **c, d=2)", "def f(a, /, b=1, *, c, **d): pass",
  "if x: pass\nelse: pass", "x = (1 +\n2)", "def f():\n\treturn (a.\nb)", "def f():\n\treturn {1: # one\n 2}", "x = 1 + \\\n\t2",
  'x = """a\n  b:\n"""', "x = r'\\U' + '\\\\U'", "x = f'{a!r:>{w}} {{'", "x = 0_0 + 00 + 1_000 + 0xFF + 09.5 + 09j",
  "async def f():\n\tasync for a in b:\n\t\tawait a", "for a in b:\n\ttry:\n\t\tbreak\n\tfinally:\n\t\tcontinue",
  "def f():\n\txx = a.x = 'x'\n\tglobal x",
  "with a if b else c as d, e as (f, g): pass", "if (n := 1) and [y := 2]: pass", "match = print = exec = type = 1",
  "*a, b = c = *d, 1", "x = lambda: (yield)", "if x:\n\ta = 1\n\tif y:\n\t    b = 2", "x = '\u00a0' # \u200b", "\fx = 1",
];

// Newer than the Python that runs these tests may be.
const MODERN = [
  "type Pair[T] = tuple[T, T]",
  "try:\n\tpass\nexcept A, B:\n\tpass",
  "try:\n\tpass\nexcept* A:\n\tpass",
  'x = t"{a}"',
  'x = f"{a["#"]} {", ".join(b)}"',
  "match x:\n\tcase [1, *r] | {'a': r} as y if y:\n\t\tpass\n\tcase A(b=1):\n\t\tpass",
  "class A[T: int, *Ts, **P]:\n\tpass",
  "class A[T = int]:\n\tpass",
  "def f(*args: *Ts) -> tuple[*Ts]:\n\tpass",
  "with (a as b, c as d):\n\tpass",
];

const COMPILES = `
	def compiles(text):
		try:
			return bool(compile(text, "x", "exec"))
		except SyntaxError:
			return False
	[text for text in texts if compiles(start + text)]`;

async function editable(bench, texts) {
  const accepted = [];
  for (const text of texts) {
    bench.write(CONTROLLER, `${CLASS}${text}\n`);
    const answer = await bench.call("add_controller_hook", HOOK);
    if (answer.isError) expect(answer.text).toMatch(/depot_item\.py:\d+: Python syntax error/);
    else accepted.push(text);
  }
  return accepted;
}

test("a file is refused exactly where CPython refuses it", async () => {
  const bench = await served();
  const texts = [...REJECTED, ...ACCEPTED];
  expect(python(bench, COMPILES, { texts, start: CLASS })).toEqual(ACCEPTED);
  expect(await editable(bench, texts)).toEqual(ACCEPTED);
});

test.each([
  ["a word after a statement", "x = 1\ny = 2\nz = 3 oops\nw = 4", 3, "near: z = 3 oops"],
  ["a word in a long list", 'def f():\n\tx = [\n\t\t{"a": 1},\n\t\t{"a": 2}, oops\n\t\t{"a": 3},\n\t]', 4, "oops"],
  ["a no-break space in a name", "x = 1\ny = a\u00a0b", 2, "U+00A0"],
])("the refusal of %s gives its line and cause", async (_, text, line, cause) => {
  const bench = await served({ [CONTROLLER]: `${CLASS}${text}\n` });
  const refusal = await bench.refused("add_controller_hook", HOOK);
  expect(refusal).toContain(`depot_item.py:${CLASS.split("\n").length - 1 + line}:`);
  expect(refusal).toContain(cause);
});

test("no keyword passes for a name", async () => {
  const bench = await served();
  const keywords = python(bench, "import keyword\nkeyword.kwlist");
  const texts = [...keywords, "plain"].flatMap((word) => [`a.${word} = 1`, `f(${word}=1)`, `${word} = 1`]);
  expect(await editable(bench, texts)).toEqual(["a.plain = 1", "f(plain=1)", "plain = 1"]);
});

test("a long run of comments changes nothing about where code goes", async () => {
  const bench = await served();
  const placed = async (repeats) => {
    const comments = (...indents) => indents.map((indent) => `${indent}# it's (off\n`.repeat(repeats)).join("\n");
    const body = `\t\tif self.name:\n\t\t\tpass\n${comments("\t\t\t", "\t\t", "\t\t\t", "\t", "", "\t\t")}`;
    const text = `\t\tx = """\n${comments("")}#"""\n`;
    bench.write(CONTROLLER, `class DepotItem(Document):\n\tdef validate(self):\n${text}${body}\ndef f():\n\tpass\n`);
    await bench.ok("add_controller_hook", { ...HOOK, dry_run: false });
    await bench.ok("add_controller_hook", { ...HOOK, event: "on_trash", dry_run: false });
    return bench.read(CONTROLLER).replace(/^(\t*# it's \(off\n)\1+/gm, "$1");
  };
  expect(await placed(300)).toBe(await placed(1));
});

test("the syntax of Python 3.14 is accepted", async () => {
  expect(await editable(await served(), MODERN)).toEqual(MODERN);
});
