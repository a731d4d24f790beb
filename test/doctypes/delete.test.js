import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";

const APP = "apps/courier/courier";
const DELETE = { doctype: "Van Route" };

test("removes the folder, keeps the data, repeats as no change, and is undone to the byte", async () => {
  const bench = await served({
    [`${APP}/public/js/depot_order.js`]: "",
    [doctypeFile("courier", "van_route", ".png")]: Buffer.from([0, 255]),
    [`${APP}/patches/old.py`]: 'import frappe\n\n\ndef execute():\n\tfrappe.get_all("Van Route")\n',
    [`${APP}/careful.py`]:
      'import frappe\n\nif frappe.db.exists("DocType", "Van Route"):\n\tfrappe.get_all("Van Route")\n',
  });
  const start = bench.snapshot();
  const answer = await bench.ok("delete_doctype", DELETE);
  expect(existsSync(bench.path(`${APP}/courier/doctype/van_route`))).toBe(false);
  expect(bench.read(`${APP}/patches.txt`)).toContain("[post_model_sync]\ncourier.patches.delete_van_route_doctype");
  expect(bench.read(`${APP}/patches/delete_van_route_doctype.py`)).not.toMatch(/drop|sql/i);
  expect(answer).toContain(`Deleted: ${doctypeFile("courier", "van_route", ".png")}`);
  expect(answer).toContain(
    "DROP TABLE `tabVan Route`; DELETE FROM `tabVan Route Stop` WHERE parenttype = 'Van Route';",
  );
  expect(answer).toContain("No other DocType has a table of Van Route Stop");
  expect(answer).toMatch(/may use Van Route:\n {2}\S+careful\.py:3, 4\n[^]*old patches.*\n {2}\S+old\.py:5\n/);
  expect(await bench.ok("delete_doctype", DELETE)).toMatch(/^No change/);
  await bench.ok("undo_change");
  expect(bench.snapshot()).toEqual(start);
});

test("refuses while it is used, in any app, and force goes ahead with the same list", async () => {
  const uses = {
    [`${APP}/query.py`]: 'import frappe\n\nfrappe.db.sql("select 1 from `tabVan Route`")\n',
    [`${APP}/courier/doctype/van_route_stop/near.py`]: "from ..van_route.van_route import VanRoute\n",
    "apps/depot/depot/public/js/vans.js": 'frappe.new_doc("Van Route");\n',
  };
  const bench = await served(uses);
  const start = bench.snapshot();
  const refusal = await bench.refused("delete_doctype", DELETE);
  expect(bench.snapshot()).toEqual(start);
  const answer = await bench.ok("delete_doctype", { ...DELETE, force: true });
  for (const [path, text] of Object.entries(uses)) {
    for (const told of [refusal, answer]) expect(told).toContain(`${path}:`);
    expect(bench.read(path)).toBe(text);
  }
});

test("refuses a child that a table holds, and another app's DocType", async () => {
  const bench = await served();
  expect(await bench.refused("delete_doctype", { doctype: "Van Route Stop" })).toMatch(/van_route\.json:\d+/);
  expect(await bench.refused("delete_doctype", { doctype: "Depot Item", app: "courier" })).toContain(
    "belongs to depot",
  );
});
