import { renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { doctypeFile, scratchBench, scratchFolder } from "../support/bench.js";
import { cli, served, serverOn } from "../support/server.js";

const startedIn = (bench, folder, options) => serverOn({ ...bench, root: bench.path(folder) }, options);

describe("the root", () => {
  test("a folder inside an app finds the bench above it, and edits go to that app", async () => {
    const server = await startedIn(scratchBench(), "apps/courier/courier/public");
    expect(await server.ok("list_doctypes")).toMatch(/frappe \(3\), depot \(6\), courier \(2\)\nEdits go to: courier/);
    expect(await server.ok("locate_doctype", { doctype: "Depot Order" })).toMatch(
      /Edits go to courier \(\.\.\/hooks\.py\), which does not own it/,
    );
    expect(await server.ok("locate_doctype", { doctype: "Depot Order", app: "depot" })).toContain(
      "depot is read and never written",
    );
  });

  test("an app linked into apps/ is found from the bench and from the shell's route into it", async () => {
    const bench = scratchBench();
    const elsewhere = join(scratchFolder(), "courier-checkout");
    renameSync(bench.path("apps/courier"), elsewhere);
    symlinkSync(elsewhere, bench.path("apps/courier"));
    expect(await (await serverOn(bench)).ok("locate_doctype", { doctype: "Van Route" })).toContain(
      "Schema: apps/courier/courier/",
    );
    const root = bench.path("apps/courier");
    expect(cli({ ...bench, root }, ["list-doctypes"], { env: { PWD: root } }).stdout).toContain("depot (6)");
  });

  test("a link to an app finds the bench around its target", async () => {
    const bench = scratchBench();
    const root = join(scratchFolder(), "project");
    symlinkSync(bench.path("apps/courier"), root);
    const { ok } = await serverOn({ ...bench, root });
    expect(await ok("list_doctypes")).toMatch(/depot \(6\), courier \(2\)\nEdits go to: courier/);
  });

  test("an app whose folder has another name answers to both", async () => {
    const bench = scratchBench();
    renameSync(bench.path("apps/courier"), bench.path("apps/vans-main"));
    const { ok } = await serverOn(bench);
    for (const app of ["courier", "vans-main"]) expect(await ok("list_doctypes", { app })).toContain("Van Route");
  });

  test("a linked app is seen once its target is there", async () => {
    const bench = scratchBench();
    const elsewhere = scratchFolder();
    renameSync(bench.path("apps/courier"), join(elsewhere, "away"));
    symlinkSync(join(elsewhere, "courier"), bench.path("apps/courier"));
    const { ok } = await serverOn(bench);
    expect(await ok("list_doctypes")).not.toContain("Van Route");
    renameSync(join(elsewhere, "away"), join(elsewhere, "courier"));
    expect(await ok("list_doctypes")).toContain("Van Route");
  });

  test("in an app that has lost its hooks.py, no other app is written", async () => {
    const { refused } = await startedIn(scratchBench({ "apps/courier/courier/hooks.py": null }), "apps/courier");
    const request = { doctype: "Depot Item", event: "validate", code: "doc.rate = 1" };
    expect(await refused("add_controller_hook", request)).toContain("no package with a hooks.py");
  });

  test("a module's own hooks.py does not make it an app", async () => {
    const bench = scratchBench({ "apps/courier/courier/courier/hooks.py": "" });
    const { ok } = await startedIn(bench, "apps/courier/courier");
    expect(await ok("list_doctypes")).toContain("courier (2)");
  });

  test("is CLAUDE_PROJECT_DIR unless --root is given", () => {
    const bench = scratchBench();
    const env = { CLAUDE_PROJECT_DIR: bench.path("apps/depot") };
    expect(cli(bench, ["list-doctypes"], { env }).stdout).toContain("Edits go to: depot");
    expect(cli(bench, ["list-doctypes", "--root", "apps/courier"], { env }).stdout).toContain("Edits go to: courier");
  });

  test("outside any app the server starts, and tools say where it looked", async () => {
    const root = scratchFolder();
    const server = await serverOn({ root, state: root });
    expect(await server.refused("list_doctypes")).toContain(`no Frappe app at or above ${root}`);
  });

  test("an app alone shows what it adds to a DocType that cannot be seen", async () => {
    const { ok } = await served({ "apps/frappe": null, "apps/depot": null });
    const answer = await ok("locate_doctype", { doctype: "depot_order" });
    expect(answer).toMatch(/^Depot Order: its own app is not here/);
    expect(answer).toContain("on_cancel: courier.events.depot_order.on_cancel");
  });

  test("an app that Frappe publishes is never the default for an edit", async () => {
    const { ok } = await served({ "apps/depot/depot/hooks.py": 'app_publisher = "Frappe Technologies Pvt. Ltd."\n' });
    expect(await ok("locate_doctype", { doctype: "Depot Order" })).toContain("Edits go to courier");
  });

  test("required_apps outranks apps.txt", async () => {
    const { ok } = await served({ "sites/apps.txt": "courier\r\n\r\ndepot\r\nfrappe" });
    expect(await ok("list_doctypes")).toContain("frappe (3), depot (6), courier (2)");
  });
});

describe("the Frappe version", () => {
  const alone = (project) => ({ "apps/frappe": null, "apps/courier/pyproject.toml": project });
  test.each([
    [{ "apps/frappe/frappe/__init__.py": "__version__ = '14.81.4'\n" }, "Frappe v14 (frappe 14.81.4)"],
    [alone('[tool.bench.frappe-dependencies]\nfrappe = ">=16.0.0-dev,<17.0.0"\n'), "Frappe v16 (courier requires"],
    [alone('[project]\nrequires-python = ">=3.14"\n'), "Frappe v16, assumed"],
    [alone("not toml ["), "Frappe v15, assumed"],
  ])("%j", async (files, line) => {
    expect(await (await served(files)).ok("list_doctypes")).toContain(line);
  });

  test("--frappe-version overrides, and must be one that is known", () => {
    const bench = scratchBench();
    expect(cli(bench, ["list-doctypes", "--frappe-version", "v16"]).stdout).toContain("Frappe v16 (--frappe-version)");
    expect(cli(bench, ["list-doctypes", "--frappe-version", "13"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("14, 15, 16"),
    });
  });
});

test("an edit by hand is seen by the next call, even one that keeps the file's size", async () => {
  const bench = await served();
  const schema = doctypeFile("courier", "van_route", ".json");
  const original = bench.read(schema);
  for (const label of ["Car", "Bus", "Cab"]) {
    bench.write(schema, original.replace('"label": "Van"', `"label": "${label}"`));
    expect(await bench.ok("describe_doctype", { doctype: "Van Route" })).toContain(`van: Data "${label}"`);
  }
  bench.write(
    doctypeFile("courier", "van_depot", ".json"),
    original.replace('"name": "Van Route"', '"name": "Van Depot"'),
  );
  expect(await bench.ok("list_doctypes", { query: "van" })).toContain("Van Depot");
  bench.write(schema, null);
  expect(await bench.refused("describe_doctype", { doctype: "Van Route" })).toContain("Did you mean Van Route Stop");
});
