import { McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import type { BenchOptions } from "../bench/bench.js";
import { packageVersion } from "../files/package.js";
import { TOOLS } from "../tools/index.js";
import type { Tool } from "../tools/tool.js";

export function serve(options: BenchOptions, readOnly: boolean): void {
  const tools = TOOLS.filter(({ effect }) => !readOnly || effect === "reads");
  serveStdio(() => {
    const server = new McpServer({ name: "frappewright", version: packageVersion() });
    for (const tool of tools) register(server, tool, options);
    return server;
  });
}

function register(server: McpServer, tool: Tool, options: BenchOptions): void {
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
      const { text, isError } = await tool.call(args, options);
      return { content: [{ type: "text", text }], isError };
    },
  );
}
