import { parseArgs } from "node:util";
import type { BenchOptions } from "../bench/bench.js";
import { SessionFolder } from "../files/session.js";
import { eventOf, type HookEvent } from "./hook/event.js";
import { mayBeFrappeFile, mayBeInFrappe } from "./hook/nearby.js";
import { benchOptions, COMMON_FLAGS, COMMON_HELP } from "./options.js";

const HELP = `Usage: frappewright hook [options]

Claude Code's hook. Reads an event from standard input, and reports what an edit or a shell command has just broken.
Errors go to standard error with exit code 2, and warnings to standard output as JSON. Otherwise it is silent.

${COMMON_HELP}
`;

/** Exit code 2 holds the agent up, so it is given for errors in the app alone, and never for a failure here. */
export async function runHook(args: string[]): Promise<number> {
  if (args.includes("--help") || args.includes("-h") || process.stdin.isTTY) {
    process.stdout.write(HELP);
    return 0;
  }
  const event = eventOf(await standardInput());
  if (!event) return 0;
  try {
    const options = benchOptions(parseArgs({ args, options: COMMON_FLAGS }).values);
    return mayConcernFrappe(event, options) ? await (await import("./hook/respond.js")).respond(event, options) : 0;
  } catch (error) {
    return (await import("./hook/output.js")).sayFailure(event, error);
  }
}

/** Decided from names alone: this runs after every edit and command in every project. */
function mayConcernFrappe({ kind, path, cwd, session }: HookEvent, { root }: BenchOptions): boolean {
  if (kind === "edit") return path !== undefined && mayBeFrappeFile(path);
  if (session === undefined) return false;
  return [...new Set([root, cwd])].some(mayBeInFrappe) || new SessionFolder(session).names().length > 0;
}

async function standardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) if (Buffer.isBuffer(chunk)) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}
