import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { BIN } from "../lib/client.js";
import { bareNode, runNode, sideBySide } from "./measure.js";

/** Commands, each in a new process: with an empty cache, and again. */
export async function measureCommands({ bench, app, own, doctype, field, inspector, rounds, grep, record }) {
  const peaks = [];
  const run = async (args, input) => {
    const { time, peak } = await runNode([BIN, ...args, "--root", bench.root], input);
    peaks.push(peak);
    return time;
  };
  const check = () => run(["check", "--app", app.name]);
  const cold = () => {
    rmSync(process.env.XDG_CACHE_HOME, { recursive: true, force: true });
    return check();
  };
  if (inspector) {
    const scan = async () => (await runNode([inspector, "scan", bench.root, "--app", app.name])).time;
    record("check with an empty cache, against frappe-inspector", ...(await sideBySide(rounds, cold, scan)), 0.1);
  } else record("check with an empty cache, against grep", ...(await sideBySide(rounds, cold, grep)));

  const controller = own.file("controller");
  /** The cache trusts no file that was written a moment ago. */
  const edited = async (text, work) => {
    appendFileSync(controller, text);
    await pause(100);
    return work();
  };
  const again = (n) => edited(`\n\ndef added_${n}(doc):\n\treturn doc.name\n`, check);
  record("check again, after one file changed", ...(await sideBySide(5, again, grep)), 5);

  const usages = () => run(["find-field-usages", doctype, field]);
  record("find-field-usages, the first time", await usages(), await grep());
  record("find-field-usages again", ...(await sideBySide(5, usages, grep)), 5);

  const hook = (path, tool_input) => {
    const event = { hook_event_name: "PostToolUse", session_id: "benchmark", cwd: bench.root, tool_name: "Edit" };
    return run(["hook"], JSON.stringify({ ...event, tool_input: { file_path: path, ...tool_input } }));
  };
  const long = (n) => {
    const [old_string, new_string] = [`\treturn LAST + ${n}\n`, `\treturn LAST + ${n + 1}\n`];
    writeFileSync(controller, readFileSync(controller, "utf8").replace(old_string, new_string));
    return hook(controller, { old_string, new_string });
  };
  await edited(`${functionsOf(own, 3000)}\n\nLAST = 0\n\n\ndef last():\n\treturn LAST + 0\n`, check);
  record("The hook on a controller of 3,000 lines", ...(await sideBySide(5, long, grep)), 3);
  const other = () => hook(join(bench.root, "notes.md"), {});
  record("The hook on another file, against node -e 0", ...(await sideBySide(21, other, bareNode)), 2);
  record("Peak memory of any of these", Math.max(...peaks), 400, 1, "MB");
}

function functionsOf({ name }, lines) {
  const one = (n) =>
    `\n\ndef grown_${n}(name):\n\timport frappe\n\n\tdoc = frappe.get_doc("${name}", name)\n\tif doc.docstatus == 1:\n` +
    `\t\treturn frappe.db.get_value("User", doc.owner, "full_name")\n\tdoc.add_comment("Info", "${n}")\n\treturn doc.modified\n`;
  return Array.from({ length: lines / 10 }, (_, n) => one(n)).join("");
}
