import { runCommand } from "./cli/command.js";

// The one place where the two fronts meet.
process.exitCode = await runCommand(process.argv.slice(2), async (options, readOnly) => {
  (await import("./mcp/server.js")).serve(options, readOnly);
});
