import { expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { served, serverOn } from "../support/server.js";
import { placesUnder } from "./marked.js";

const API = "apps/courier/courier/api.py";
const READ = 'frappe.db.get_value("Depot Order", "x", "customer")\n';
const CUSTOMER = { doctype: "Depot Order", field: "customer" };

async function benchWithSchemas() {
  const bench = await served();
  const change = (app, slug, fields, properties = {}) => {
    const path = doctypeFile(app, slug, ".json");
    const schema = JSON.parse(bench.read(path));
    bench.write(path, JSON.stringify({ ...schema, ...properties, fields: [...schema.fields, ...fields] }, null, 1));
  };
  change(
    "depot",
    "depot_order",
    [
      { fieldname: "party", fieldtype: "Dynamic Link", options: "customer" },
      { fieldname: "fee", fieldtype: "Currency", options: "customer" },
      { fieldname: "note", fieldtype: "Data", depends_on: "customer", description: "For the customer" },
      { fieldname: "kind", fieldtype: "Select", options: "customer", depends_on: "eval:doc.kind == 'customer'" },
      { fieldname: "email", fieldtype: "Data", fetch_from: "handled_by.customer" },
    ],
    { autoname: "format:{customer}-{###}", search_fields: "status, customer" },
  );
  change("depot", "depot_order_line", [
    { fieldname: "a", fieldtype: "Data", mandatory_depends_on: "eval:parent.customer" },
    { fieldname: "b", fieldtype: "Data", depends_on: "eval:doc.customer" },
  ]);
  change("courier", "van_route_stop", [{ fieldname: "who", fieldtype: "Data", fetch_from: "depot_order.customer" }]);
  change("courier", "van_route", [{ fieldname: "c", fieldtype: "Data", depends_on: "eval:doc.customer" }], {
    title_field: "customer",
    links: [
      { link_doctype: "Depot Order", link_fieldname: "customer" },
      { link_doctype: "Depot Item", link_fieldname: "customer" },
    ],
  });
  return bench;
}

test("schemas and customisations are listed at the line that names the field", async () => {
  const bench = await benchWithSchemas();
  const answer = await bench.ok("find_field_usages", { doctype: "depot_order", field: "Customer" });
  expect([...answer.matchAll(/^ {2}\S+:\d+ (.*) \[col \d+\]$/gm)].map(([, text]) => text).sort()).toEqual([
    "Depot Order Line.a mandatory_depends_on: eval:parent.customer",
    "Depot Order autoname: format:{customer}-{###}",
    "Depot Order field_order: customer",
    "Depot Order search_fields: status, customer",
    "Depot Order title_field: customer",
    "Depot Order.delivery_address insert_after: customer",
    "Depot Order.fee options: customer",
    "Depot Order.note depends_on: customer",
    "Depot Order.party options: customer",
    "Van Route Stop.who fetch_from: depot_order.customer",
    "dashboard link of Van Route, link_fieldname: customer",
  ]);
  const lines = placesUnder(answer, "Certain").map((place) => {
    const [path, line] = place.split(":");
    return bench.read(path).split("\n")[line - 1];
  });
  expect(lines).toEqual(Array(11).fill(expect.stringContaining("customer")));
});

test.for([
  ["Van Route Stop", "depot_order", "Van Route Stop.who fetch_from: depot_order.customer"],
  ["Van Route Stop", "who", "with fetch_from: depot_order.customer"],
  ["Depot Order", "due_date", 'Property Setter of label: "Deliver By"'],
  ["Depot Order", "naming_series", "Certain (1):"],
  ["Depot Order", "delivery_address", "Small Text, defined at apps/courier/courier/courier/custom/depot_order.json"],
  ["Depot Order", "docstatus", "public/js/depot_order.js:3 if (frm.doc.docstatus === 1) {"],
])("%s.%s", async ([doctype, field, expected]) => {
  const bench = await benchWithSchemas();
  expect(await bench.ok("find_field_usages", { doctype, field })).toContain(expected);
});

test("naming by series is a usage of the series field", async () => {
  const bench = await served();
  const answer = await bench.ok("find_field_usages", { doctype: "Depot Order", field: "naming_series" });
  expect(answer).toContain("Depot Order autoname: naming_series:");
});

test("records about the DocType are listed, and those about another are left out", async () => {
  const script = (dt) => ({ doctype: "Client Script", dt, script: "if (x) {\ncustomer\n}" });
  const slip = "apps/depot/depot/depot/print_format/slip/slip";
  const fixture = "apps/courier/courier/fixtures/client_script.json";
  const bench = await served({
    [fixture]: JSON.stringify(
      [{ ...script("Van Route"), script: "cur_frm.doc.customer" }, script("Depot Order")],
      null,
      1,
    ),
    [`${slip}.json`]: JSON.stringify({ doctype: "Print Format", doc_type: "Depot Order" }),
    [`${slip}.html`]: "<p>\n{{ doc.customer }}</p>",
  });
  const answer = await bench.ok("find_field_usages", CUSTOMER);
  expect(placesUnder(answer, "Certain")).toContain(`${slip}.html:2`);
  expect(placesUnder(answer, "Possible")).toEqual([`${fixture}:10`]);
});

test("a long answer is cut with a count, and app and path narrow it", async () => {
  const bench = await served({ [API]: READ.repeat(70), "apps/depot/depot/api.py": READ });
  expect(await bench.ok("find_field_usages", CUSTOMER)).toMatch(
    /Certain \(74\):[^]*… and 24 more: courier 24\. Narrow/,
  );
  const within = async (narrow) =>
    placesUnder(await bench.ok("find_field_usages", { ...CUSTOMER, ...narrow }), "Certain");
  expect(await within({ app: "depot" })).toHaveLength(3);
  expect(await within({ path: "courier/api" })).toHaveLength(70);
});

test("for a common name, files with no tie to the DocType are counted and not listed", async () => {
  const others = Array.from({ length: 45 }, (_, n) => [`apps/courier/courier/m${n}.py`, "def f(x):\n\tx.customer\n"]);
  const bench = await served({ ...Object.fromEntries(others), [API]: READ });
  const answer = await bench.ok("find_field_usages", CUSTOMER);
  expect(answer).toContain("Passed over: 45 files");
  expect(answer).toContain(`${API}:1`);
  expect(answer).not.toContain("Possible");
});

test("a broken file is named, the others are searched, and a mended one is seen by the next call", async () => {
  const bench = await served({ [API]: `def (:\n${READ}` });
  const answer = await bench.ok("find_field_usages", CUSTOMER);
  expect(placesUnder(answer, "Not searched")).toEqual([`${API}:1`]);
  expect(answer).toContain("title_field: customer");
  bench.write(API, `\uFEFF# é😀\r\n\r\n${READ}`);
  expect(placesUnder(await bench.ok("find_field_usages", CUSTOMER), "Certain")).toContain(`${API}:3`);
});

test("unknown names get the nearest ones", async () => {
  const bench = await served();
  expect(await bench.refused("find_field_usages", { ...CUSTOMER, field: "custmer" })).toContain("mean customer");
  expect(await bench.refused("find_field_usages", { ...CUSTOMER, doctype: "Depot Ordr" })).toContain("Depot Order");
  expect(await bench.refused("find_field_usages", { ...CUSTOMER, app: "nope" })).toContain("depot, courier");
});

test("in an app without the DocType's owner, the name is taken on trust", async () => {
  const bench = scratchBench({ "apps/depot": null, [API]: READ });
  const server = await serverOn({ ...bench, root: bench.path("apps/courier") });
  const answer = await server.ok("find_field_usages", CUSTOMER);
  expect(answer).toContain("Not verified: Depot Order");
  expect(placesUnder(answer, "Certain")).toContain("courier/api.py:1");
  expect(await server.refused("find_field_usages", { ...CUSTOMER, field: "a.*" })).toContain("not a fieldname");
});
