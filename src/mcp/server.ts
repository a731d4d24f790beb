import { McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import type { BenchOptions } from "../bench/bench.js";
import { packageVersion } from "../files/package.js";
import { TOOLS } from "../tools/index.js";
import type { Tool } from "../tools/runtime/tool.js";
import { instructions } from "./instructions.js";
import { registerPrompts } from "./prompts.js";
import { startRecovery } from "./recovery.js";
import { registerDocTypes, skillsExtension } from "./resources.js";

export function serve(options: BenchOptions, readOnly: boolean): void {
  const tools = TOOLS.filter(({ effect }) => !readOnly || effect === "reads");
  const recovered = readOnly ? () => Promise.resolve() : startRecovery(options);
  const ready = async (): Promise<BenchOptions> => recovered().then(() => options);

  serveStdio(() => {
    const server = new McpServer(
      { name: "frappewright", version: packageVersion() },
      { instructions: instructions(readOnly), extensions: [skillsExtension()] },
    );
    for (const tool of tools) registerTool(server, tool, ready);
    registerDocTypes(server, ready);
    registerPrompts(server, ready, readOnly);
    return server;
  });
}

function registerTool(server: McpServer, tool: Tool, ready: () => Promise<BenchOptions>): void {
  const annotations = {
    readOnlyHint: tool.effect === "reads",
    destructiveHint: tool.effect === "changes",
    idempotentHint: tool.repeatable,
    openWorldHint: false,
  };
  server.registerTool(
    tool.name,
    { description: tool.description, inputSchema: tool.schema, annotations },
    async (args) => {
      const { text, isError } = await tool.call(args, await ready());
      return { content: [{ type: "text", text }], isError };
    },
  );
}
