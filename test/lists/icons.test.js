import { expect, test } from "vitest";
import { served } from "../support/server.js";
import { openRoutes, ROUTE_LIST } from "./desk.js";

const TOOL = "add_list_settings";
const FRAPPE = "apps/frappe/frappe";
const ICONS = {
  [`${FRAPPE}/core/doctype/docfield/docfield.json`]:
    '{"doctype": "DocType", "name": "DocField", "module": "Core", "fields": []}',
  [`${FRAPPE}/public/icons/timeless/icons.svg`]: '<svg><symbol id="icon-printer"/><symbol id="icon-map"/></svg>',
  "apps/courier/courier/hooks.py": 'app_include_icons = ["courier/icons.svg"]\n',
  "apps/courier/courier/public/icons.svg": '<svg><symbol id="es-line-van"/></svg>',
};
const rowButton = (icon) => ({ doctype: "Van Route", row_button: { label: "Print", icon, code: "log(1);" } });

test("a row's button shows the icon before its label", async () => {
  const bench = await served(ICONS);
  for (const icon of ["printer", "es-line-van"]) {
    await bench.ok(TOOL, { ...rowButton(icon), replace: true });
    expect(openRoutes(bench).settings.button.get_label()).toBe(`[${icon}] Print`);
  }
  expect(await bench.ok(TOOL, rowButton("es-line-van"))).toMatch(/^No change/);
});

test("a toolbar button keeps a plain label, and its icon can be replaced", async () => {
  const bench = await served(ICONS);
  const request = (icon) => ({ doctype: "Van Route", toolbar_buttons: [{ label: "Map", icon, code: "log(1);" }] });
  await bench.ok(TOOL, request("printer"));
  expect(await bench.ok(TOOL, request("printer"))).toMatch(/^No change/);
  await bench.ok(TOOL, { ...request("map"), replace: true });
  expect(bench.read(ROUTE_LIST).match(/add_inner_button\(.*|\.prepend.*/g)).toEqual([
    'add_inner_button(__("Map"), () => {',
    '.prepend(frappe.utils.icon("map", "sm"), " ");',
  ]);
});

test("an unknown icon is refused with the nearest, and taken on trust where Frappe's are absent", async () => {
  const bench = await served(ICONS);
  expect(await bench.refused(TOOL, rowButton("print"))).toMatch(/no icon "print".*printer/);
  expect(await bench.refused(TOOL, rowButton("fa fa-print"))).toMatch(/not HTML or a CSS class/);
  expect(await (await served()).ok(TOOL, rowButton("print"))).toMatch(/"print" is not verified/);
});
