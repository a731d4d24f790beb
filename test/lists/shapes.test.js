import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { served } from "../support/server.js";
import { onlyAdds } from "../support/text.js";
import { EXTENSION, openOrders, ORDER_LIST, shown } from "./desk.js";

const TOOL = "add_list_settings";
const SLOT = 'frappe.listview_settings["Depot Order"]';
const PILL = 'return ["Old", "gray", "status,=," + doc.status];';
const MEMBERS = `add_fields: ["priority"], get_indicator(doc) { ${PILL} }, onload(listview) { log("old"); }`;

// Each script fetches priority, gives every row the pill "Old", and logs "old" when it loads.
const SHAPES = {
  "one line": `${SLOT} = { ${MEMBERS} };`,
  "a guard, then keys": `${SLOT} = ${SLOT} || {};\n${SLOT}.add_fields = ["priority"];\n${SLOT}.get_indicator = function (doc) {\n\t${PILL}\n};\n${SLOT}.onload = () => log("old");\n`,
  "a guard with the settings in it": `${SLOT} = ${SLOT} || { ${MEMBERS} }\n`,
  "$.extend": `${SLOT} = ${SLOT} || {};\n$.extend(${SLOT}, { ${MEMBERS} });\n`,
  "Object.assign": `${SLOT} = Object.assign({}, ${SLOT}, { ${MEMBERS} });\n`,
  "a spread": `${SLOT} = { ...${SLOT}, ${MEMBERS} };\n`,
  "a named object": `const settings = { ${MEMBERS} };\n${SLOT} = settings;\n`,
  "a named DocType": `const DOCTYPE = "Depot Order";\nfrappe.listview_settings[DOCTYPE] = { ${MEMBERS} };\n`,
  "a loop": `for (const name of ["Depot Order"]) frappe.listview_settings[name] = { ${MEMBERS} };\n`,
  "a factory": `const make = () => ({ ${MEMBERS} });\n${SLOT} = make();\n`,
  "two assignments": `${SLOT} = { refresh() {}, filters: [] };\n${SLOT} = { ${MEMBERS} };\n`,
  "a condition": `if (true) {\n\t${SLOT} = { ${MEMBERS} };\n}\n`,
  references: `const fields = ["priority"];\n${SLOT} = { add_fields: fields, get_indicator: pill, onload };\nfunction pill(doc) { ${PILL} }\nfunction onload() { log("old"); }\n`,
  "early returns": `${SLOT} = {\n\tadd_fields: ["priority"],\n\tget_indicator(doc) {\n\t\t${PILL}\n\t},\n\tonload(listview) {\n\t\tlog("old");\n\t\tif (listview) return;\n\t\tlog("never");\n\t},\n};\n`,
  "odd parameters": `${SLOT} = {\n  add_fields: ['priority'],\n  get_indicator: function(row) {\n    const doc = row\n    ${PILL}\n  },\n  onload: function(me) {\n    const a = 'old'\n    log(a)\n  }\n}\n`,
  "patterns and no parameters": `${SLOT} = {\n\tadd_fields: ["priority"],\n\tget_indicator: ({ status }) => ["Old", "gray", "status,=," + status],\n\tonload() {\n\t\tlog("old");\n\t},\n};\n`,
  "a comment last": `${SLOT} = {\n\t${MEMBERS} // 🚚 kept\n} // end`,
};

const request = (label, app = "depot") => ({
  doctype: "Depot Order",
  app,
  filters: { handled_by: "User" },
  indicators: [{ label, color: "blue", filters: { total: [">", 5] } }],
  row_button: { label, code: "log(doc.name);" },
  menu_items: [{ label, code: "listview.refresh();" }],
  bulk_actions: [{ label, code: "log({ listview: Boolean({ listview }.listview), names });", confirm: true }],
  page_title: label,
  onload: 'const a = "new";\nlog(a);',
});

function expectBoth(bench, label) {
  const desk = openOrders(bench);
  const labels = [
    desk.pill({ total: 6 })[0],
    desk.settings.button.get_label(),
    desk.title,
    ...Object.keys(desk.menu),
    ...Object.keys(desk.actions),
  ];
  expect(labels.map(shown)).toEqual(Array(5).fill(label));
  expect(desk.pill({ total: 1 })[0]).toBe("Old");
  expect(desk.settings.add_fields).toEqual(["priority", "total"]);
  expect(desk.settings.filters).toHaveLength(1);
  expect(
    desk.log
      .splice(0)
      .map(([, word]) => word)
      .sort(),
  ).toEqual(["new", "old"]);
  desk.checked = ["A"];
  [...Object.values(desk.menu), ...Object.values(desk.actions)].forEach((click) => click());
  desk.confirm();
  expect([desk.log[0], desk.log[2]]).toEqual([["refresh"], ["log", { listview: true, names: ["A"] }]]);
}

test("every shape of script keeps its bytes and its behaviour, from the owner and from another app", async () => {
  const bench = await served();
  for (const [name, script] of Object.entries(SHAPES)) {
    for (const app of ["depot", "courier"]) {
      bench.write(ORDER_LIST, script);
      expect(await bench.ok(TOOL, request("New", app)), name).not.toContain("Warning");
      expect(onlyAdds(script, bench.read(ORDER_LIST)), name).toBe(true);
      expect(() => expectBoth(bench, "New"), name).not.toThrow();
      expect(await bench.ok(TOOL, request("New", app)), name).toMatch(/^No change/);
      await bench.ok("undo_change");
    }
  }
});

test("an extension written by hand is built on, and keeps the owner's settings", async () => {
  const bench = await served({
    [ORDER_LIST]: SHAPES["one line"].slice(0, -1),
    "apps/courier/courier/hooks.py":
      'required_apps = ["depot"]\ndoctype_list_js = {"Depot Order": "public/js/depot_order_list.js"}\n',
  });
  for (const script of [
    `Object.assign(${SLOT}, { hide_name_filter: true });\n`,
    `${SLOT} = { ...${SLOT}, hide_name_filter: true };\n`,
    `${SLOT} = ${SLOT} || { add_fields: [], onload() {} };\n`,
    `;(() => {\n\tconst settings = (${SLOT} ??= {});\n\tsettings.hide_name_filter = true;\n})();\n`,
  ]) {
    bench.write(EXTENSION, script);
    await bench.ok(TOOL, request("New", "courier"));
    expectBoth(bench, "New");
  }
});

test("new code takes the file's quotes, indentation and parameter names", async () => {
  const bench = await served({ [ORDER_LIST]: SHAPES["odd parameters"].replace(PILL, "return ['Old']") });
  const { indicators, menu_items } = request("New");
  await bench.ok(TOOL, { doctype: "Depot Order", indicators, menu_items });
  expect(bench.read(ORDER_LIST)).toContain(
    "\n    if (row.total > 5) {\n      return [__('New'), 'blue', 'total,>,5']\n    }\n",
  );
  expect(bench.read(ORDER_LIST)).toContain(
    "\n    me.page.add_menu_item(__('New'), () => {\n      me.refresh();\n    })\n",
  );
});

test("scripts that cannot be edited safely are refused, with the line", async () => {
  const bench = await served();
  for (const [script, words] of [
    [`${SLOT} = {\n\tonload( {\n};\n`, /_list.js:3: JavaScript syntax error/],
    [`${SLOT} = {\n<<<<<<< HEAD\n=======\n>>>>>>> other\n};\n`, /_list.js:2: .*conflict/],
    [`${SLOT} = {\n\tfilters: { status: "Open" },\n};\n`, /_list.js:2: filters must be an array/],
    [`const both = {};\n${SLOT} = both;\nfrappe.listview_settings.Role = both;\n`, /_list.js:1: Several lists share/],
  ]) {
    bench.write(ORDER_LIST, script);
    expect(await bench.refused(TOOL, request("New"))).toMatch(words);
    expect(bench.read(ORDER_LIST)).toBe(script);
  }
});

test("twenty calls at once all land", async () => {
  const bench = await served();
  const labels = Array.from({ length: 20 }, (_, index) => `Item ${index}`);
  await Promise.all(
    labels.map((label) =>
      bench.ok(TOOL, { doctype: "Depot Order", app: "courier", menu_items: [{ label, code: "log(1);" }] }),
    ),
  );
  expect(Object.keys(openOrders(bench).menu).sort()).toEqual(labels.sort());
});

const SAVED = {
  plain: (text) => text,
  crlf: (text) => text.replaceAll("\n", "\r\n"),
  bom: (text) => `\uFEFF${text}`,
  "no final newline": (text) => text.trimEnd(),
  "emoji first": (text) => `// 👩‍🔧 é\n${text}`,
  "two spaces": (text) => text.replaceAll("\t", "  "),
  "mixed indentation": (text) => text.replaceAll("\t\t", "\t    "),
};
const awkward = fc.constantFrom(
  ...`" ' \` \\ <b> </script> &amp; & \${x} {% %} {0} $& é 漢 🚚 \u2028 */ | , a`.split(" "),
  " ",
  "\n",
);
const label = fc.array(awkward, { minLength: 1, maxLength: 6 }).map((parts) => `x${parts.join("")}x`);

test("for any script, encoding and label: bytes stay, text stays text, a repeat does nothing, and undo restores", async () => {
  const bench = await served();
  const pick = (choices) => fc.constantFrom(...Object.keys(choices));
  const property = fc.asyncProperty(
    pick(SHAPES),
    pick(SAVED),
    fc.constantFrom("depot", "courier"),
    label,
    async (shape, saved, app, text) => {
      const script = SAVED[saved](SHAPES[shape]);
      bench.write(ORDER_LIST, script);
      const before = bench.snapshot();
      await bench.ok(TOOL, request(text, app));
      try {
        const after = readFileSync(bench.path(ORDER_LIST), "utf8");
        expect(onlyAdds(script, after)).toBe(true);
        if (script.includes("\r")) expect(after).not.toMatch(/(?<!\r)\n/);
        expectBoth(bench, text);
        expect(await bench.ok(TOOL, request(text, app))).toMatch(/^No change/);
      } finally {
        await bench.ok("undo_change");
      }
      expect(bench.snapshot()).toEqual(before);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 40 });
});
