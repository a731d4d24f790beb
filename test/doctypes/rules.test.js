import { expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { CUSTOM, findingsIn } from "./support.js";

const field = (values) => ({ fields: [{ fieldname: "a", fieldtype: "Data", ...values }] });
const right = (values) => ({ permissions: [{ role: "Porter", read: 1, ...values }] });
const link = { fieldname: "item", fieldtype: "Link", options: "Depot Item" };

/** A schema's keys; then the level and rule of its one finding, and text on the line reported. */
const FAULTY = [
  [field({ fieldtype: "String" }), "error invalid-field", "String"],
  [field({ fieldname: "a b" }), "warning invalid-field", "a b"],
  [field({ fieldname: "a".repeat(64) }), "warning invalid-field", "aaa"],
  [field({ fieldname: "meta" }), "warning invalid-field", "meta"],
  [field({ fieldname: "owner" }), "warning invalid-field", "owner"],
  [field({ fieldtype: "Link" }), "error invalid-field", "{"],
  [field({ fieldtype: "Link", options: "depot item" }), "warning invalid-field", "depot item"],
  [field({ fieldtype: "Table", options: "Depot Item" }), "error invalid-field", "Depot Item"],
  [field({ fieldtype: "Dynamic Link", options: "b" }), "warning invalid-field", "options"],
  [field({ fieldtype: "Text", unique: 1 }), "warning invalid-field", "unique"],
  [field({ fieldtype: "Code", search_index: 1 }), "warning invalid-field", "search_index"],
  [field({ fieldtype: "HTML", reqd: 1 }), "warning invalid-field", "reqd"],
  [field({ fieldtype: "Button", in_list_view: 1 }), "warning invalid-field", "in_list_view"],
  [field({ fieldtype: "Heading", in_global_search: 1 }), "warning invalid-field", "in_global_search"],
  [field({ hidden: 1, reqd: 1 }), "warning invalid-field", "hidden"],
  [field({ fieldtype: "Check", default: "2" }), "warning invalid-field", "default"],
  [field({ fieldtype: "Select", options: "A", default: "B" }), "warning invalid-field", "default"],
  [field({ fieldtype: "Rating", options: "11" }), "warning invalid-field", "options"],
  [field({ fieldtype: "Fold" }), "warning invalid-field", "Fold"],
  [field({ depends_on: "eval:doc.a = 1" }), "warning invalid-field", "depends_on"],
  [field({ max_height: "10" }), "warning invalid-field", "max_height"],
  [field({ fieldtype: "Date", default: "tomorrow" }), "error invalid-field", "tomorrow"],
  [field({ label: "a".repeat(141) }), "error invalid-field", "label"],
  [field({ length: 2000 }), "warning invalid-field", "length"],
  [{ fields: [link, { fieldname: "item", fieldtype: "Int" }] }, "error invalid-field", "item"],
  [field({ fieldname: "save" }), "error field-hides-method", "save"],
  [field({ fieldname: "total_up" }), "error field-hides-method", "total_up"],
  [field({ fieldname: "submit" }), "warning field-hides-method", "submit"],
  [field({ fieldname: "age" }), "warning field-hides-method", "age"],
  [field({ fetch_from: "rate" }), "warning inert-fetch-from", "fetch_from"],
  [field({ fetch_from: "item.rate" }), "warning inert-fetch-from", "fetch_from"],
  [{ fields: [link, { fieldname: "a", fetch_from: "item.rates" }] }, "warning inert-fetch-from", "rates"],
  [field({ ...link, filters: { disabled: 0 } }), "warning ignored-field-property", "filters"],
  [{ autoname: "field:b" }, "error invalid-naming", "autoname"],
  [{ autoname: "naming_series:" }, "error invalid-naming", "autoname"],
  [{ autoname: "INV-####" }, "error invalid-naming", "autoname"],
  [{ autoname: "ROUTE-.YY.##" }, "warning invalid-naming", "autoname"],
  [{ autoname: "random" }, "warning invalid-naming", "autoname"],
  [{ autoname: "UUID" }, "warning uuid-naming-unsupported", "autoname"],
  ...["title_field", "search_fields", "sort_field", "default_print_format"].map((key) => [
    { [key]: "b" },
    "warning invalid-doctype",
    key,
  ]),
  ...["image_field", "timeline_field"].map((key) => [{ [key]: "a" }, "warning invalid-doctype", key]),
  ...["has_web_view", "email_append_to"].map((key) => [{ [key]: 1 }, "warning invalid-doctype", key]),
  [{ links: [{ link_doctype: "Depot Item", link_fieldname: "b" }] }, "warning invalid-doctype", "link_fieldname"],
  [{ doctype: undefined }, "error invalid-doctype", "{"],
  [right({ write: 1, submit: 1 }), "warning invalid-permission", "submit"],
  [right({ permlevel: 1 }), "warning invalid-permission", "permlevel"],
  [right({ read: 0 }), "warning invalid-permission", "role"],
  [{ istable: 1, ...field({ in_list_view: 1, columns: 11 }) }, "info grid-overflow", "in_list_view"],
];

const SOUND = [
  field({ fetch_from: "." }),
  { fields: [link, { fieldname: "a", fetch_from: "item.workflow_state" }] },
  field({ fieldtype: "Date", default: "Today" }),
  field({ fieldname: "age", is_virtual: 1 }),
  field({ fieldname: "total_up", fieldtype: "Button" }),
  field({ depends_on: "eval:doc.a == 1", hidden: 1, reqd: 1, default: "x" }),
  field({ fieldtype: "Float", precision: "9" }),
  {
    fields: [
      { ...link, options: "Depot Order" },
      { fieldname: "a", fetch_from: "item.delivery_address" },
    ],
  },
  { istable: 1, ...field({ fieldtype: "Button", in_list_view: 1 }) },
  { issingle: 1, ...field({ fieldtype: "Text", unique: 1 }) },
  { sort_field: "a desc, modified", ...right({ role: "All", permlevel: 1 }) },
  { links: [{ link_doctype: "Depot Order", link_fieldname: "item" }] },
];

const custom = (values) => ({
  doctype: "Depot Item",
  custom_fields: [],
  property_setters: [],
  sync_on_migrate: 1,
  ...values,
});
const row = (fieldname, values) => ({ dt: "Depot Item", fieldname, fieldtype: "Data", ...values });
const setter = { doc_type: "Depot Item", doctype_or_field: "DocType", property: "title_field", value: "nothing" };
const stray = (name) => ({ doctype: "DocType", name, module: "Stray" });

/** A file, its data, and its finding as above. */
const FILES = [
  [
    `${CUSTOM}/a.json`,
    custom({ custom_fields: [row("a")], sync_on_migrate: 0 }),
    "warning custom-file-skipped",
    "sync_on_migrate",
  ],
  [
    `${CUSTOM}/b.json`,
    custom({ doctype: "Depot Itemm", custom_perms: [{ parent: "Depot Itemm" }] }),
    "warning custom-file-skipped",
    "Itemm",
  ],
  [`${CUSTOM}/c.json`, custom({ property_setters: undefined }), "error custom-file-incomplete", "{"],
  [`${CUSTOM}/d.json`, custom({ custom_fields: [{ fieldname: "d" }] }), "error custom-file-incomplete", "{"],
  [
    `${CUSTOM}/e.json`,
    custom({ custom_fields: [row("e", { fieldtype: "Text", unique: 1 })] }),
    "error invalid-field",
    "unique",
  ],
  [`${CUSTOM}/f.json`, custom({ property_setters: [setter] }), "warning invalid-doctype", "nothing"],
  [
    "apps/courier/courier/fixtures/custom_field.json",
    [row("g", { doctype: "Custom Field", name: "Depot Item-g", fetch_from: "b" })],
    "warning inert-fetch-from",
    "fetch_from",
  ],
  [
    "apps/courier/courier/stray/custom/a.json",
    custom({ custom_fields: [row("h")] }),
    "warning custom-file-skipped",
    "{",
  ],
  ["apps/courier/courier/stray/doctype/lost/lost.json", stray("Lost"), "warning schema-not-found", "Lost"],
  ["apps/courier/courier/courier/doctype/gone/other.json", stray("Gone"), "warning schema-not-found", "Gone"],
];

const SCHEMAS = [...FAULTY.map(([keys]) => keys), ...SOUND];
const schemaFile = (keys, suffix = ".json") => doctypeFile("courier", `case_${SCHEMAS.indexOf(keys)}`, suffix);

test("each fault is found on its line, and nothing else is", () => {
  const bench = scratchBench(Object.fromEntries(FILES.map(([path, data]) => [path, JSON.stringify(data, null, 1)])));
  for (const [index, keys] of SCHEMAS.entries()) {
    const schema = { doctype: "DocType", name: `Case ${index}`, module: "Courier", ...field(), ...keys };
    const members = "\tdef total_up(self): ...\n\t@property\n\tdef age(self): ...\n";
    bench.write(schemaFile(keys), JSON.stringify(schema, null, 1));
    bench.write(
      schemaFile(keys, ".py"),
      `from frappe.model.document import Document\nclass Case${index}(Document):\n${members}`,
    );
  }
  const findings = findingsIn(bench);
  const found = (path) =>
    findings
      .filter((each) => each.path === path)
      .map(({ level, rule, line }) => [`${level} ${rule}`, bench.read(path).split("\n")[line - 1]]);

  for (const [path, data, finding, text] of [...FAULTY.map((each) => [schemaFile(each[0]), ...each]), ...FILES])
    expect.soft(found(path), JSON.stringify(data)).toEqual([[finding, expect.stringContaining(text)]]);
  for (const keys of SOUND) expect.soft(found(schemaFile(keys)), JSON.stringify(keys)).toEqual([]);
});

test("of a DocType whose app is absent, only what its customisations show by themselves is said", () => {
  const fields = [row("a", { insert_after: "unseen" }), row("b", { fieldtype: "String" })];
  const bench = scratchBench({
    "apps/depot": null,
    [`${CUSTOM}/a.json`]: JSON.stringify(custom({ custom_fields: fields })),
  });
  const findings = findingsIn(bench).filter(({ path }) => path.endsWith(".json"));
  expect(findings).toMatchObject([{ rule: "invalid-field", message: expect.stringContaining("String") }]);
});

test("a custom/ file is not called misspelt where its DocType may be an optional app's", () => {
  const fileFor = (doctype) => [
    `${CUSTOM}/${doctype}.json`,
    JSON.stringify(custom({ doctype, custom_fields: [row("a", { dt: doctype })] })),
  ];
  const bench = scratchBench(Object.fromEntries(["Ban Route", "van route", "Van Routte"].map(fileFor)));
  const skipped = findingsIn(bench).filter(({ rule }) => rule === "custom-file-skipped");
  expect(skipped.map(({ path }) => path)).toEqual([`${CUSTOM}/Van Routte.json`]);
});
