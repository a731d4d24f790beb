import * as z from "zod";
import type { Bench, BenchOptions } from "../../bench/bench.js";
import { connectBench } from "../../bench/connect.js";
import { LIMITS } from "../../files/limits.js";
import { Cancelled, onBehalfOf, type Caller } from "../../files/pace.js";
import { slashed } from "../../files/paths.js";
import { Interruption, Refusal } from "../../files/refusal.js";
import { inTurn } from "./recover.js";

export interface Answer {
  readonly text: string;
  readonly isError: boolean;
}

/** `adds` only ever inserts. `changes` may replace or remove what was there. */
export type Effect = "reads" | "adds" | "changes";

const MESSAGE_END = 3000;

/** One call from start to end: checks the arguments, waits its turn, and words a refusal. */
export async function answer<Args>(
  schema: z.ZodType<Args>,
  given: unknown,
  options: BenchOptions,
  { effect, skill, caller }: { effect: Effect; skill: string | undefined; caller: Caller | undefined },
  work: (bench: Bench, args: Args) => Promise<string>,
): Promise<Answer> {
  const run = async (): Promise<string> => {
    const args = checked(schema, given);
    return work(await connectBench(options), args);
  };
  try {
    return {
      text: (await inTurn(() => onBehalfOf(caller, run))) + (skill ? `\nMore: skill://${skill}/SKILL.md` : ""),
      isError: false,
    };
  } catch (error) {
    if (error instanceof Cancelled) return { text: "The call was cancelled. Nothing was written.", isError: true };
    if (!(error instanceof Refusal)) return { text: describeFault(error, effect), isError: true };
    const outcome = effect === "reads" || error instanceof Interruption ? "" : "\nNothing was written.";
    return { text: describeRefusal(error, options) + outcome, isError: true };
  }
}

export function describeRefusal({ place, message, snippet }: Refusal, { root }: BenchOptions): string {
  const where = place ? `${slashed(root, place.path)}${place.line === undefined ? "" : `:${place.line}`}: ` : "";
  return where + shortened(message) + (snippet ? `\nAdd this by hand:\n${snippet.trimEnd()}` : "");
}

/** A message may quote an argument of any length. Its two ends hold the cause and the way out. */
function shortened(message: string): string {
  return message.length <= 2 * MESSAGE_END
    ? message
    : `${message.slice(0, MESSAGE_END)} … ${message.slice(-MESSAGE_END)}`;
}

/** An exception that no refusal stands for. Its stack goes to standard error, which is the server's log. */
function describeFault(error: unknown, effect: Effect): string {
  process.stderr.write(`frappewright: ${(error instanceof Error && error.stack) || String(error)}\n`);
  const advice =
    effect === "reads"
      ? "Read the files directly"
      : "A change is made whole or not at all: look at the files, edit by hand";
  return `frappewright failed through a fault of its own (${String(error)}). ${advice}, and please report it with this call.`;
}

function checked<Args>(schema: z.ZodType<Args>, given: unknown): Args {
  const parsed = schema.safeParse(given);
  if (!parsed.success) throw new Refusal(z.prettifyError(parsed.error));
  let text: string;
  try {
    text = JSON.stringify(parsed.data);
  } catch {
    throw new Refusal("The arguments are nested too deeply.");
  }
  if (text.length > LIMITS.argumentSize)
    throw new Refusal(`The arguments have ${text.length} characters, over the limit of ${LIMITS.argumentSize}.`);
  // JSON escapes a surrogate only where it has no partner.
  if (/(?<!\\)(\\\\)*\\u(0000|d[89a-f])/.test(text))
    throw new Refusal("An argument holds a NUL or half of a character, which no source file can.");
  return parsed.data;
}
