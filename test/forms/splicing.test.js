import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { served } from "../support/server.js";
import { onlyAdds } from "../support/text.js";
import { deskWith, escapeHtml, ORDER_SCRIPT } from "./desk.js";

const on = (members) => `frappe.ui.form.on("Depot Order", ${members});\n`;
const REFRESH = { doctype: "Depot Order", event: "refresh", code: 'log("new");' };

async function edited(script, request) {
  const bench = await served({ [ORDER_SCRIPT]: script });
  await bench.ok("add_form_event", { ...REFRESH, ...request });
  return readFileSync(bench.path(ORDER_SCRIPT), "utf8");
}

async function refreshed(...scripts) {
  const desk = deskWith(...scripts);
  const frm = desk.form("Depot Order");
  await frm.fire("refresh");
  return { logged: desk.logged, buttons: frm.buttons };
}

describe("new code takes the file's style", () => {
  test("single quotes, two spaces, function members, no semicolons, no trailing commas", async () => {
    const script = "frappe.ui.form.on('Depot Order', {\n  setup: function(frm) {\n    log('a')\n  } // first\n})\n";
    expect(await edited(script, { button: "Go", code: 'if (a) {\n\tawait log("b");\n}' })).toBe(
      "frappe.ui.form.on('Depot Order', {\n  setup: function(frm) {\n    log('a')\n  }, // first\n" +
        "  refresh: function(frm) {\n    frm.add_custom_button(__('Go'), async () => {\n" +
        '      if (a) {\n        await log("b");\n      }\n    })\n  }\n})\n',
    );
  });

  test("a BOM, CRLF, an emoji, and no final newline", async () => {
    const script =
      '\uFEFF// 🚚\r\nfrappe.ui.form.on("Depot Order", {\r\n\trefresh(frm) {\r\n\t\tlog("🚚");\r\n\t},\r\n});';
    expect(await edited(script)).toBe(script.replace('🚚");', '🚚");\r\n\t\tlog("new");'));
  });

  test.each([
    ["    if (a) {\n        b(`x\n  y`);\n    }\n    c();"],
    ["if (a) {\n\t\t\tb(`x\n  y`);\n\t\t}\n\t\tc();"],
    ["\r\nif (a) {\r\n  b(`x\r\n  y`);\r\n}\r\nc();\r\n"],
  ])("%j is indented, apart from its template literal", async (code) => {
    expect(await edited(on("{}"), { code })).toBe(
      on("{\n\trefresh(frm) {\n\t\tif (a) {\n\t\t\tb(`x\n  y`);\n\t\t}\n\t\tc();\n\t},\n}"),
    );
  });

  test("a script does not run into the one that is joined after it", async () => {
    const bench = await served({ [ORDER_SCRIPT]: "a()\nb()\nconst c = 1;\n" });
    await bench.ok("add_form_event", REFRESH);
    expect(bench.read(ORDER_SCRIPT)).toMatch(/\}\);\n$/);
  });
});

/** Scripts whose refresh logs "old", and whether new code can go into their own block. */
const SHAPES = [
  [on('{ refresh(frm) { log("old") } }'), true],
  [on('{\n\trefresh: function () {\n\t\tlog("old") // note\n\t}\n}'), true],
  [on('{\n  "refresh": async (frm) => {\n\t  log("old");\n    return 1;\n  },\n}'), true],
  [on('{ refresh(frm) { log("old"); return } /* , */ }'), true],
  [on('{\n\trefresh(frm) { log("dead"); },\n\trefresh(frm) { log("old"); },\n}'), true],
  [on('{\n\trefresh: (frm => { log("old") })\n}'), true],
  [`{% include "depot/public/js/a.js" %}\n${on("{\n\t// refresh(frm) {\n\t// }\n}")}log("old")`, true],
  [`log("old");\n${on("{ setup: (function () {}) // last\n}")}`, true],
  [on('{\n\trefresh(frm) {\n\t\tlog("old");\n\t\tif (frm) return;\n\t\tlog("dead");\n\t},\n}'), false],
  [on('{\n\trefresh(form) {\n\t\tconst frm = null;\n\t\tlog("old");\n\t},\n}'), false],
  [on('{\n\trefresh({ doc }) {\n\t\tlog("old");\n\t},\n}'), false],
  [on('{\n\trefresh(frm) {\n\t\tconst total = "old";\n\t\tlog(total);\n\t},\n}'), false],
  [on('{ refresh: () => log("old") }'), false],
  [`function old() { log("old"); }\n${on("{ refresh: old }")}`, false],
  [on('"refresh", function (frm) { log("old"); }'), false],
  [`const more = { refresh: () => log("old") };\n${on("{ ...more }")}`, false],
  [`log("old");\nif (false) ${on("{ refresh(frm) {} }")}`, false],
  [`${on("{ refresh(frm) {} }")}frappe.ui.form.off("Depot Order", "refresh");\nlog("old") // end`, false],
];

test("in every shape, new code runs once after the old, and only a plain block is merged into", async () => {
  const bench = await served();
  const request = {
    ...REFRESH,
    code: '[frm.doctype].forEach(() => {})\nconst total = "new"\nlog(await total) // done',
  };
  const blocks = (text) => text.split("frappe.ui.form.on(").length;
  for (const [script, isPlain] of SHAPES) {
    bench.write(ORDER_SCRIPT, script);
    await bench.ok("add_form_event", request);
    const result = bench.read(ORDER_SCRIPT);
    expect((await refreshed(result)).logged, result).toEqual(["old", "new"]);
    expect(blocks(result) - blocks(script), result).toBe(isPlain ? 0 : 1);
  }
});

test.each([
  ["does not parse", on("{ refresh(frm) { }"), /depot_order.js:1.*syntax error/],
  ["has conflict markers", "<<<<<<< ours\na();\n=======\nb();\n>>>>>>> theirs\n", /conflict/],
])("a script that %s is refused", async (_, script, message) => {
  const bench = await served({ [ORDER_SCRIPT]: script });
  const before = bench.snapshot();
  expect(await bench.refused("add_form_event", REFRESH)).toMatch(message);
  expect(await bench.refused("add_grid_button", { doctype: "Depot Order", label: "Go", client_code: "a();" })).toMatch(
    message,
  );
  expect(bench.snapshot()).toEqual(before);
});

test("twenty calls at once all land", async () => {
  const bench = await served();
  const labels = Array.from({ length: 20 }, (_, index) => `Button ${index}`);
  await Promise.all(labels.map((button) => bench.ok("add_form_event", { ...REFRESH, button })));
  const { buttons } = await refreshed(bench.read(ORDER_SCRIPT));
  expect(buttons.map(({ label }) => label).sort()).toEqual(labels.sort());
});

test("for any script and label: other bytes stay, text stays text, a repeat changes nothing, and undo restores", async () => {
  const bench = await served();
  const pieces = [
    "'",
    '"',
    "\\",
    "`",
    "${a}",
    "<b>",
    "</script>",
    "&amp;",
    "{% include 'a' %}",
    "*/",
    "\u2028",
    "\n",
    "é",
    "库",
    "🚚",
    "$&",
  ];
  const labels = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => `a${parts.join("")}z`);
  const scripts = fc
    .tuple(fc.constantFrom(...SHAPES), fc.constantFrom("\t", "  ", "    "), fc.constantFrom("\n", "\r\n"), fc.boolean())
    .map(([[script], indent, newline, single]) =>
      script
        .replaceAll("\t", indent)
        .replaceAll("\n", newline)
        .replaceAll('"', single ? "'" : '"'),
    );
  await fc.assert(
    fc.asyncProperty(scripts, labels, async (script, button) => {
      bench.write(ORDER_SCRIPT, script);
      await bench.ok("add_form_event", { ...REFRESH, button });
      const result = bench.read(ORDER_SCRIPT);
      expect(onlyAdds(script, result)).toBe(true);
      expect(result.split("{%").length).toBe(script.split("{%").length);
      const { logged, buttons } = await refreshed(result);
      expect(logged).toEqual(["old"]);
      expect(buttons.map(({ label }) => label)).toEqual([/<|&[az]/.test(button) ? escapeHtml(button) : button]);
      expect(await bench.ok("add_form_event", { ...REFRESH, button })).toMatch(/^No change/);
      await bench.ok("undo_change");
      expect(bench.read(ORDER_SCRIPT)).toBe(script);
    }),
    { seed: 7, numRuns: 60 },
  );
});
