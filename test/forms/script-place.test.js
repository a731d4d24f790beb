import { describe, expect, test } from "vitest";
import { hooks, PACKAGE } from "../checks/rule-cases.js";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";

const FORM = ["add_form_event", { event: "refresh", code: "log(1);" }];
const LIST = ["add_list_settings", { page_title: "All" }];
const HOOKED_FOR = ["Depot Order", "Depot Zone", "Depot Transfer"];

/** The script that a tool writes, from courier's package. */
async function written([tool, request], doctype, files) {
  const bench = await served(files);
  const whole = { app: "courier", doctype, ...request };
  const answer = await bench.ok(tool, whole);
  expect(await bench.ok(tool, whole)).toMatch(/^No change/);
  return answer.match(/(?<=^\+\+\+ b\/apps\/courier\/courier\/).*\.js$/gm);
}

function hooking(hook, paths) {
  const entries = paths.map((path, index) => `"${HOOKED_FOR[index]}": "${path}"`);
  return {
    ...hooks(`${hook} = {${entries.join(", ")}}`),
    ...Object.fromEntries(paths.map((path) => [`${PACKAGE}/${path}`, "log(0);\n"])),
  };
}

describe("a new script goes beside its like", () => {
  test.each([
    [FORM, "doctype_js", ["scripts/depot_order.js"], "scripts/depot_item.js"],
    [FORM, "doctype_js", ["public/js/depot_order.js", "a/depot_zone.js", "a/moves.js"], "a/depot_item.js"],
    [FORM, "doctype_js", ["a/depot_order/depot_order.js", "a/depot_zone/depot_zone.js"], "a/depot_item/depot_item.js"],
    [FORM, "doctype_js", ["a/depot_order_custom.js", "a/depot_zone_custom.js"], "a/depot_item_custom.js"],
    [FORM, "doctype_js", ["a/depot_order_prefill.js"], "a/depot_item.js"],
    [FORM, "doctype_js", ["courier/doctype/van_route/extra.js"], "public/js/depot_item.js"],
    [FORM, "doctype_js", ["../outside/depot_order.js"], "public/js/depot_item.js"],
    [FORM, "doctype_list_js", ["public/js/lists/depot_order.js"], "public/js/depot_item.js"],
    [LIST, "doctype_js", ["a/depot_order/depot_order.js"], "a/depot_item/depot_item_list.js"],
    [LIST, "doctype_list_js", ["lists/depot_order.js", "lists/depot_zone.js"], "lists/depot_item.js"],
  ])("%#", async (call, hook, paths, expected) => {
    expect(await written(call, "Depot Item", hooking(hook, paths))).toEqual([expected]);
  });
});

describe("a live script wins over a stub", () => {
  const OWN = doctypeFile("courier", "van_route", ".js");
  const STUBS = [
    '// frappe.ui.form.on("Van Route", {});\n',
    'frappe.ui.form.on("Van Route", {\n\trefresh(frm) {},\n});\n',
  ];
  const ADDED = {
    ...hooks('doctype_js = {"Van Route": "public/js/route.js"}'),
    [`${PACKAGE}/public/js/route.js`]: "log(0);\n",
  };

  test.each(STUBS)("of the DocType's own: %j", async (stub) => {
    expect(await written(FORM, "Van Route", { ...ADDED, [OWN]: stub })).toEqual(["public/js/route.js"]);
  });

  test("and the DocType's own wins where it is live", async () => {
    expect(await written(FORM, "Van Route", { ...ADDED, [OWN]: "log(2);\n" })).toEqual([
      "courier/doctype/van_route/van_route.js",
    ]);
  });

  test("among hooked ones", async () => {
    const files = {
      ...hooks('doctype_js = {"Depot Item": ["a/live.js", "a/stub.js"]}'),
      [`${PACKAGE}/a/live.js`]: "log(0);\n",
      [`${PACKAGE}/a/stub.js`]: "// nothing yet\n",
    };
    expect(await written(FORM, "Depot Item", files)).toEqual(["a/live.js"]);
  });
});
