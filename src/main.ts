import "./node-18.js";
import { setFlagsFromString } from "node:v8";
import { runCommand } from "./cli/command.js";

const args = process.argv.slice(2);
const isServer = args[0] === "serve";

// Left alone, V8 lets the heap reach four times what is in use before it collects.
setFlagsFromString("--heap-growing-percent=30");
// A command is over before V8's costliest optimisation has paid for itself.
if (!isServer) setFlagsFromString("--no-turbo-inlining");

// The one place where the two fronts meet.
process.exitCode = await runCommand(args, async (options, readOnly) => {
  (await import("./mcp/server.js")).serve(options, readOnly);
});

if (!isServer) {
  // Node would first wait for V8 to finish optimising code that is not run again.
  await flushed(process.stdout);
  // Even an empty write fails where the caller has closed the stream.
  if (process.stderr.writableLength > 0) await flushed(process.stderr);
  process.exit();
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write("", resolve));
}
