import { describe, expect, test } from "vitest";
import { HOOKS, PACKAGE, ROUTE } from "../checks/rule-cases.js";
import { doctypeFile } from "../support/bench.js";
import { agentOn, faults, heard, SILENT } from "../support/hook.js";
import { cli } from "../support/server.js";

const SCHEMA = doctypeFile("courier", "van_route", ".json");
const FORM = doctypeFile("courier", "van_route", ".js");
const API = `${PACKAGE}/api.py`;
const HEAD = "import frappe\nfrom frappe.model.document import Document\n\n\nclass VanRoute(Document):\n";
const SOUND = `${HEAD}\tdef validate(self):\n\t\tself.stop_count = 1\n`;
const FAULTY = `${HEAD}\tdef validate(self):\n\t\tself.stop_count = 1\n\n\tdef total(self):\n\t\treturn lenght(self.stops)\n`;

describe("in the edited file", () => {
  test("a misspelt field, a misnamed hook and a repeated key are reported, and a sound edit is not", () => {
    const agent = agentOn({ [ROUTE]: SOUND });
    expect(agent.edit(ROUTE, "= 1", "= len(self.stops)")).toEqual(SILENT);
    expect(heard(agent.edit(ROUTE, "self.stop_count", "self.stop_cuont"))).toMatch(/:7: warning .*stop_count/);
    expect(faults(agent.edit(ROUTE, "def validate", "def after_save"))).toEqual([
      "van_route.py:6 warning look-alike-hook",
    ]);
    const repeated = agent.edit(HOOKS, "\t},\n", '\t},\n\t"Depot Order": {},\n');
    expect(heard(repeated)).toContain("[repeated-hook-key]");
  });

  test("a list script that wipes another app's is reported, whether it or its hook is written first", () => {
    const script = [
      `${PACKAGE}/public/js/order_list.js`,
      'frappe.listview_settings["Depot Order"] = { hide_name_filter: true };\n',
    ];
    const hook = [HOOKS, "# doctype_list_js = {}", 'doctype_list_js = {"Depot Order": "public/js/order_list.js"}'];
    const [first, second] = [agentOn(), agentOn()];
    first.create(...script);
    second.edit(...hook);
    for (const answer of [first.edit(...hook), second.create(...script)])
      expect(faults(answer)).toEqual(["order_list.js:1 warning list-settings-overwritten"]);
  });

  test("an old error is not repeated when it moves, or its line or its function's name changes; a copy of it is new", () => {
    const agent = agentOn({ [ROUTE]: FAULTY });
    expect(agent.edit(ROUTE, "= 1\n", "= 1\n\t\tself.distance = 2\n")).toEqual(SILENT);
    expect(agent.edit(ROUTE, "def total", "def stop_total")).toEqual(SILENT);
    expect(agent.edit(ROUTE, "return lenght", "return 1 + lenght")).toEqual(SILENT);
    expect(faults(agent.edit(ROUTE, "= 2", '= frappe.db.get_value("Van Route", "a", "distnace")'))).toHaveLength(1);
    const copy = '\t\tfrappe.db.get_value("Van Route", "b", "distnace")\n';
    expect(faults(agent.edit(ROUTE, "\t\tself.stop_count", `${copy}\t\tself.stop_count`))).toEqual([
      "van_route.py:7 error unknown-field",
    ]);
  });

  test("new lines are judged strictly, and old ones that the edit breaks are found", () => {
    const read = '\tdoc = frappe.get_doc("Van Route", name)\n\treturn doc.distance\n';
    const agent = agentOn({ [API]: `import frappe\n\n\ndef read(name):\n${read}` });
    expect(faults(agent.edit(API, "Van Route", "Depot Item"))).toEqual(["api.py:6 warning unknown-field"]);
    const guess = '\tfrappe.db.get_value("User", name, "custom_van")\n\treturn';
    expect(faults(agent.edit(API, "\treturn", guess))).toEqual(["api.py:6 error unknown-field"]);
    expect(heard(agent.edit(API, "import frappe\n", ""))).toMatch(/api.py:4: error \[undefined-name\]/);
  });

  test("mending a syntax error shows what came in with it, and nothing older", () => {
    const agent = agentOn({ [ROUTE]: FAULTY });
    expect(faults(agent.edit(ROUTE, "self.stop_count = 1", "self.stop_cuont = 1\n\t\tif True pass"))).toEqual([
      "van_route.py:8 error unreadable-file",
    ]);
    expect(faults(agent.edit(ROUTE, "True pass", "True: pass"))).toEqual(["van_route.py:7 warning unknown-field"]);
    expect(agentOn({ [ROUTE]: `${FAULTY}def (\n` }).edit(ROUTE, "def (\n", "")).toEqual(SILENT);
  });

  test("Windows line ends and a byte order mark make no line new", () => {
    const agent = agentOn({ [ROUTE]: `\uFEFF${FAULTY.replaceAll("\n", "\r\n")}` });
    expect(agent.edit(ROUTE, "= 1", "= 2")).toEqual(SILENT);
  });

  test("the baseline, ignore comments and settings are honoured", () => {
    const agent = agentOn({ [ROUTE]: FAULTY });
    cli(agent, ["check", "--write-baseline"]);
    agent.write(ROUTE, SOUND);
    expect(agent.create(ROUTE, FAULTY)).toEqual(SILENT);
    expect(heard(agent.edit(ROUTE, "def validate", "def after_save"))).toMatch(/\nThe baseline hides 1 more\.$/);
    expect(agent.edit(ROUTE, "self.stop_count = 1", "self.stop_cuont = 1  # frappewright: ignore")).toEqual(SILENT);
    agent.write("apps/courier/pyproject.toml", '[tool.frappewright]\nignore = ["undefined-name"]\n');
    expect(agent.edit(ROUTE, "= 1", "= nothing")).toEqual(SILENT);
  });

  test("the repeats of one fault share a line, and a long report is cut", () => {
    const reads = (names) => names.map((name) => `frappe.db.get_value("Van Route", "a", "${name}")\n`).join("");
    const names = ["vann", "vann", ...Array.from({ length: 10 }, (_, index) => `absent_${index}`)];
    const lines = heard(agentOn().create(API, `import frappe\n${reads(names)}`))
      .trim()
      .split("\n");
    expect(lines).toHaveLength(10);
    expect(lines[1]).toContain(`Also at ${API}:3.`);
    expect(lines[9]).toContain("and 3 more");
  });
});

describe("in other files", () => {
  test("a renamed function breaks hooks.py", () => {
    const answer = agentOn().edit(`${PACKAGE}/events/depot_order.py`, "def on_cancel", "def cancelled");
    expect(faults(answer)).toEqual(["hooks.py:15 error unresolved-hook-path"]);
  });

  test("a new parameter breaks a caller, and a lost decorator a script", () => {
    const agent = agentOn({
      [API]: "import frappe\n\n\n@frappe.whitelist()\ndef plan(van):\n\treturn van\n",
      [`${PACKAGE}/jobs.py`]: "from courier.api import plan\n\n\ndef run():\n\tplan(1)\n\tolder_fault()\n",
      [FORM]: 'frappe.call({ method: "courier.api.plan", args: { van: 1 } });\n',
    });
    expect(faults(agent.edit(API, "@frappe.whitelist()\n", ""))).toEqual([
      "van_route.js:1 error server-method-not-whitelisted",
    ]);
    expect(faults(agent.edit(API, "plan(van)", "plan(van, day)"))).toEqual(["jobs.py:5 error call-signature"]);
  });

  test("a renamed field breaks its users, and its data is at risk", () => {
    const agent = agentOn({ [ROUTE]: SOUND, [API]: 'import frappe\nfrappe.get_all("Van Route", ["stop_count"])\n' });
    agent.commit();
    const answer = agent.edit(SCHEMA, '"stop_count"', '"stop_total"');
    expect(faults(answer).map((each) => each.replace(/:\d+/, ""))).toEqual([
      "van_route.py warning unknown-field",
      "api.py warning unknown-field",
      "van_route.json warning field-renamed-without-patch",
    ]);
    expect(heard(answer)).toContain("rename_field tool");
    expect(agent.edit(SCHEMA, '"label": "Van"', '"label": "Vehicle"')).toEqual(SILENT);
  });
});

describe.each([true, false])("risks to migrate, with git: %s", (hasGit) => {
  test("a field that no site has may be renamed, and a risk names its cure", () => {
    const agent = agentOn();
    if (hasGit) agent.commit();
    const schema = JSON.parse(agent.read(SCHEMA));
    schema.fields.push({ fieldname: "toll", fieldtype: "Data", label: "Toll" });
    schema.field_order.push("toll");
    expect(agent.create(SCHEMA, JSON.stringify(schema, null, 1))).toEqual(SILENT);
    expect(agent.edit(SCHEMA, '"toll"', '"tolls"')).toEqual(SILENT);
    expect(heard(agent.edit(SCHEMA, "On the Road\\n", ""))).toMatch(/\[stored-values-invalid\].*The tool add_patch/);
  });

  test("a new patch must be listed, and may then be edited", () => {
    const agent = agentOn({ [`${PACKAGE}/patches/__init__.py`]: "" });
    if (hasGit) agent.commit();
    const patch = `${PACKAGE}/patches/fill.py`;
    expect(faults(agent.create(patch, "def execute():\n\tprint(1)\n"))).toEqual(["fill.py:1 warning patch-not-listed"]);
    expect(
      agent.edit(`${PACKAGE}/patches.txt`, "[post_model_sync]", "[post_model_sync]\ncourier.patches.fill"),
    ).toEqual(SILENT);
    expect(agent.edit(patch, "print(1)", "print(2)")).toEqual(SILENT);
  });
});

describe("where the event lacks the earlier text", () => {
  const MISNAMED = FAULTY.replace("def validate", "def after_save");
  const NEW = ["van_route.py:6 warning look-alike-hook"];
  const written = (agent, input = {}, response = { success: true }) => {
    agent.write(ROUTE, MISNAMED);
    return agent.used("Edit", { file_path: agent.path(ROUTE), ...input }, response);
  };

  test("the replacements or the patch are taken back", () => {
    const edits = [
      { old_string: "def validate", new_string: "def on_save" },
      { old_string: "on_save", new_string: "after_save" },
    ];
    expect(faults(written(agentOn(), { edits }))).toEqual(NEW);
    const lines = ["-  def validate(self):", "+  def after_save(self):", "     self.stop_count = 1"];
    const structuredPatch = [{ oldStart: 6, oldLines: 2, newStart: 6, newLines: 2, lines }];
    expect(faults(written(agentOn(), {}, { originalFile: null, structuredPatch }))).toEqual(NEW);
  });

  test("what was last seen is used, else the last commit, else all errors are given", () => {
    const [seen, committed] = [agentOn({ [ROUTE]: FAULTY }), agentOn({ [ROUTE]: FAULTY })];
    seen.start();
    committed.commit();
    expect(faults(written(seen))).toEqual(NEW);
    expect(faults(written(committed))).toEqual(NEW);
    expect(faults(written(agentOn()))).toEqual(["van_route.py:10 error undefined-name"]);
  });
});
