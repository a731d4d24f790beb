import { parseArgs } from "node:util";
import type { BenchOptions } from "../bench/bench.js";
import { packageVersion } from "../files/package.js";
import { errorCode, Refusal } from "../files/refusal.js";
import { benchOptions, COMMON_FLAGS, COMMON_HELP } from "./options.js";

type Serve = (options: BenchOptions, readOnly: boolean) => Promise<void>;

const SERVE_HELP = `Usage: frappewright serve [options]

Serves the tools over MCP on standard input and output.

  --read-only           List no tool that writes
${COMMON_HELP}`;

/** Gives the exit code: 2 where the command could not run. */
export async function runCommand(
  [command, ...args]: readonly string[],
  input: string | undefined,
  serve: Serve,
): Promise<number> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", (error) => {
    if (errorCode(error) !== "EPIPE") throw error;
  });
  try {
    switch (command) {
      case "serve":
        return await startServer(args, serve);
      case "check":
        return await (await import("./check.js")).runCheck(args);
      case "hook":
        return await (await import("./hook.js")).runHook(args, input);
      case "--version":
        return print(packageVersion());
      default:
        return await (await import("./tool-command.js")).runTool(command, args);
    }
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const isExpected = error instanceof Refusal || errorCode(error)?.startsWith("ERR_PARSE_ARGS");
    const place = error instanceof Refusal && error.place ? `${error.place.path}: ` : "";
    process.stderr.write(`frappewright: ${place}${(!isExpected && error.stack) || error.message}\n`);
    return 2;
  }
}

async function startServer(args: string[], serve: Serve): Promise<number> {
  const { values } = parseArgs({ args, options: { ...COMMON_FLAGS, "read-only": { type: "boolean" } } });
  if (values.help) return print(SERVE_HELP);
  await serve(benchOptions(values), values["read-only"] ?? false);
  return 0;
}

function print(text: string): number {
  process.stdout.write(`${text}\n`);
  return 0;
}
