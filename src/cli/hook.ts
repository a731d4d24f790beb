import { parseArgs } from "node:util";
import { eventOf } from "./hook/event.js";
import { benchOptions, COMMON_FLAGS, COMMON_HELP } from "./options.js";

const HELP = `Usage: frappewright hook [options]

Claude Code's hook. Reads an event from standard input, and reports what an edit or a shell command has just broken.
Errors go to standard error with exit code 2, and warnings to standard output as JSON. Otherwise it is silent.

${COMMON_HELP}
`;

/**
 * Answers an event that has passed `hook/gate.ts`. Exit code 2 holds the agent up, so it is given for errors in the
 * app alone, and never for a failure here.
 */
export async function runHook(args: string[], input: string | undefined): Promise<number> {
  const event = input === undefined ? undefined : eventOf(input);
  if (!event) {
    process.stdout.write(HELP);
    return 0;
  }
  try {
    const options = benchOptions(parseArgs({ args, options: COMMON_FLAGS }).values);
    return await (await import("./hook/respond.js")).respond(event, options);
  } catch (error) {
    return (await import("./hook/output.js")).sayFailure(event, error);
  }
}
