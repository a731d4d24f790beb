// Judges an edit from its bytes alone, with none of the product's own code.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { diffLines } from "diff";

/** The lines that an edit may replace: a placeholder body, the timestamp, and a sort order that was asked for. */
const REPLACEABLE = /(^|:)\s*pass\b|^\s*\.\.\.\s*$|"(modified|sort_field|sort_order)":/;
/** The comment in a new controller, which may become the import. */
const COMMENTED_IMPORT = /^# (?=import frappe\s*$)/;

/** The first old line that the edit did more to than add characters, if there is one. */
export function damagedLine(before, after) {
  const parts = diffLines(before.toString("latin1"), after.toString("latin1"));
  // Several places may be equally good for an added block, so the old text is matched against all of the new.
  const added = parts.flatMap((part) => (part.added ? [part.value] : [])).join("");
  let at = 0;
  for (const line of parts.flatMap((part) => (part.removed ? part.value.split(/(?<=\n)/) : []))) {
    if (REPLACEABLE.test(line)) continue;
    for (const character of line.replace(COMMENTED_IMPORT, ""))
      if ((at = added.indexOf(character, at) + 1) === 0) return line;
  }
  return lineEnds(before).size === 1 && lineEnds(after).size > 1 ? "(the line ends are now mixed)" : undefined;
}

function lineEnds(bytes) {
  return new Set(bytes.toString("latin1").match(/\r\n|\n/g));
}

const COMPILE = `
import base64, json, sys, warnings
warnings.simplefilter("ignore")
def fault(content):
    try:
        compile(base64.b64decode(content), "edited", "exec")
    except (SyntaxError, ValueError) as error:
        return str(error)
print(json.dumps([fault(content) for content in json.load(sys.stdin)]))
`;

/** For each `{path, bytes}`, why it does not parse, or null. Python is judged by CPython. */
export function syntaxFaults(files) {
  const python = files.filter(({ path }) => path.endsWith(".py"));
  const input = JSON.stringify(python.map(({ bytes }) => bytes.toString("base64")));
  const run = spawnSync(process.env.PYTHON ?? "python3", ["-c", COMPILE], { input, encoding: "utf8" });
  if (run.status !== 0) throw new Error(`Python did not run: ${run.error ?? run.stderr}`);
  const faults = JSON.parse(run.stdout);
  return files.map((file) => (python.includes(file) ? faults[python.indexOf(file)] : scriptFault(file)));
}

function scriptFault({ path, bytes }) {
  const text = bytes.toString().replace(/^\uFEFF/, "");
  try {
    if (path.endsWith(".json")) JSON.parse(text);
    if (path.endsWith(".js")) new Script(`(function () {${text.replace(/\{%.*?%\}/g, "")}\n})`);
    return null;
  } catch (error) {
    return error.message;
  }
}

/** Every path under the folders, with a stamp that changes when a file is written. */
export function stampsOf(folders) {
  const paths = folders.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)));
  return new Map(
    paths
      .map((path) => [path, statSync(path)])
      .map(([path, stats]) => [path, stats.isFile() ? stats.ctimeMs : "folder"]),
  );
}
