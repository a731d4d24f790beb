// Drives the server over stdio, on a scratch copy of the fixture bench.
import { fileURLToPath } from "node:url";
import { connect } from "./lib/client.js";
import { importSource } from "./lib/import-source.js";
import { copyOfBench } from "./lib/scratch.js";

const STEPS = [
  ["What makes up an order, across both apps?", "locate_doctype", { doctype: "depot order" }],
  ["What runs when one is submitted?", "explain_lifecycle", { doctype: "Depot Order", action: "submit" }],
  [
    "A hook that Frappe would never call is refused.",
    "add_controller_hook",
    { doctype: "Van Route", event: "after_save", code: "self.stop_count = len(self.stops)" },
    "refused",
  ],
  [
    "The right one goes into the app's own controller.",
    "add_controller_hook",
    { doctype: "Van Route", event: "validate", code: "self.stop_count = len(self.stops)" },
  ],
  [
    "On another app's DocType it goes through doc_events, into the key that is there.",
    "add_controller_hook",
    {
      doctype: "Depot Order",
      event: "before_submit",
      code: 'if not doc.delivery_address:\n    frappe.throw(_("Where should it go?"))',
    },
  ],
  [
    "Extending another app's list keeps that app's settings.",
    "add_list_settings",
    {
      doctype: "Depot Order",
      indicators: [{ label: "No Address", color: "orange", filters: [["delivery_address", "is", "not set"]] }],
    },
  ],
  [
    "A button in every row: the field, the script and the server method, in one call.",
    "add_grid_button",
    {
      doctype: "Van Route",
      label: "Delivered",
      fieldname: "mark_delivered",
      server_code: "row.delivered = 1\ndoc.save()",
    },
  ],
  ["Nothing here is silently dropped.", "check_app", {}],
  ["Any change can be taken back.", "undo_change", {}],
];

const [{ paint, paintDiff }] = await importSource("cli/colour.ts");
const bench = copyOfBench(fileURLToPath(new URL("../fixtures/bench", import.meta.url)));
const server = await connect({ ...bench, root: `${bench.root}/apps/courier` });
try {
  for (const [caption, tool, input, outcome = "ok"] of STEPS) {
    console.log(`\n${paint("bold", `# ${caption}`)}\n${paint("dim", `${tool} ${JSON.stringify(input)}`)}\n`);
    console.log(paintDiff(await server[outcome](tool, input)));
  }
} finally {
  await server.close();
}
