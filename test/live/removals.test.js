import { expect, test } from "vitest";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const call = (tool, request) => site.ok(tool, { app: "courier", ...request });

const RECORDS = [
  ["Report", "Van Load", { ref_doctype: "Van Route", report_type: "Script Report" }],
  ["Page", "van-board", { title: "Van Board" }],
  // From v16 a workspace comes with a sidebar and an icon, which are records of their own.
  ...(site.version < 16 ? [["Workspace", "Vans", {}]] : []),
  ["Print Format", "Van Sheet", { doc_type: "Van Route", html: "<p>{{ doc.van }}</p>" }],
  ["Client Script", "Van Hint", { dt: "Van Route", script: "// hint" }],
  ["Depot Zone", "North", {}],
];
const METHOD = { name: "count_vans", module: "api" };
const HOOK = { doctype: "Depot Zone", event: "onload" };

const STATE = `
zone = frappe.new_doc("Depot Zone")
zone.run_method("onload")
{
    "records": [kind for kind, name in ${JSON.stringify(RECORDS.map((record) => record.slice(0, 2)))} if frappe.db.exists(kind, name)],
    "hooked": bool(zone.flags.seen),
    "method": hasattr(frappe.get_module("courier.api"), "count_vans"),
}
`;

test("what is removed leaves a site at one migrate, and its data stays", async () => {
  for (const [doctype, name, values] of RECORDS) await call("write_record", { doctype, name, values });
  await call("add_whitelisted_method", { ...METHOD, code: "return 1", permission: "none" });
  await call("add_controller_hook", { ...HOOK, code: "doc.flags.seen = True" });
  await site.migrate();
  expect(await site.python(STATE)).toEqual({ records: RECORDS.map(([kind]) => kind), hooked: true, method: true });

  for (const [doctype, name] of RECORDS) await call("write_record", { doctype, name, remove: true });
  await call("add_whitelisted_method", { ...METHOD, remove: true });
  await call("add_controller_hook", { ...HOOK, remove: true });
  await site.migrate();
  expect(await site.python(STATE)).toEqual({ records: ["Depot Zone"], hooked: false, method: false });
});
