import { join } from "node:path";
import { BIN, connect } from "../lib/client.js";
import { addEmptyApp, emptyBench, writeFile } from "../lib/scratch.js";
import { runNode, sideBySide, timed } from "./measure.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** An app of `doctypes` DocTypes, each with `fields` fields, and for every field a method, a handler and a comment. */
function generatedBench(doctypes, fields) {
  const bench = emptyBench();
  const module = addEmptyApp(bench, "grown", "Grown");
  const names = times(fields, (index) => `field_${index}`);
  const methods = names.map((name) => `\tdef set_${name}(self):\n\t\tif not self.${name}:\n\t\t\tself.${name} = "x"\n`);
  const comments = names.map((name) => `\t# self.${name} = None\n`).join("");
  const handlers = names.map(
    (name) => `\t${name}(frm) {\n\t\tfrm.set_value("${name}", frm.doc.${name}.trim());\n\t},\n`,
  );
  for (let index = 0; index < doctypes; index++) {
    const base = join(module, "doctype", `thing_${index}`, `thing_${index}`);
    const schema = { doctype: "DocType", name: `Thing ${index}`, module: "Grown", field_order: names, permissions: [] };
    writeFile(
      `${base}.json`,
      JSON.stringify({ ...schema, fields: names.map((fieldname) => ({ fieldname, fieldtype: "Data" })) }, null, 1),
    );
    writeFile(
      `${base}.py`,
      `from frappe.model.document import Document\n\n\nclass Thing${index}(Document):\n${methods.join("\n")}${comments}`,
    );
    writeFile(`${base}.js`, `frappe.ui.form.on("Thing ${index}", {\n${handlers.join("")}});\n`);
  }
  return bench;
}

const doctype = "Thing 0";
const CALLS = {
  locate_doctype: () => ({ doctype }),
  find_field_usages: (round) => ({ doctype, field: `field_${round % 10}` }),
  add_controller_hook: (round) => ({ doctype, event: "validate", code: `self.flags.n${round} = 1` }),
  add_form_event: (round) => ({ doctype, event: "refresh", code: `frm.n${round} = 1;` }),
  update_doctype: (round) => ({ doctype, add_fields: [{ fieldname: `n${round}`, fieldtype: "Data", label: "N" }] }),
};

/** Each kind of work on a small app, and on one ten times as large. Only a first answer is timed, not a remembered one. */
export async function measureScaling({ rounds, record }) {
  const recordPair = (work, [small, large]) => record(work, large, small, 12);
  process.env.FRAPPEWRIGHT_NO_CACHE = "1";
  const pairs = {
    "200 to 2,000 DocTypes": [generatedBench(200, 10), generatedBench(2000, 10)],
    "500 to 5,000 fields and methods in a file": [generatedBench(1, 500), generatedBench(1, 5000)],
  };
  for (const [growth, benches] of Object.entries(pairs)) {
    const checks = benches.map(
      ({ root }) =>
        async () =>
          (await runNode([BIN, "check", "--root", root])).time,
    );
    recordPair(`check, ${growth}`, await sideBySide(rounds, ...checks));
    const servers = await Promise.all(benches.map((bench) => connect(bench, { env: { FRAPPEWRIGHT_NO_CACHE: "1" } })));
    for (const [tool, input] of Object.entries(CALLS)) {
      const calls = servers.map(
        ({ ok }) =>
          (round) =>
            timed(() => ok(tool, input(round))),
      );
      recordPair(`${tool}, ${growth}`, await sideBySide(rounds * 2 + 1, ...calls));
    }
    for (const server of servers) await server.close();
  }
  delete process.env.FRAPPEWRIGHT_NO_CACHE;
}
