import "./node-18.js";
import { runCommand } from "./cli/command.js";

/** The one place where the two fronts meet. `input` is the hook's event. */
export async function main(args: readonly string[], input?: string): Promise<void> {
  process.exitCode = await runCommand(args, input, async (options, readOnly) => {
    (await import("./mcp/server.js")).serve(options, readOnly);
  });
  if (args[0] === "serve") return;

  // Node would first wait for V8 to finish optimising code that is not run again.
  await flushed(process.stdout);
  // Even an empty write fails where the caller has closed the stream.
  if (process.stderr.writableLength > 0) await flushed(process.stderr);
  process.exit();
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write("", resolve));
}
