import { fstatSync, readSync } from "node:fs";
import { parseArgs } from "node:util";
import { errorCode } from "../../files/refusal.js";
import { SessionFolder } from "../../files/session.js";
import { benchOptions, COMMON_FLAGS } from "../options.js";
import { eventOf, type HookEvent } from "./event.js";
import { mayBeFrappeFile, mayBeInFrappe } from "./nearby.js";

// The hook runs after every edit and command in every project. This has a small bundle of its own, so that the rest
// is loaded only for an event that may concern a Frappe app.

/** Reads the event from standard input. There is no `input` where the caller wants help. */
export async function screenEvent(args: string[]): Promise<{ isIdle: boolean; input?: string; path?: string }> {
  const isTyped = fstatSync(0).isCharacterDevice() && process.stdin.isTTY;
  if (args.includes("--help") || args.includes("-h") || isTyped) return { isIdle: false };
  const input = await standardInput();
  const event = eventOf(input);
  try {
    return { isIdle: !event || !mayConcernFrappe(event, args), input, path: event?.path };
  } catch {
    // The hook proper meets the same fault, and knows how to report it.
    return { isIdle: false, input };
  }
}

/** Decided from names alone. */
function mayConcernFrappe({ kind, path, cwd, session }: HookEvent, args: string[]): boolean {
  const { root } = benchOptions(args.length > 0 ? parseArgs({ args, options: COMMON_FLAGS }).values : {});
  if (kind === "edit") return path !== undefined && mayBeFrappeFile(path);
  if (session === undefined) return false;
  return [...new Set([root, cwd])].some(mayBeInFrappe) || new SessionFolder(session).names().length > 0;
}

/** A stream is slow to set up, so it is used only for a pipe that has nothing yet and does not wait. */
async function standardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  try {
    for (let size = 1; size > 0;) {
      const chunk = Buffer.allocUnsafe(65_536);
      size = readSync(0, chunk);
      chunks.push(chunk.subarray(0, size));
    }
  } catch (error) {
    if (errorCode(error) === "EAGAIN")
      for await (const chunk of process.stdin) if (Buffer.isBuffer(chunk)) chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
