import { setFlagsFromString } from "node:v8";
import { runCommand } from "./cli/command.js";

// Left alone, V8 lets the heap reach four times what is in use before it collects.
setFlagsFromString("--heap-growing-percent=30");

// The one place where the two fronts meet.
process.exitCode = await runCommand(process.argv.slice(2), async (options, readOnly) => {
  (await import("./mcp/server.js")).serve(options, readOnly);
});
