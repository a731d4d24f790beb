import { createHash } from "node:crypto";
import { Refusal } from "../../files/refusal.js";
import { SessionFolder } from "../../files/session.js";
import type { HookEvent } from "./event.js";

export function digest(text: string): string {
  return createHash("sha1").update(text).digest("hex").slice(0, 20);
}

/** True once in a session, or once a day where events name none. Never true where that cannot be recorded. */
export function isFirstTime({ session }: HookEvent, subject: string): boolean {
  return new SessionFolder(session ?? new Date().toISOString().slice(0, 10)).claim(`${digest(subject)}.said`);
}

/** Gives the exit code. */
export function say({ name }: HookEvent, text: string, hasErrors: boolean): number {
  if (hasErrors) process.stderr.write(`${text}\n`);
  else print({ hookSpecificOutput: { hookEventName: name, additionalContext: text } });
  return hasErrors ? 2 : 0;
}

/** Tells the user, and after a tool the agent too, so that silence is not taken for a clean result. */
export function sayFailure(event: HookEvent, error: unknown): number {
  const place = error instanceof Refusal && error.place ? `${error.place.path}: ` : "";
  const cause = error instanceof Refusal ? error.message : String(error);
  if (!isFirstTime(event, cause)) return 0;
  const text = `frappewright cannot check edits, and will not say so again in this session. ${place}${cause}`;
  // Context that is given at a stop would keep the agent going.
  const context = event.kind === "stop" ? undefined : { hookEventName: event.name, additionalContext: text };
  print({ systemMessage: text, hookSpecificOutput: context });
  return 0;
}

function print(answer: object): void {
  process.stdout.write(`${JSON.stringify(answer)}\n`);
}
