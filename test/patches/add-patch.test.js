import { expect, test } from "vitest";
import { served } from "../support/server.js";

const APP = "apps/courier/courier";
const LIST = `${APP}/patches.txt`;
const FILL = { app: "courier", name: "fill", code: 'frappe.db.delete("Van Route", {"name": "x"})' };
const RENAME = { ...FILL, code: 'frappe.rename_doc("DocType", "Lorry Route", "Van Route")' };
const LINE = "courier.patches.fill";

test("a patch gets its package, module and line, once", async () => {
  const { ok, refused, read } = await served();
  expect(await ok("add_patch", FILL)).toContain("migrate");
  expect(read(`${APP}/patches/__init__.py`)).toBe("");
  expect(read(`${APP}/patches/fill.py`)).toBe(`import frappe\n\n\ndef execute():\n\t${FILL.code}\n`);
  expect(await ok("add_patch", FILL)).toMatch(/^No change/);
  expect(await refused("add_patch", { ...FILL, code: "print(1)" })).toContain("Choose another name");
});

test("its line goes last in its section, in every form of the list", async () => {
  const { ok, read, write } = await served();
  const [pre, post] = ["[pre_model_sync]", "[post_model_sync]"];
  for (const [request, before, after] of [
    [FILL, "", `${pre}\n\n${post}\n${LINE}\n`],
    [FILL, `${pre}\n# a\n\n${post}\n# b`, `${pre}\n# a\n\n${post}\n# b\n${LINE}`],
    [FILL, `${post}\na.b\n`, `${pre}\n\n${post}\na.b\n${LINE}\n`],
    [FILL, "a.b\n  a.c\na.b\n", `${pre}\na.b\na.c\n# a.b\n\n${post}\n${LINE}\n`],
    [FILL, `${pre}\r\n${post}\r\na.b #2\r\n`, `${pre}\r\n${post}\r\na.b #2\r\n${LINE}\r\n`],
    [RENAME, "a.b", `a.b\n${LINE}`],
    [RENAME, `${pre}\na.b\n\n${post}\na.c\n`, `${pre}\na.b\n${LINE}\n\n${post}\na.c\n`],
  ]) {
    write(LIST, before);
    await ok("add_patch", request);
    expect(read(LIST)).toBe(after);
    write(`${APP}/patches`, null);
  }
});

test("it goes in the folder of the newest release", async () => {
  const { ok } = await served({
    [LIST]: "courier.patches.v10_0.a\ncourier.patches.v9_0.b\n",
    [`${APP}/patches/v10_0/a.py`]: "def execute(): ...\n",
    [`${APP}/patches/v9_0/b.py`]: "def execute(): ...\n",
  });
  expect(await ok("add_patch", FILL)).toContain("+courier.patches.v10_0.fill");
});

test("a section in which the code fails is refused, and so is a whole module", async () => {
  const { refused } = await served();
  const copy = 'rename_field("Van Route", "a", "b")';
  expect(await refused("add_patch", { ...RENAME, section: "post_model_sync" })).toContain("new name is then taken");
  expect(await refused("add_patch", { ...FILL, code: copy, section: "pre_model_sync" })).toContain("copies nothing");
  expect(await refused("add_patch", { ...FILL, code: `${RENAME.code}\n${copy}` })).toContain("two patches");
  expect(await refused("add_patch", { ...FILL, code: "import os\ndef execute():\n\tpass" })).toContain("without def");
});

test("a patch makes sure of a Custom Field before it uses it", async () => {
  const { ok, read } = await served();
  const [{ fieldname }] = JSON.parse(read(`${APP}/courier/custom/depot_order.json`)).custom_fields;
  const request = { ...FILL, code: `frappe.db.set_value("Depot Order", "A", "${fieldname}", None)` };
  expect(await ok("add_patch", request)).not.toContain("Warning");
  expect(read(`${APP}/patches/fill.py`)).toMatch(
    new RegExp(`create_custom_field\\(\\s+"Depot Order",\\s+{\\s+"fieldname": "${fieldname}",[^]+set_value`),
  );
  expect(await ok("add_patch", request)).toMatch(/^No change/);
});

test("a name may give the folder", async () => {
  const { ok, refused, read } = await served();
  for (const name of ["patches.v2_0.fill", "courier/patches/v2_0/fill.py"]) await ok("add_patch", { ...FILL, name });
  expect(read(LIST).match(/.*fill/g)).toEqual(["courier.patches.v2_0.fill"]);
  expect(read(`${APP}/patches/v2_0/__init__.py`)).toBe("");
  await ok("add_patch", { ...FILL, name: "courier.patches.v3_0.fill", code: "print(1)" });
  expect(read(`${APP}/patches/v3_0/fill.py`)).toContain("print(1)");
  expect(await refused("add_patch", { ...FILL, name: "depot.patches.fill" })).toContain("outside courier");
});

test("with no code it lists a module that is there, in the section that it needs", async () => {
  const { ok, refused, read } = await served({
    [LIST]: "[pre_model_sync]\n[post_model_sync]\n",
    [`${APP}/patches/early.py`]: `import frappe\n\ndef execute():\n\t${RENAME.code}\n`,
    [`${APP}/setup/late.py`]: "def execute():\n\tpass\n",
    [`${APP}/patches/idle.py`]: "def run():\n\tpass\n",
    [`${APP}/patches/needy.py`]: "def execute(site):\n\tpass\n",
  });
  const named = (name) => ({ app: "courier", name });
  for (const name of ["early", "setup.late"]) await ok("add_patch", named(name));
  expect(read(LIST)).toBe("[pre_model_sync]\ncourier.patches.early\n[post_model_sync]\ncourier.setup.late\n");
  expect(await ok("add_patch", named("late"))).toMatch(/^No change/);
  expect(await refused("add_patch", named("idle"))).toContain("no function execute()");
  expect(await refused("add_patch", named("needy"))).toContain("TypeError");
  expect(await refused("add_patch", named("absent"))).toContain('Pass "code"');
});
