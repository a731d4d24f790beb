import { describe, expect, it } from "vitest";
import { openBench } from "../../src/bench/open.js";
import { Change } from "../../src/files/change.js";
import { putFixture } from "../../src/recipes/shared/fixture-file.js";
import { scratchBench } from "../support/bench.js";

const APP = "apps/courier/courier";
const DRIVER = { doctype: "Role", name: "Driver", role_name: "Driver" };
const roles = (...names) =>
  JSON.stringify(
    names.map((name) => ({ doctype: "Role", name })),
    null,
    1,
  );

/** Puts a record, and gives the texts that change by their path in the app. */
function put(hooks, files = {}, { record = DRIVER, version } = {}) {
  const inApp = Object.entries({ "hooks.py": `${hooks}\n`, ...files }).map(([path, text]) => [`${APP}/${path}`, text]);
  const scratch = scratchBench(Object.fromEntries(inApp), { version });
  const plan = () => {
    const app = openBench({ root: scratch.root }).app("courier");
    const change = new Change(app, "record");
    putFixture(change, app, record);
    return change;
  };
  const change = plan();
  const texts = change.files.map(({ after }) => [after.path.slice(scratch.path(APP).length + 1), after.text]);
  for (const [path, text] of texts) scratch.write(`${APP}/${path}`, text);
  expect(plan().files).toEqual([]);
  return { texts: Object.fromEntries(texts), warnings: [...change.warnings].join("\n") };
}

describe("the fixtures hook", () => {
  it("gets an entry that names every record of the file", () => {
    const { texts } = put('app_name = "courier"', { "fixtures/role.json": roles("Loader") });
    expect(texts["hooks.py"]).toContain('{"dt": "Role", "filters": [["name", "in", ["Loader", "Driver"]]]},');
    expect(JSON.parse(texts["fixtures/role.json"])).toMatchObject([{ name: "Loader" }, DRIVER]);
  });

  it.each([
    ['"filters": [["name", "in", ["Loader"]]]', '"filters": [["name", "in", ["Loader", "Driver"]]]'],
    ['"filters": [["Role", "name", "in", ("Loader",)]]', '("Loader", "Driver",)'],
    ['"filters": {"name": ("in", ["Loader"])}', '["Loader", "Driver"]'],
    ['"filters": [["name", "=", "Loader"]]', '[["name", "in", ["Loader", "Driver"]]]'],
    ['"filters": {"name": "Loader"}', '{"name": ["in", ["Loader", "Driver"]]}'],
    ['"filters": [["name", "in", ("Loader")]]', '["Loader", "Driver"]'],
    ['"or_filters": [["disabled", "=", 1], ["role_name", "in", ["Loader"]]]', '["Loader", "Driver"]'],
  ])("widens %s", (filters, expected) => {
    const { texts, warnings } = put(`fixtures = [{"dt": "Role", ${filters}}]`);
    expect(texts["hooks.py"]).toContain(expected);
    expect(warnings).toBe("");
  });

  it("widens a list that a variable holds", () => {
    const { texts } = put('ROLES = ["Loader"]\nfixtures = [{"dt": "Role", "filters": [["name", "in", ROLES]]}]');
    expect(texts["hooks.py"]).toContain('ROLES = ["Loader", "Driver"]');
  });

  it.each(['"Role"', '{"dt": "Role", "filters": [["name", "like", "dr%"], ["disabled", "=", 0]]}'])(
    "stays where %s exports the record",
    (entry) => {
      const { texts, warnings } = put(`fixtures = [${entry}]`);
      expect([Object.keys(texts), warnings]).toEqual([["fixtures/role.json"], ""]);
    },
  );

  it("gives the record the module that a filter asks for", () => {
    const record = { doctype: "Client Script", name: "Route Form" };
    const hooks = 'fixtures = [{"dt": "Client Script", "filters": {"module": "Courier"}}]';
    const { texts } = put(hooks, {}, { record });
    expect(Object.keys(texts)).toEqual(["fixtures/client_script.json"]);
    expect(JSON.parse(texts["fixtures/client_script.json"])[0].module).toBe("Courier");
  });

  it.each(['[["name", "like", "Depot%"]]', "wanted()"])("warns of the filter %s", (filters) => {
    const { texts, warnings } = put(`fixtures = [{"dt": "Role", "filters": ${filters}}]`);
    expect(Object.keys(texts)).toEqual(["fixtures/role.json"]);
    expect(warnings).toMatch(/hooks\.py:1 may leave Role Driver out/);
  });

  it("widens the later of two entries, which overwrites the file", () => {
    const entry = (name) => `{"dt": "Role", "filters": [["name", "in", ["${name}"]]]}`;
    expect(put(`fixtures = [${entry("A")}, ${entry("B")}]`).texts["hooks.py"]).toContain('["B", "Driver"]');
  });
});

describe("the fixture file", () => {
  it("has the prefix and the number that the export gives it", () => {
    const hooks = 'fixture_auto_order = True\nfixtures = ["User", {"dt": "Role", "prefix": "van"}]';
    expect(Object.keys(put(hooks, {}, { version: 16 }).texts)).toEqual(["fixtures/2_van_role.json"]);
    expect(Object.keys(put(hooks, {}, { version: 14 }).texts)).toEqual(["fixtures/role.json"]);
  });

  it("is the one that the app keeps by hand, which needs no entry", () => {
    const { texts } = put('app_name = "courier"', { "fixtures/01_people.json": roles("Loader") });
    expect(Object.keys(texts)).toEqual(["fixtures/01_people.json"]);
  });

  it("keeps the other keys of a record that changes, and raises modified", () => {
    const stored = { doctype: "Role", desk_access: 0, modified: "2020-01-01 00:00:00.000001", name: "Driver" };
    const { texts } = put('fixtures = ["Role"]', { "fixtures/role.json": JSON.stringify([stored], null, 4) });
    const [record] = JSON.parse(texts["fixtures/role.json"]);
    expect(record).toMatchObject({ desk_access: 0, role_name: "Driver" });
    expect(record.modified > stored.modified).toBe(true);
  });
});
