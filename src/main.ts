import { setFlagsFromString } from "node:v8";
import { runCommand } from "./cli/command.js";

// Left alone, V8 lets the heap reach four times what is in use before it collects.
setFlagsFromString("--heap-growing-percent=30");

// The one place where the two fronts meet.
process.exitCode = await runCommand(process.argv.slice(2), async (options, readOnly) => {
  (await import("./mcp/server.js")).serve(options, readOnly);
});

if (process.argv[2] !== "serve") {
  // Node would first wait for V8 to finish optimising code that is not run again.
  for (const stream of [process.stdout, process.stderr]) await new Promise((flushed) => stream.write("", flushed));
  process.exit();
}
