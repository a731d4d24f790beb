import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compare, mutated, picker, piecesOf } from "../../scripts/lib/python-syntax.js";
import { treeDifference } from "../../scripts/lib/python-trees.js";

const samplesOf = (texts) => texts.map((text) => ({ name: text, bytes: Buffer.from(`${text}\n`) }));
const namesOf = ({ differences }) => differences.map(({ name, ours, theirs }) => [name, ours ?? theirs]);

// prettier-ignore
const VALID = [
  `${"a = ".repeat(1000)}1`,
  "def f():\n\tx = 0\n\tclass A:\n\t\tdef g(self):\n\t\t\tnonlocal x", "def f(x):\n\tclass A:\n\t\tnonlocal x",
  "class A:\n\tdef f(self):\n\t\tnonlocal __class__", "def f():\n\tdef g():\n\t\tnonlocal x\n\tx = 1",
  "def f():\n\treturn (await a for a in b)", "def f():\n\treturn (a async for a in b)", "x = ([await a for a in b] for b in c)",
  "async def f():\n\tdef g(x=await y): pass", "async def f():\n\tclass A(await b): pass", "def f():\n\tdef g(x=(yield)): pass",
  "async def f():\n\treturn [a async for a in b], await (await c), -await d", "def f(y=x):\n\tglobal x",
  "def f():\n\tg = lambda x: x\n\tglobal x", "def f():\n\tg = [h(x) for x in y]\n\tglobal x",
  '("doc")\nfrom __future__ import annotations', "x = '\\N{NO-BREAK SPACE}'",
  "f(*a or b, *c if d else e, *-g, *h < i, *not j, *lambda: 1)", "x = [*a + b, *c.d(), *(e), *[g]]", "for a in *b, *c: pass",
  "for *a, b in c: pass", "[*a] = (*b,) = c", "*a, = b", "def f():\n\tyield *a, b\n\treturn *a, b", "def f():\n\tx = [(yield), (yield a, b)]",
  "def f():\n\tx = (yield a, b)", "x: a[1:2] = 1", "x: a[b:c, d] = 1", "x: a[b:] = 1", "def f() -> a[:, ::2]: pass", "x: (yield_) = *a, b",
  "x[a:=1]", "x = 1if a else 2", "x = [1for a in b]", "print(*a, sep='')", "print -1", "print, x = 1, 2", "type(a).b = 1", "match[a]: int = 1",
  "with (a, b): pass", "with (a) as b, (c): pass", "with a as b.c, d as e[0], f as [g, *h]: pass", "del (a), [b], (c, d), ()", "() = []",
  "@a[0].b or c\ndef f(): pass", "lambda *a, b=1, **c: 0", "lambda a, /: 0", "x = a if b else lambda: c", "assert (a := 1), b",
  "class A(*b, c=1, **d): pass", "from . import (a as b,)", "from .... a import b", "x = f'{a=}{b!r:{c}}{d:=5}{(e:=1)}'", "x = f'{*a,}'",
  "\uFEFF# -*- coding: UTF-8 -*-", "x = rf'\\{a}'", "x = f'{a:#x} {b:\\n}'", "if a: b; c;", "x = 1 .real + 1e5j + 0_1.0 + 1_0J", "x = 'a' \\\n\t'b'", "é = ℌ = 1", "(a): int = 1", "(a) += 1",
  "try: pass\nexcept a if b else c as d: pass", "while a:\n\ttry: pass\n\tfinally: break", "x = a[b,]", "x = {**a, b: c}", "x = not-a", "x = a<-b",
  "for a in b if c else d: pass", "x = [a for a in b if c if (d := e)]", "x = [a for (a) in b for [c, *d] in a]", "if a:\n\tpass\n  # c\nelse:\n\tpass",
];

// prettier-ignore
const INVALID = [
  "nonlocal x", "def f():\n\tnonlocal x", "x = 1\ndef f():\n\tdef g():\n\t\tnonlocal x", "def f(x):\n\tdef g(x):\n\t\tnonlocal x",
  "def f():\n\treturn [a async for a in b]", "async def f(x=await y): pass", "def f(x=(yield)): pass", "async def f():\n\tawait await a",
  "async def f():\n\tyield from a", "def f():\n\tx = (0, yield 1)", '"a"\n"b"\nfrom __future__ import annotations',
  "f(* *a)", "f(~ *a)", "f(a and *b)", "x = a * *b", "x = (*a, **b)", "f(*a for a in b)", "x = {a: *b}", "if *a: pass",
  "*a = b", "for *a in b: pass", "*a, *b = c", "def f() -> *a: pass", "def f(a: **b): pass", "def f(a: b | *c): pass", "a: b: c",
  "a = b: c", "print ...",
  "x = '\\N{no-break space'", "x = '\\N{}'", "def f():\n\tprint(x)\n\tglobal x", "\uFEFF# coding: utf8",
];

test("CPython and we agree on the edges of the grammar", () => {
  const [valid, invalid] = [VALID, INVALID].map((texts) => compare(samplesOf(texts), ["python3"]));
  expect([namesOf(valid), namesOf(invalid)]).toEqual([[], []]);
  expect([valid.valid, invalid.valid]).toEqual([VALID.length, 0]);
});

function standardModules() {
  const script =
    "import bisect, contextlib, functools, shlex\nfor m in bisect, contextlib, functools, shlex: print(m.__file__)";
  const paths = execFileSync("python3", ["-I", "-c", script], { encoding: "utf8" }).trim().split("\n");
  return paths.map((path) => readFileSync(path, "utf8"));
}

test("our trees are those of tree-sitter, comments and all", () => {
  const comments =
    "def f(  # a\n\tx,\n):  # b\n\t# c\n\tif x: y  # d\n\t\t# e\n\telse:\n\t\tz = f'{x!r:>{y}} {{'\n\t\t# f\n# g\n\t# h\n";
  const cases = "match x, y:\n\tcase [1, -2, *r] | {'a': A.b, **r} as z if z: pass\n\tcase A(_, b=1 + 2j): pass\n";
  expect([comments, cases, ...standardModules()].flatMap((text) => treeDifference(text) ?? [])).toEqual([]);
});

test("CPython and we agree on some of its own modules, and on seeded mutations of them", () => {
  const texts = standardModules();
  expect(compare(samplesOf(texts), ["python3"])).toEqual({ valid: texts.length, differences: [] });

  const [pieces, pick] = [texts.flatMap(piecesOf), picker(1)];
  const mutations = Array.from({ length: 1000 }, () => mutated(pieces[pick(pieces.length)], pick));
  const { valid, differences } = compare(samplesOf(mutations), ["python3"]);
  expect(valid).toBeGreaterThan(100);
  expect(valid).toBeLessThan(900);
  expect(differences.filter(({ ours }) => ours)).toEqual([]);
  // The modules differ from one Python to the next, and with them the mutations.
  expect(differences.length).toBeLessThanOrEqual(2);
});
