import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { FIXTURE } from "../support/bench.js";
import { expectSoundRanges, mutations } from "./marked-text.js";

const [{ openBench }, { readerFor }, { Source }, { outcomeOf, Refusal }, { parsePython }, baselines] =
  await importSource(
    "bench/open.ts",
    "references/index.ts",
    "files/source.ts",
    "files/refusal.ts",
    "syntax/python/tree.ts",
    "checks/baseline-file.ts",
  );

const bench = openBench({ root: FIXTURE });
const app = bench.app("courier");
const SEEDED = { seed: 14, numRuns: 250 };
const TABLE = "`tabVan Route`";
const record = (doctype, values) => JSON.stringify({ doctype, name: "A", ...values }, null, 1);

const LANGUAGES = {
  SQL: {
    path: "sql/setup.sql",
    samples: [`select r.spare, (select max(spare) from ${TABLE}) from ${TABLE} r order by spare;\nselect 1;\n`],
    pieces: ["spare", TABLE, "select", "from", "(", ")", "'", "`", ",", ".", ";\n", "--", "/*", "union", "with", "as"],
  },
  Jinja: {
    path: "templates/page.html",
    samples: [
      `{% set d = frappe.get_doc("Van Route", "a") %}{% for r in d.stops %}{{ d.spare }}{% endfor %}{{ d["spare"] }}`,
    ],
    pieces: ["{{", "}}", "{%", "%}", "{#", "d.spare", "if", "endif", "macro m(d)", "(", "[", "'", '"', "|", "\\", "\n"],
  },
  "a template of the desk": {
    path: "public/js/row.html",
    samples: [`{% if (doc.spare) { %}{%= doc.spare %}{% } %}{% for r in doc.stops %}{{ r.spare }}{% endfor %}`],
    pieces: ["{{", "}}", "{%", "{%=", "%}", "doc.spare", "if ", "endif", "else", "{", "}", "(", "'", "//"],
  },
  Vue: {
    path: "public/js/Routes.vue",
    samples: [
      `<template><p v-for="r in routes.data" :key="r.spare" @click="go(r)">{{ r.spare }}</p></template>\n<script setup>\nconst routes = createListResource({ doctype: "Van Route", fields: ["spare"] });\n</script>\n`,
    ],
    pieces: ["<p>", "</p>", "<template>", "</script>", "{{", "}}", "r.spare", '"', ' v-for="', " #a=", "&amp;", "<!--"],
  },
  JSON: {
    path: "fixtures/records.json",
    samples: [
      record("Report", {
        ref_doctype: "Van Route",
        report_type: "Query Report",
        query: `select\n spare from ${TABLE}`,
      }),
      record("Notification", { document_type: "Van Route", condition: "doc.spare", subject: "é {{ doc.spare }}" }),
      record("Number Card", { document_type: "Van Route", filters_json: '[["Van Route","spare","=","a"]]' }),
      record("DocType", { search_fields: "a, spare", fields: [{ fieldname: "a", depends_on: "eval:doc.spare" }] }),
      record("Print Format", { doc_type: "Van Route", format_data: '[{"fieldname": "spare"}]' }),
    ],
    pieces: ["spare", "doc.spare", "\\n", "\\r", "\\u00e9", '\\"', "\\\\", '"', "[", "{", "null", "NaN", ",", " "],
  },
  Python: {
    path: "api.py",
    samples: [
      `import frappe\n\n\nclass A:\n\tdef f(self, a=1):\n\t\t# one\n\t\td = frappe.get_doc("Van Route", a)\n\t\tif d.spare:\n\t\t\treturn f"{d.spare!r:>{a}}"\n\t\tfrappe.db.sql("select spare from ${TABLE}")\n`,
    ],
    pieces: [
      "d.spare",
      "\n",
      "\n\t\t",
      "\\\n",
      "\f",
      "#",
      "(",
      ")",
      "'",
      '"""',
      "f'{",
      ":",
      "def g():",
      "match a:",
      "0x",
    ],
  },
};
const readers = new Map();
for (const [name, { path }] of Object.entries(LANGUAGES)) readers.set(name, await readerFor(path));

/** The references, or the refusal. Any other failure is thrown. */
function read(language, text) {
  return outcomeOf(() => readers.get(language)(app, new Source(join(app.packageDir, LANGUAGES[language].path), text)));
}

/** As a `Source` holds them. */
const textsLike = ({ samples, pieces }) => mutations(samples, pieces).map((text) => text.replace(/[\r\0]/g, ""));

describe.each(Object.entries(LANGUAGES))("the reader of %s", (language, grammar) => {
  function renamed(text, from, to) {
    const outcome = read(language, text);
    const found =
      outcome instanceof Refusal ? [] : outcome.filter(({ kind, name }) => kind === "field" && name === from);
    const splices = new Map(found.map(({ start, end }) => [start, { start, end, text: to }]));
    return new Source("", text).splice(...splices.values()).text;
  }

  test("gives ranges that spell their names, or a refusal with a line", () => {
    const check = (text) => {
      const outcome = read(language, text);
      if (outcome instanceof Refusal) expect(outcome.place.line).toBeGreaterThan(0);
      else for (const reference of outcome) expectSoundRanges(text, [reference]);
    };
    fc.assert(fc.property(textsLike(grammar), check), SEEDED);
  });

  test("reads a file that is cut off anywhere", () => {
    const [sample] = grammar.samples;
    for (let length = 0; length < sample.length; length++) {
      const outcome = read(language, sample.slice(0, length));
      if (!(outcome instanceof Refusal)) for (const each of outcome) expectSoundRanges(sample, [each]);
    }
  });

  test("finds a field again under its new name, so that a rename there and back changes nothing", () => {
    for (const sample of grammar.samples) expect(renamed(sample, "spare", "second_tyre")).not.toContain("spare");
    const check = (text) => {
      expect(renamed(renamed(text, "spare", "second_tyre"), "second_tyre", "spare")).toBe(text);
    };
    fc.assert(fc.property(textsLike(grammar), check), SEEDED);
  });
});

test("in a Python tree each node lies in its parent, after the one before it", () => {
  const expectNested = (node) =>
    node.tokens.forEach((child, index) => {
      const isPlaced = child.start >= (node.tokens[index - 1]?.end ?? node.start) && child.end <= node.end;
      if (!isPlaced || child.parent !== node) throw new Error(`The ${child.type} at ${child.start} is out of place.`);
      expectNested(child);
    });
  let parsed = 0;
  const check = (text) => {
    const module = outcomeOf(() => parsePython(new Source("a.py", text)));
    if (!(module instanceof Refusal) && ++parsed) expectNested(module);
  };
  fc.assert(fc.property(textsLike(LANGUAGES.Python), check), { ...SEEDED, numRuns: 2000 });
  expect(parsed).toBeGreaterThan(200);
});

const times = (count, piece) => Array.from({ length: count }, (_, index) => piece.replaceAll("§", index)).join("");

test.each([
  ["Vue", `<template>${"<p>".repeat(200_000)}`],
  ["JSON", "[".repeat(200_000)],
  ...["(", "[", "-", "not ", "lambda: ", "f'{", "a if b else "].map((each) => ["Python", `x = ${each.repeat(50_000)}`]),
])("%s that is nested too deeply is refused (%#)", (language, text) => {
  expect(read(language, text).message).toMatch(/nested over the limit|is never closed/);
});

// Work that grew with the square of these would take minutes.
test.each([
  ["SQL", "aliases", `select ${times(30_000, "1 a§, ")}spare from ${TABLE} order by ${times(30_000, "a§, ")}1`],
  ["SQL", "joins", `select spare, ${"*, ".repeat(30_000)}1 from ${`${TABLE}, `.repeat(30_000)}t`],
  ["SQL", "common tables", `with ${times(40_000, "c§ as (select 1), ")}c as (select 1) select spare from ${TABLE}`],
  ["Jinja", "branches", `{% if doc.spare %}${times(20_000, "{% elif doc.a§ %}")}`],
  ["Jinja", "variables", `${times(20_000, "{% set a§ = 1 %}{% if a %}{% endif %}")}{{ doc.spare }}`],
  ["Jinja", "macros", `${times(20_000, "{% macro m§() %}{% endmacro %}")}{{ doc.spare }}`],
  ["Jinja", "DocTypes", `{{ doc.spare }}{% if doc.doctype in [${"'A', ".repeat(200_000)}] %}{% endif %}`],
  ["a template of the desk", "tags that are never closed", `{{ doc.spare }}${"{% {{".repeat(200_000)}`],
  ["JSON", "NaN", `{"doctype": "Van Route", "spare": [${"NaN, ".repeat(50_000)}1]}`],
  ["JSON", "escapes", `{"doctype": "Van Route", "notes": "${"\\n".repeat(6_000_000)}", "spare": NaN}`],
  ["JSON", "escaped keys", `{"doctype": "Van Route", ${times(50_000, '"\\u00e9§": 1, ')}"spare": 1}`],
])("%s with many thousands of %s is read", (language, _, text) => {
  expect(read(language, text).map(({ name }) => name)).toContain("spare");
});

test("JSON that is cut off inside a long string is refused", () => {
  expect(read("JSON", `{"content": "${'\\"a\\": 1, '.repeat(100_000)}`).message).toMatch(/^JSON syntax error/);
});

describe("a baseline", () => {
  const { baselineOf, baselinePath, baselineText } = baselines;
  function baselineIn(text) {
    const files = bench.files.with([new Source(baselinePath(app), text)], new Map());
    return outcomeOf(() => baselineOf(bench.through(files).app("courier")));
  }
  const word = fc.string({ unit: "binary", maxLength: 8 });
  const entry = fc.record({ file: word, rule: word, symbol: word, subject: word, flags: fc.subarray(["--strict"]) });

  test("is read as it was written, in whatever order a merge leaves its lines", () => {
    const check = (entries) => {
      const text = baselineText({ entries: baselines.distinct(entries), absentApps: ["erpnext"] });
      const merged = `${text.split("\n").reverse().join("\n")}\n${text}`;
      expect([text, merged].map((each) => baselineText(baselineIn(each)))).toEqual([text, text]);
    };
    fc.assert(fc.property(fc.array(entry), check), { ...SEEDED, numRuns: 100 });
  });

  test("that is damaged is read, or refused with a way out", () => {
    const samples = ['{"format":1}\n{"file":"a.py","rule":"r","symbol":"f","subject":"s","flags":["--strict"]}\n'];
    const pieces = ["\n", "\n<<<<<<< a\n", '"', "{", "[".repeat(2000), "null", "2", '"format":', "\uFEFF"];
    const check = (text) => {
      const outcome = baselineIn(text);
      if (outcome instanceof Refusal) expect(outcome.message).toMatch(/Restore it|Remove the markers|Upgrade/);
      else expect(baselineIn(baselineText(outcome))).toEqual(outcome);
    };
    fc.assert(fc.property(textsLike({ samples, pieces }), check), { ...SEEDED, numRuns: 150 });
  });
});
