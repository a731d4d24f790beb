import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onlyAdds } from "../../support/text.js";

const STAND_IN = fileURLToPath(new URL("stand_in.py", import.meta.url));

/** Runs Python against a bench's apps, with what stand_in.py defines in scope. Gives the last expression's value. */
export function python({ root }, code, values = {}) {
  const apps = readdirSync(join(root, "apps")).map((name) => join(root, "apps", name));
  const run = spawnSync("python3", ["-B", STAND_IN], {
    input: JSON.stringify({ code, values }),
    encoding: "utf8",
    env: { ...process.env, PYTHONPATH: apps.join(delimiter), PYTHONUTF8: "1" },
  });
  if (run.status !== 0) throw new Error(run.error?.message ?? run.stderr);
  return JSON.parse(run.stdout);
}

/** What the code logged, through `frappe.log`, while one event ran on a new document. */
export function fired(bench, doctype, event, ...args) {
  return python(bench, "document(doctype).run_method(event, *args)\nfrappe.logged", { doctype, event, args });
}

/** Whether `after` is `before` with characters added, apart from a `pass` that made way, an unfolded line and a revived import. */
export function onlyAddsPython(before, after) {
  const kept = before
    .replace(/^# (?=import |from )/gm, "")
    .replace(/[ ;]*\bpass\b */g, "")
    .replaceAll(": ", ":")
    .replaceAll("; ", "");
  return onlyAdds(kept, after);
}
