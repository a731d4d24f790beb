import { dirname, join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { discover } from "../bench/apps/discover.js";
import { isCheckable } from "../checks/checkable.js";
import { slashed } from "../files/paths.js";
import { unlessRefused } from "../files/refusal.js";
import { FileView } from "../files/view.js";
import { isObject, stringIn } from "../syntax/json/parse.js";
import { benchOptions, COMMON_FLAGS, COMMON_HELP } from "./options.js";

const HELP = `Usage: frappewright hook [options]

Claude Code's PostToolUse hook. Reads the event from standard input and checks the file that was edited.
Prints errors to standard error and exits 2, which shows them to the agent. Otherwise it is silent and exits 0.

${COMMON_HELP}
`;

export async function runHook(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: COMMON_FLAGS });
  if (values.help || process.stdin.isTTY) {
    process.stdout.write(HELP);
    return 0;
  }
  const path = editedFile(await text(process.stdin));
  if (!path || !unlessRefused(() => isFrappeFile(path))) return 0;
  const errors = await (await import("./hook-errors.js")).errorsIn(path, benchOptions(values));
  process.stderr.write(errors);
  return errors ? 2 : 0;
}

function editedFile(input: string): string | undefined {
  let event: unknown;
  try {
    event = JSON.parse(input);
  } catch {
    return undefined;
  }
  if (!isObject(event) || !isObject(event.tool_input)) return undefined;
  const path = stringIn(event.tool_input.file_path);
  return path && resolve(stringIn(event.cwd) ?? ".", path);
}

/** Decided from names alone: this runs after every edit in every project. */
function isFrappeFile(path: string): boolean {
  const files = new FileView();
  const app = /\.(py|js|json|txt)$/.test(path) && files.isFile(path) && discover(files, dirname(path)).home;
  return app ? isCheckable(slashed(join(app.dir, app.name), path)) : false;
}
