import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { expect, inject, test } from "vitest";
import { buildApart } from "./support/build-bench.js";
import { FIXTURE_APPS } from "./support/overlay.js";
import { liveSite } from "./support/site.js";

// Each command is taken from an answer, run as it is printed, and judged by what it does to the site.
// `bench restart` needs a supervisor, and so is in restart.test.js.

const site = await liveSite();
const settings = inject("settings");
const call = (tool, request) => site.ok(tool, { app: "courier", ...request });

/** As `bench` hands a command to Frappe. */
async function bench(words, input = "") {
  const apps = FIXTURE_APPS.map((app) => join(site.root, "apps", app));
  const running = promisify(execFile)(
    settings.python,
    ["-m", "frappe.utils.bench_helper", "frappe", "--site", settings.site, ...words],
    { cwd: join(site.root, "sites"), env: { ...process.env, PYTHONPATH: apps.join(delimiter) } },
  );
  running.child.stdin.end(input);
  const { stdout, stderr } = await running;
  return stdout + stderr;
}

const commandsIn = (answer) =>
  [...answer.matchAll(/bench --site <site> ([^;:\n]+)/g)].map(([, words]) => words.split(" "));

/** Runs the commands of the closing line. */
async function follow(answer) {
  const commands = commandsIn(answer.match(/^Then run: .*/m)[0]);
  expect(commands).not.toEqual([]);
  for (const words of commands) await bench(words);
}

const statementsIn = (answer) => [...answer.matchAll(/bench --site <site> mariadb: (.*)/g)].map(([, sql]) => sql);
const stored = () =>
  site.python(`
    frappe.cache().delete_keys("")
    [
        frappe.db.has_column("Crate", "colour"),
        frappe.db.count("Crate Slot"),
        frappe.db.table_exists("Pallet", cached=False),
        len(frappe.db.get_singles_dict("Crate Settings")) > 0,
    ]`);

test("migrate brings a new module, and an index on a DocType whose file has not changed", async () => {
  await site.python("frappe.setup_module_map()");
  const slots = { label: "Slots", fieldtype: "Table", options: "Crate Slot" };
  const create = (name, request) => call("create_doctype", { name, module: "Packing", ...request });
  const answer = await create("Crate Slot", { kind: "child", fields: [{ label: "Note" }] });
  await create("Crate", { fields: [{ label: "Title" }, { label: "Colour" }, slots] });
  await create("Pallet", { fields: [{ label: "Title" }] });
  await create("Crate Settings", { kind: "single", fields: [{ label: "Size" }] });
  const indexed = await call("add_controller_hook", {
    doctype: "Van Route",
    event: "on_doctype_update",
    code: 'frappe.db.add_index("Van Route", ["van", "status"], "van_status")',
  });
  expect(commandsIn(indexed)).toEqual([["migrate"]]);
  for (const words of commandsIn(answer)) await bench(words);
  expect(await site.python(`bool(frappe.db.has_index("tabVan Route", "van_status"))`)).toBe(true);
  await site.python(`
    frappe.get_doc(doctype="Crate", colour="Red", slots=[{"note": "a"}]).insert()
    frappe.get_doc(doctype="Pallet", title="A").insert()
    frappe.get_single("Crate Settings").update({"size": "L"}).save()`);
  expect(await stored()).toEqual([true, 1, true, true]);
});

test("the statements for mariadb destroy what a removal leaves", async () => {
  const answers = [
    await call("update_doctype", { doctype: "Crate", remove_fields: ["colour", "slots"] }),
    await call("delete_doctype", { doctype: "Pallet" }),
    await call("delete_doctype", { doctype: "Crate Settings" }),
  ];
  await follow(answers[0]);
  expect((await stored()).slice(0, 3)).toEqual([true, 1, true]);
  for (const answer of answers) await bench(["mariadb"], statementsIn(answer).join("\n"));
  expect(await stored()).toEqual([false, 0, false, false]);
});

test("clear-cache brings a form script that the site had cached without", async () => {
  const isServed = () =>
    site.python(`
      from frappe.desk.form.meta import get_meta
      "Mind the step" in (get_meta("Depot Transfer").as_dict()["__js"] or "")`);
  expect(await isServed()).toBe(false);
  const code = 'frm.set_intro(__("Mind the step"));';
  const answer = await call("add_form_event", { doctype: "Depot Transfer", event: "refresh", code });
  expect(await isServed()).toBe(false);
  await follow(answer);
  expect(await isServed()).toBe(true);
});

test("set-config allows the test that run-tests then runs", async () => {
  const code = 'self.assertTrue(frappe.get_meta("Crate").has_field("title"))';
  const answer = await call("add_controller_test", { doctype: "Crate", name: "has_title", code });
  const [run, allow] = commandsIn(answer);
  const [common, own] = ["common_", `${settings.site}/`].map((at) => join(site.root, `sites/${at}site_config.json`));
  const before = [common, own].map((path) => [path, readFileSync(path, "utf8")]);
  try {
    for (const [path, text] of before)
      writeFileSync(path, JSON.stringify({ ...JSON.parse(text), allow_tests: undefined }));
    expect(await bench(run)).toContain("Testing is disabled");
    await bench(allow);
    expect(await bench(run)).toMatch(/Ran 1 test.*\bOK\b/s);
  } finally {
    for (const [path, text] of before) writeFileSync(path, text);
  }
});

test("set-config -g lets a stored script run", async (context) => {
  const script = { doctype: "Server Script", name: "Ping", values: { api_method: "ping_van" } };
  const answer = await call("write_record", { ...script, server_code: 'frappe.flags.ping = "pong"' });
  const [, words] = /bench (set-config .*)/.exec(answer) ?? [];
  expect(words !== undefined).toBe(site.version >= 15);
  await follow(answer);
  const ping = () => site.python('frappe.get_doc("Server Script", "Ping").execute_method()["ping"]');
  const path = join(site.root, "sites/common_site_config.json");
  const before = readFileSync(path, "utf8");
  context.onTestFinished(() => writeFileSync(path, before));
  if (words) {
    writeFileSync(path, JSON.stringify({ ...JSON.parse(before), server_script_enabled: undefined }));
    await expect(ping()).rejects.toThrow("ServerScriptNotEnabled");
    await bench(words.split(" "));
  }
  expect(await ping()).toBe("pong");
});

test("export-fixtures writes the records that a new entry selects", async () => {
  const value = { dt: "Role", filters: [["name", "in", ["Guest"]]] };
  const answer = await call("add_app_hook", { hook: "fixtures", value });
  await bench([/bench (export-fixtures)/.exec(answer)[1]]);
  expect(JSON.parse(site.read("apps/courier/courier/fixtures/role.json"))).toMatchObject([{ name: "Guest" }]);
});

test("build makes the bundle that the hook names", async () => {
  const folder = join(site.root, "apps/courier/courier/public/js");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "vans.bundle.js"), 'window.vans = "parked";\n');
  const answer = await call("add_app_hook", { hook: "app_include_js", value: "public/js/vans.bundle.js" });
  const sites = await buildApart(settings, "courier", /bench (build [^;\n]+)/.exec(answer)[1].split(" "));
  const name = await site.python('frappe.get_hooks("app_include_js", app_name="courier")[-1]');
  const built = JSON.parse(readFileSync(join(sites, "assets/assets.json"), "utf8"));
  expect(readFileSync(join(sites, built[name]), "utf8")).toContain("parked");
});
