import fc from "fast-check";
import { expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { doctypeFile, FIXTURE } from "../support/bench.js";
import { expectReferences } from "./marked.js";

const API = "apps/courier/courier/api.py";
const HELPERS = "apps/courier/courier/helpers.py";
const ROUTE = doctypeFile("courier", "van_route", ".py");

test("a variable has the types that can reach it", () =>
  expectReferences({
    [API]: `
      import frappe

      def run(name, other):
          it = frappe.get_doc("Van Route", name)
          it.«van|Van Route»
          if name:
              it = frappe.get_doc("Depot Order", name)
              it.«status|Depot Order»
          it.«status|Depot Order,Van Route»
          if other:
              it = frappe.new_doc("Depot Item")
          else:
              it = frappe.new_doc("Depot Zone")
          it.«name|Depot Item,Depot Zone»
          if not it:
              it = other
              return
          it.«name|Depot Item,Depot Zone»
          it = it or other
          it.«name|Depot Item,Depot Zone+»`,
  }));

test("a helper gives what this call asks of it, and takes what all of its callers give", () =>
  expectReferences({
    [API]: `
      import frappe
      from courier.helpers import load, read

      def run(name):
          load("Van Route", name).«status|Van Route»
          read(load("Depot Order", name), "«priority|Depot Order»")`,
    [HELPERS]: `
      import frappe

      def load(doctype, name):
          return frappe.get_doc(doctype, name)

      def read(thing, fieldname):
          return thing.get(fieldname) or thing.«customer|Depot Order»`,
  }));

test("a whitelisted function may be given anything", () =>
  expectReferences({
    [API]: `
      import frappe

      @frappe.whitelist()
      def total(it):
          return it.«total|Depot Order+»

      def run():
          total(frappe.new_doc("Depot Order"))`,
  }));

test("SQL that is put together from pieces, and the rows that it gives", () =>
  expectReferences({
    [API]: `
      import frappe

      TABLE = "tabDepot Order"

      def conditions_for(filters):
          conditions = ""
          if filters.get("who"):
              conditions += " and o.«customer|Depot Order» = %(who)s"
          for field in ("«priority|Depot Order»", "«status|Depot Order»"):
              conditions += f" and o.{field} = %({field})s"
          return conditions

      def run(filters):
          rows = frappe.db.sql(
              "select o.«total|Depot Order», l.«qty|Depot Order Line» as units\\n"
              "from \`{0}\` o, \`tabDepot Order Line\` l where 1 {more}".format(TABLE, more=conditions_for(filters)),
              filters,
              as_dict=True,
          )
          by_total = {row.«total|Depot Order»: row for row in rows}
          return [row.units for row in by_total.values()], rows[0]["«total|Depot Order»"]`,
  }));

test("the query builder's tables, and the rows that it gives", () =>
  expectReferences({
    [API]: `
      from frappe import qb

      def run():
          order = qb.DocType("Depot Order")
          line = qb.DocType("Depot Order Line").as_("l")
          query = qb.from_(order).join(line).on(line.«parent|Depot Order Line» == order.«name|Depot Order»)
          query = query.select("«status|Depot Order»", line["«qty|Depot Order Line»"], order.«total|Depot Order».as_("sum"))
          for row in query.run(as_dict=True):
              print(row.«qty|Depot Order Line», row.sum, row.«customer|Depot Order,Depot Order Line?»)`,
  }));

test("a list query takes a child's field as a filter, and its arguments in either order", () =>
  expectReferences({
    [API]: `
      import frappe

      frappe.get_all("Depot Order", {"«qty|Depot Order Line»": 1}, ["«status|Depot Order»"])
      frappe.get_all("Depot Order", fields=["sum(«total|Depot Order») as due"], order_by="due desc")
      frappe.db.get_value("Depot Order", {"«qty|Depot Order»": 1})`,
  }));

test("which of several names goes with which of several DocTypes is not guessed", () =>
  expectReferences({
    [API]: `
      import frappe

      for doctype, field in (("Depot Order", "«status|Depot Order,Van Route?»"), ("Van Route", "«van|Depot Order,Van Route»")):
          frappe.db.get_single_value(doctype, field)`,
  }));

test("a controller's types block, and fields that code defines", () =>
  expectReferences({
    [ROUTE]: `
      from frappe.model.document import Document

      class VanRoute(Document):
          «van|Van Route»: str
          cache: dict

      FIELDS = {
          "Van Route Stop": [
              dict(
                  fieldname="«who|Van Route Stop»",
                  insert_after="«address|Van Route Stop»",
                  fetch_from="«depot_order|Van Route Stop».«customer|Depot Order»",
                  depends_on="eval:doc.«delivered|Van Route Stop»",
              )
          ]
      }`,
  }));

test("options and DocTypes", () =>
  expectReferences(
    {
      [API]: `
        import frappe

        def run(name):
            route = frappe.get_doc("«Van Route|DocType»", name)
            route.status = "«Done|Van Route.status»" if route.van == "A" else "«Planned|Van Route.status»"
            if route.get("status") in ("«Done|Van Route.status»",):
                frappe.db.count("«Depot Order|DocType»", {"status": ["in", ["«Open|Depot Order.status»"]], "priority": ["like", "U%"]})`,
    },
    ["option", "doctype"],
  ));

const [{ openBench }, { referencesInPythonText }] = await importSource("bench/open.ts", "references/python/index.ts");

test("values that are made of themselves end, and each range holds its name", () => {
  const app = openBench({ root: FIXTURE }).app("courier");
  const name = fc.constantFrom("a", "b", "c");
  const forms = [
    ...["X + Y", "[X, *Y]", "{**X, 'status': Y}", "X[0]", "X.get('lines')", "f(X)", "f'{X} {Y}'", "X or Y"],
    ...["frappe.get_all(X, Y)", "frappe.get_doc(X)", "'Depot Order'", "list(X.items())", "[e for e in X]", "X.lines"],
    ...["frappe.db.sql(X, as_dict=1)", "frappe.qb.from_(X).select(Y).run(as_dict=1)", "X.format(Y)", "dict(X)"],
  ];
  const expression = fc
    .tuple(fc.constantFrom(...forms), name, name)
    .map(([form, x, y]) => form.replace("X", x).replace("Y", y));
  const statement = fc
    .tuple(
      fc.constantFrom("N = E", "N += E", "N.append(E)", "N.update(E)", "N['k'] = E", "for N in E: N.qty", "return E"),
      name,
      expression,
    )
    .map(([form, n, e]) => `        ${form.replaceAll("N", n).replace("E", e)}\n`);
  let found = 0;
  fc.assert(
    fc.property(fc.array(statement, { minLength: 3, maxLength: 14 }), (statements) => {
      const text = `def f(a):\n    while a:\n${statements.join("")}    print(a.status, b.status, c.status)\n`;
      for (const { start, end, name } of referencesInPythonText(app, text, {})) {
        expect(text.slice(start, end)).toBe(name);
        found++;
      }
    }),
    { seed: 10, numRuns: 600 },
  );
  expect(found).toBeGreaterThan(600);
});

test("the fields that a web page's controller names", () =>
  expectReferences({
    [ROUTE]: `
      import frappe
      from frappe.website.website_generator import WebsiteGenerator

      class VanRoute(WebsiteGenerator):
          website = frappe._dict(template="route.html", page_title_field="«van|Van Route»")`,
  }));
