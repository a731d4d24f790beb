import { expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { scratchBench } from "../support/bench.js";

const [{ openBench }, { referencesInMicroTemplate, referencesInScriptText }, { readerFor }] = await importSource(
  "bench/open.ts",
  "references/javascript/index.ts",
  "references/index.ts",
);

const ORDER = { names: ["Depot Order"], certainty: "exact" };
const LINE = { names: ["Depot Order Line"], certainty: "exact" };

const depot = () => openBench({ root: scratchBench({}).root }).app("depot");
const fieldsIn = (text) => referencesInScriptText(depot(), text, {}, ORDER).filter(({ kind }) => kind === "field");
const spelt = (text, references) =>
  references.map(({ start, end, doctypes }) => `${doctypes.names}.${text.slice(start, end)}`);

test("each use says what the desk does with an unknown name", () => {
  const uses = fieldsIn(`frm.set_value("a", 1); frm.set_value({ b: 1 }); frm.set_query("c", "d", query);
    frm.refresh_field("e"); frm.get_field("f").refresh(); frm.doc.g = frm.doc.h;`);
  expect(uses.map(({ name, access, use }) => `${name} ${access} ${use.via} ${use.failure}`)).toEqual([
    "a write frm.set_value raises",
    "b write frm.set_value silent",
    "c read frm.set_query silent",
    "d read frm.set_query raises",
    "e read frm.refresh_field harmless",
    "f read frm.get_field raises",
    "g write property silent",
    "h read property silent",
  ]);
});

test("a name is guarded by a test of the schema or by a try, and not by a test of its value", () => {
  const references = fieldsIn(`if (frm.fields_dict.a) frm.set_value("b", 1);
    if (frm.doc.c) frm.set_value("d", 1);
    try { frm.doc.e; } catch { frm.doc.f; }
    frm.fields_dict.g?.refresh();
    if (!frappe.meta.has_field(frm.doctype, "h")) return;
    frm.doc.i;`);
  expect(references.flatMap(({ name, isGuarded }) => (isGuarded ? [name] : []))).toEqual([..."abeghi"]);
});

test("a value of unknown type may be a document, and a dialog or a node is none", () => {
  const text = `lookUp().a; thing.set_value("b", 1); if (row.parentfield === "c") thing.act();
    const dialog = new frappe.ui.Dialog({ primary_action: (values) => values.d });
    dialog.set_value("e", dialog.get_values().f); $("p")[0].g; frappe.session.user;`;
  expect(spelt(text, fieldsIn(text))).toEqual([".a", ".b", ".parentfield", ".c"]);
});

test("an expression is read with its globals, and broken code has no references", () => {
  const text = "doc.qty > 1 && parent.total";
  const references = referencesInScriptText(depot(), text, { doc: LINE, parent: ORDER });
  expect(spelt(text, references)).toEqual(["Depot Order Line.qty", "Depot Order.total"]);
  expect(referencesInScriptText(depot(), "doc.qty >", { doc: LINE })).toEqual([]);
});

test("a template of the desk", () => {
  const text = `<p>doc.van {%= doc.total %}</p>{% for row in doc.lines %}{% if not row.qty %}{{ row.rate }}{% endif %}
    {% endfor %}{% if (doc.status) { %}<b>{{ doc.customer }}</b>{% } %}`;
  expect(spelt(text, referencesInMicroTemplate(depot(), text, { doc: ORDER }))).toEqual([
    ...["Depot Order.total", "Depot Order.lines", "Depot Order Line.qty", "Depot Order Line.rate"],
    ...["Depot Order.status", "Depot Order.customer"],
  ]);
});

test("a component whose script does not parse is refused at its line", async () => {
  const name = "apps/depot/frontend/Broken.vue";
  const { root, path } = scratchBench({ [name]: "<template>\n<p/>\n</template>\n<script>\nlet = = 1;\n</script>\n" });
  const bench = openBench({ root });
  const read = await readerFor(name);
  expect(() => read(bench.app("depot"), bench.files.open(path(name)))).toThrow(
    expect.objectContaining({ place: { path: path(name), line: 5 } }),
  );
});

test("cycles and long chains end", () => {
  const chain = Array.from({ length: 600 }, (_, at) => `const v${at + 1} = v${at} || [...v${at}];`).join("\n");
  const text = `function a(x) { return b(x.next); } function b(y) { return a(y); }
    var p = q, q = p; const names = [...names]; const self = { ...self, self }; frm.toggle_reqd(names, self.self.self);
    frm.set_value(self); const v0 = "total"; ${chain} frm.refresh_field(v600); v600.x; frm.doc.status;`;
  expect(spelt(text, fieldsIn(text))).toContain("Depot Order.status");
});
