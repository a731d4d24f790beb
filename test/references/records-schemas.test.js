import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { expectReferences, referencesIn } from "./records-reading.js";

const PACKAGE = "apps/courier/courier";
const TOLL = doctypeFile("courier", "toll", ".json");
const STOP = doctypeFile("courier", "van_route_stop", ".json");
const CUSTOM = `${PACKAGE}/courier/custom/depot_order.json`;

const inFile = (name, text, focus) => referencesIn({ [name]: text }, focus);

test("the properties of a DocType", () =>
  expectReferences(
    {
      [TOLL]: `{
        "doctype": "DocType", "name": "«Toll|DocType»", "description": "gate",
        "autoname": "format:{«gate|Toll»}-{YYYY}-{###}",
        "field_order": ["«gate|Toll»"],
        "search_fields": "«gate|Toll», «owner|Toll»",
        "sort_field": "«gate|Toll» desc,«modified|Toll»",
        "fields": [{ "fieldname": "«gate|Toll»", "fieldtype": "Data", "label": "gate", "options": "gate" }],
        "links": [
          { "link_doctype": "«Van Route|DocType»", "link_fieldname": "«van|Van Route»" },
          { "link_doctype": "«Van Route|DocType»", "link_fieldname": "«address|Van Route Stop»" },
          { "is_child_table": 1, "link_doctype": "«Van Route Stop|DocType»", "parent_doctype": "«Van Route|DocType»",
            "table_fieldname": "«stops|Van Route»" }
        ]
      }`,
    },
    ["field", "doctype"],
  ));

test.for(["field: «gate|Toll»", "«naming_series|Toll»:", "T-.«gate|Toll».-.{«lane|Toll»}.YY.{FY}.####"])(
  "autoname %s",
  (autoname) => expectReferences({ [TOLL]: `{"name": "Toll", "autoname": "${autoname}"}` }),
);

test("the properties of a field", () =>
  expectReferences(
    {
      [STOP]: String.raw`{ "doctype": "DocType", "name": "«Van Route Stop|DocType»", "istable": 1, "fields": [
        { "fieldname": "«order|Van Route Stop»", "fieldtype": "Link", "options": "«Depot Order|DocType»",
          "link_filters": "[[\"«Depot Order|DocType»\",\"«status|Depot Order»\",\"=\",\"«Open|Depot Order.status»\"],[\"«Depot Order|DocType»\",\"«customer|Depot Order»\",\"=\",\"eval:doc.«who|Van Route Stop»\"]]" },
        { "fieldname": "«who|Van Route Stop»", "fetch_from": "«order|Van Route Stop».«customer|Depot Order»",
          "depends_on": "«order|Van Route Stop»", "collapsible_depends_on": "1", "read_only_depends_on": "fn:locked",
          "mandatory_depends_on": "eval:\"\u00e9\" && doc.«order|Van Route Stop» &&\r\n parent.«van|Van Route»" },
        { "fieldname": "«party|Van Route Stop»", "fieldtype": "Dynamic Link", "options": "«who|Van Route Stop»" },
        { "fieldname": "«fee|Van Route Stop»", "fieldtype": "Currency", "options": "«van|Van Route»" },
        { "fieldname": "«tip|Van Route Stop»", "fieldtype": "Currency",
          "options": "«Depot Order|DocType»:«order|Van Route Stop»:«customer|Depot Order»" }
      ]}`,
    },
    ["field", "doctype", "option"],
  ));

test("Custom Fields and Property Setters, in custom/, in fixtures and in an app's own files", () =>
  expectReferences({
    [CUSTOM]: String.raw`{ "doctype": "Depot Order",
      "custom_fields": [{ "dt": "Depot Order", "name": "Depot Order-«bay|Depot Order»", "fieldname": "«bay|Depot Order»",
        "insert_after": "«customer|Depot Order»" }],
      "property_setters": [
        { "doc_type": "Depot Order", "name": "Depot Order-«total|Depot Order»-options", "field_name": "«total|Depot Order»",
          "property": "options", "value": "«bay|Depot Order»" },
        { "doc_type": "Depot Order", "name": "Depot Order-main-field_order", "doctype_or_field": "DocType",
          "property": "field_order", "value": "[\"«bay|Depot Order»\", \"«total|Depot Order»\"]" }
      ]}`,
    [`${PACKAGE}/fixtures/custom_field.json`]: `[{ "doctype": "Custom Field", "dt": "Depot Item",
      "name": "Depot Item-bin_old", "fieldname": "«bin|Depot Item»", "insert_after": "append" }]`,
    [`${PACKAGE}/data/fields.json`]: `{ "Depot Zone": [{ "fieldname": "«aisle|Depot Zone»", "fieldtype": "Data" }] }`,
  }));

test("only what no other rule speaks for, and what defines nothing, can fail", () => {
  const fields = [
    { fieldname: "a", fieldtype: "Link", options: "Nowhere", fetch_from: "b.c", depends_on: "eval:doc.d" },
  ];
  const found = inFile(TOLL, JSON.stringify({ name: "Toll", title_field: "e", field_order: ["f"], fields }));
  expect(found.filter(({ use }) => use.failure !== "harmless")).toMatchObject([
    { name: "d", use: { via: "DocField.depends_on" } },
  ]);
  expect(found.map(({ name }) => name)).toEqual(["Toll", "e", "f", "a", "Nowhere", "b", "c", "d"]);
});

test("a focus passes over the other records", () => {
  const text = JSON.stringify(["a", "b", "c"].map((fieldname) => ({ doctype: "Custom Field", dt: "Toll", fieldname })));
  const at = text.indexOf('"b"') + 1;
  const found = inFile(`${PACKAGE}/fixtures/f.json`, text, (start, end) => start <= at && at < end);
  expect(found.map(({ name }) => name)).toEqual(["Toll", "b"]);
});

test("a name that is written with an escape has no range to replace", () => {
  const found = inFile(TOLL, String.raw`{"name": "Toll", "search_fields": "caf\u00e9,\tgate"}`);
  expect(found.map(({ name }) => name)).toEqual(["Toll", "gate"]);
});

test.for([
  "null",
  '"text"',
  '[1, null, [], {"doctype": 3}]',
  '{"doctype": "DocType", "name": [], "fields": [3, {"fieldname": {}, "link_filters": "[[", "options": 4}], "links": "x"}',
  '{"custom_fields": 1, "property_setters": [null, {"property": "field_order", "value": "{"}]}',
])("%s has none", (text) => {
  expect(inFile(TOLL, text)).toEqual([]);
});
