import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Client as Client1 } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as Transport1 } from "@modelcontextprotocol/sdk/client/stdio.js";
import { expect, test } from "vitest";
import { commitAll } from "../migration/states.js";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { serverOn } from "../support/server.js";

/** Opens with the 2026 protocol, which has no `initialize`. */
class ModernClient extends Client {
  constructor(info) {
    super(info, { versionNegotiation: { mode: { pin: "2026-07-28" } } });
  }
}

const SDKS = [
  ["1.x", { Client: Client1, StdioClientTransport: Transport1 }],
  ["2.x", { Client, StdioClientTransport }],
  ["2.x on the 2026 protocol", { Client: ModernClient, StdioClientTransport }],
];

const doctype = "Fuel Log";
const litres = { fieldname: "litres", fieldtype: "Float", label: "Litres" };
const fills = { fieldname: "fills", fieldtype: "Table", label: "Fills", options: "Fuel Fill" };

/** One feature, from nothing: each call, and what its diff must add. */
const WRITES = [
  ["create_doctype", { name: "Fuel Fill", kind: "child", fields: [litres] }, "class FuelFill("],
  ["create_doctype", { name: doctype, fields: [fills] }, "class FuelLog("],
  ["update_doctype", { doctype, add_fields: [{ label: "Total", fieldtype: "Float" }] }, '"total"'],
  ["add_controller_hook", { doctype, event: "validate", code: "self.total = len(self.fills)" }, "def validate(self)"],
  ["add_whitelisted_method", { doctype, name: "count_fills", code: "return len(self.fills)" }, "def count_fills("],
  ["add_form_event", { doctype, event: "refresh", code: 'frm.set_intro(__("Fuel"));' }, "frm.set_intro("],
  ["add_grid_button", { doctype, label: "Top Up", server_code: "row.litres += 1\ndoc.save()" }, "row.litres += 1"],
  ["add_list_settings", { doctype, add_fields: ["total"] }, "listview_settings"],
  ["add_controller_test", { doctype }, "def test_"],
  ["add_patch", { name: "fill_total", code: 'frappe.db.set_value("Fuel Log", {}, "total", 0)' }, "def execute("],
  [
    "add_app_hook",
    { hook: "scheduler_events", key: ["daily"], name: "count_logs", code: 'frappe.db.count("Fuel Log")' },
    "def count_logs(",
  ],
  ["write_record", { doctype: "Depot Zone", name: "North", values: { is_group: 1 } }, '"North"'],
  ["create_doctype", { name: "Fuel Card", fields: [litres] }, "class FuelCard("],
  ["rename_field", { doctype: "Fuel Card", field: "litres", to: "volume" }, '"volume"'],
  ["rename_doctype", { doctype: "Fuel Card", to: "Fuel Pass" }, "class FuelPass("],
  ["delete_doctype", { doctype: "Fuel Pass" }, "frappe.delete_doc("],
];

const READS = [
  ["list_doctypes", { query: "fuel" }, "Fuel Fill"],
  ["locate_doctype", { doctype }, "fuel_log_list.js"],
  ["describe_doctype", { doctype: "Fuel Fill" }, "top_up"],
  ["explain_lifecycle", { doctype, action: "save" }, /fuel_log\.py:\d+/],
  ["find_field_usages", { doctype, field: "total" }, /fuel_log\.py:\d+/],
  ["check_app", { app: "courier" }, "no findings"],
  ["preview_migration", { app: "courier" }, /Compared the working tree of courier.*\n.*no findings/],
  ["search_skills", { query: "button in a child table row" }, "skill://frappe-grid-buttons/SKILL.md"],
];

test.each(SDKS)("the SDK's %s client builds a feature with every tool, and takes it back", async (_, sdk) => {
  const bench = scratchBench();
  commitAll(bench.path("apps/courier"));
  const before = bench.snapshot();
  const { client, ok, refused } = await serverOn(bench, { sdk });
  const { tools } = await client.listTools();
  const called = [...WRITES, ...READS, ["fix_findings"], ["undo_change"]].map(([name]) => name);
  expect(new Set(called)).toEqual(new Set(tools.map(({ name }) => name)));

  for (const [name, input, added] of WRITES) {
    const lines = (await ok(name, { ...input, app: "courier" })).match(/^\+.*/gm);
    expect(lines.join("\n"), name).toContain(added);
  }
  for (const [name, input, expected] of READS) expect(await ok(name, input), name).toMatch(expected);
  expect(await refused("add_controller_test", { doctype, dryRun: true })).toContain("Unknown argument dryRun");

  const { resources } = await client.listResources();
  expect((await client.readResource({ uri: resources[0].uri })).contents[0].text).toContain("## Pitfalls");
  expect((await client.readResource({ uri: "frappe://doctype/Fuel%20Log" })).contents[0].text).toContain("fills");
  const { messages } = await client.getPrompt({ name: "add_hook", arguments: { doctype } });
  expect(messages[0].content.text).toContain(doctype);

  const controller = doctypeFile("courier", "fuel_log", ".py");
  const written = bench.read(controller);
  bench.write(controller, written.replace("\tdef validate(", "\tdef after_save(self):\n\t\tprint(self.name)\n\n$&"));
  expect(await ok("fix_findings", { app: "courier", unsafe: true })).toContain("+\tdef on_update(self):");
  await ok("undo_change");
  bench.write(controller, written);

  for (let left = WRITES.length; left > 0; left--) await ok("undo_change");
  expect(bench.snapshot()).toEqual(before);
});
