import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { FIXTURE } from "../support/bench.js";
import { expectMarks, expectSoundRanges, mutations, unmarked } from "./marked-text.js";

const [{ openBench }, { referencesInJinja }, { templatesNamedIn }, { setsLostInLoops }] = await importSource(
  "bench/open.ts",
  "references/jinja/index.ts",
  "syntax/jinja/templates.ts",
  "syntax/jinja/lost-sets.ts",
);

const app = openBench({ root: FIXTURE }).app("depot");
const read = (text) => referencesInJinja(app, text, { doc: { names: ["Depot Order"], certainty: "exact" } });

/** In a mark, `O`, `L` and `I` stand for the order, its line and the item. */
function spelt(text) {
  const names = { O: "Depot Order", L: "Depot Order Line", I: "Depot Item" };
  return text.replace(/(?<=[|,])[OLI](?=[,.+?!»])/g, (letter) => names[letter]);
}

const FIELDS = {
  "each way to read": `{{ doc.«total|O» }}\r\n{{- doc["«totl|O»"] -}} {{ doc.get('«status|O»') }} {{ doc.get_formatted("«total|O»") }}`,
  "what is no field":
    "doc.total {{ doc.get_title() }} {{ doc.doctype }} {{ doc.flags.total }} {{ doc.print_heading }} {{ doc[total] }}",
  "comments and raw blocks":
    "{# {{ doc.total }} #} {% raw %}{{ doc.total }}{% endraw %} #} {{ '}} doc.total' ~ doc.«idx|O» }}",
  meta: `{{ doc.meta.get_label("«total|O»") }} {{ doc.meta.module }}`,
  "a loop":
    "{% for row in doc.«lines|O» if row.«qty|L» > 0 %}{{ row.«rate|L» }}{{ loop.index }}{% else %}{{ row.qty }}{% endfor %}{{ row.qty }}",
  "a loop that hides doc": "{% for doc in others %}{{ doc.total }}{% endfor %}{{ doc.«total|O» }}",
  "indexes and slices":
    "{{ doc.«lines|O»[0].«qty|L» }}{% for r in doc.«lines|O»[1:] %}{{ r.«item|L»[:3] }}{% endfor %}",
  filters: `{{ (doc.«lines|O» | selectattr("«qty|L»", "gt", 0) | sort(attribute="«item|L»,«idx|L»") | first).«rate|L» }}{{ doc.«lines|O» | sum(attribute="«amount|L»") }}`,
  map: `{% for x in doc.«lines|O» | map(attribute="«item|L»") %}{{ x.qty }}{% endfor %}`,
  groupby: `{% for key, rows in doc.«lines|O» | groupby("«item|L»") %}{{ key.qty }}{{ rows[0].«qty|L» }}{% endfor %}`,
  "set and with":
    "{% set o = doc %}{% with r = o.«lines|O»[0] %}{{ r.«qty|L» }}{% endwith %}{{ r.qty }}{% set o %}{{ o.«idx|O» }}{% endset %}{{ o.idx }}",
  "a set in a branch": `{% set x = none %}{% if a %}{% set x = doc %}{% set y = doc %}{% elif b %}{% set x = frappe.get_doc("User", a) %}{% endif %}{{ x.«name|O,User» }}{{ y.«name|O+» }}`,
  macros:
    "{% macro cell(r, o=none) %}{{ r.«qty|L» }}{{ o.«total|O» }}{% endmacro %}{% macro other(doc) %}{{ doc.total }}{% endmacro %}{{ cell(doc.«lines|O»[0], o=doc) }}",
  "a macro that is also given the unknown":
    "{% macro show(d) %}{{ d.«total|O+» }}{% endmacro %}{{ show(doc) }}{{ show(x) }}",
  "a call block": "{% call(doc) each(doc.«lines|O») %}{{ doc.qty }}{% endcall %}",
  "loaded documents": `{{ frappe.get_doc("Depot Item", a).«rate|I» }}{{ frappe.get_doc(doc.doctype, a).«total|O» }}{{ frappe.get_doc(a, b).total }}`,
  get_all: `{% for r in frappe.get_all("Depot Item", fields=["«rate|I»", "sum(«stock_qty|I») as n"], filters={"«zone|I»": a}, order_by="n, «idx|I» desc") %}{{ r.«rate|I» }}{{ r.n }}{{ r.zone }}{% endfor %}`,
  "a filter on a table's field": `{{ frappe.get_all("Depot Order", [["«qty|L?»", ">", 1], ["Depot Order Line", "«rate|L»", ">", 1]]) }}`,
  get_value: `{{ frappe.db.get_value("Depot Item", a, ["«rate|I»"], as_dict=True).«rate|I» }}{{ frappe.db.get_single_value("Depot Settings", "«zone|Depot Settings»") }}`,
  SQL: '{% for r in frappe.db.sql("select * from `tabDepot Item` where «rate|I» > 0", as_dict=1) %}{{ r.«zone|I» }}{% endfor %}',
  "a test of the DocType": `{% if x.doctype == "Depot Item" %}{{ x.«rate|I» }}{% else %}{{ x.rate }}{% endif %}{{ x.rate }}`,
  "a branch for another DocType": `{% if doc.doctype in ("User", "Role") %}{{ doc.«email|Role,User!» }}{% else %}{{ doc.«total|O» }}{% endif %}`,
  tests: `{% if doc.«total|O!» %}{{ doc.«total|O!» }}{{ doc.«totl|O» }}{% endif %}{% if doc.«idx|O» > 1 %}{% endif %}`,
  "a branch for a field that is absent": `{% if doc.«vat|O!» is defined %}{{ doc.«vat_rate|O!» }}{% else %}{{ doc.«totl|O» }}{% endif %}`,
  defaults: `{{ doc.«a|O!» | default(0) }}{{ doc.«b|O!» or doc.«c|O» }}{{ doc.get("«d|O!»", 0) }}{{ doc.«e|O!» if doc.«e|O!» }}`,
  "a value that the template sets": `{% set _ = doc.update({"«note|O!»": 1}) %}{{ doc.«note|O!» }}`,
  "what only Jinja allows": `{{ f("a" "b", doc.«idx|O», *rest, k={"a": {"b": 1}},) }}{{ 1 if a else 2 if b else doc.«total|O» }}`,
  "a part that Python fills in": `{{ doc.total_\uFFFC }}{{ frappe.get_doc("Depot \uFFFC", a).total }}{{ doc.«idx|O» }}`,
  "a tag that does not parse": "{{ doc.«total|O!» ? doc.run() }}{% endfor %}{{ doc.«idx|O» }}",
};

describe("a template", () => {
  it.each(Object.entries(FIELDS))("gives the fields of %s", (_, text) => expectMarks(spelt(text), read));

  it.each([
    `{% if doc.status == "«Open|O.status»" or doc.priority not in ["«Low|O.priority»"] or "x" in doc.status %}{% endif %}`,
    `{% set s = doc.status %}{{ "«Shut|O.status»" != s }}{{ s | lower == "open" }}`,
    `{{ frappe.get_all("«Depot Order|DocType»", {"status": ["in", ["«Open|O.status»", "packed"]]}) }}`,
    `{{ doc.doctype == "«Depot Order|DocType»" }}`,
  ])("gives the options and DocTypes of %s", (text) => expectMarks(spelt(text), read, ["option", "doctype"]));

  it("gives an attribute of an unknown value with no DocType", () => {
    expect(read("{{ x.total }}")).toMatchObject([{ name: "total", doctypes: { names: [], certainty: "guess" } }]);
  });

  it("names other templates", () => {
    const text = `{% extends "a.html" %}{% if x %}{%- include 'b.html' ignore missing %}{% endif %}{% from "c.html" import d %}{% include e ~ ".html" %}{# {% import "f.html" as f %} #}`;
    const named = templatesNamedIn(text);
    expect(named.map(({ tag, path, isOptional }) => [tag, path, isOptional])).toEqual([
      ["extends", "a.html", false],
      ["include", "b.html", true],
      ["from", "c.html", false],
    ]);
    for (const { path, start, end } of named) expect(text.slice(start, end)).toBe(path);
  });
});

describe("a set in a loop", () => {
  const around = (body, after = "") => `{% set n = 0 %}{% for r in rows %}${body}{% endfor %}${after}`;

  it.each([
    around("{% if r %}{% set n = 1 %}{% endif %}", "{{ n }}"),
    around("{% set n = n + 1 %}{{ n }}"),
    around("{% for s in r %}{% set n = s %}{% endfor %}", "{% if n %}{% endif %}"),
  ])("is lost in %s", (text) => {
    expect(setsLostInLoops(text)).toMatchObject([{ name: "n", start: text.lastIndexOf("set n") + 4 }]);
  });

  it.each([
    around("{% set n = r.qty %}{{ n }}"),
    around("{% set n = r.qty %}{% set n = n + 1 %}"),
    around("{% set n = r.qty %}", "{% set n = 2 %}{{ n }}"),
    around("{% set n = r.qty %}", "{% for n in rows %}{{ n }}{% endfor %}"),
    around("{% set n.total = n.total + 1 %}", "{{ n.total }}"),
    around("{% set n = n.append(r) %}", "{{ n }}"),
  ])("is not lost in %s", (text) => expect(setsLostInLoops(text)).toEqual([]));
});

describe("any text", () => {
  const pieces = [
    ..."()[]{}'\".,:|=\\",
    ..."{{ }} {% %} {# #} if else for in set macro endif endfor doc.lines r/".split(" "),
  ];

  it("gives ranges that hold their names", () => {
    const check = (text) => {
      expectSoundRanges(text, read(text));
      expectSoundRanges(text, setsLostInLoops(text));
      for (const { path, start, end } of templatesNamedIn(text)) expect(text.slice(start, end)).toBe(path);
    };
    fc.assert(fc.property(mutations(Object.values(FIELDS).map(unmarked), pieces), check), { seed: 10, numRuns: 300 });
  });

  it.each([
    ["{{ ", "(", " }}"],
    ["{{ doc", ".a", " }}"],
    ["{{ a", " or doc.a", " }}"],
    ["{{ ", "a if b else ", "c }}"],
    ["", "{% if doc.a %}", ""],
    ["{% if a %}", "{% elif doc.a %}", ""],
    ["", "{{", ""],
    ["", "{% set a = [a] %}", ""],
    ["", "{% set a = 0 %}{% for r in b %}{% set a = 1 %}{% endfor %}", ""],
    ["{% macro m(a) %}", "{{ m(a) }}", "{% endmacro %}{{ m(doc) }}"],
  ])("is read when it repeats itself: %s%s%s", (before, piece, after) => {
    const text = `{{ doc.total }}${before}${piece.repeat(1000)}${after}`;
    expect(read(text)[0].name).toBe("total");
    expect(setsLostInLoops(text)).toEqual([]);
  });
});
