import { McpServer, type ServerContext } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import type { BenchOptions } from "../bench/bench.js";
import type { Caller } from "../files/pace.js";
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
  const { name, description, schema } = tool;
  server.registerTool(
    name,
    { title: titleOf(name), description, inputSchema: schema, annotations },
    async (args, context) => {
      const { text, isError } = await tool.call(args, await ready(), callerOf(context));
      return { content: [{ type: "text", text }], isError };
    },
  );
}

/** `Rename DocType` for `rename_doctype`. */
function titleOf(name: string): string {
  return name
    .replace("doctype", "DocType")
    .replaceAll("_", " ")
    .replace(/^./, (first) => first.toUpperCase());
}

function callerOf({ mcpReq }: ServerContext): Caller {
  const progressToken = mcpReq._meta?.progressToken;
  let progress = 0;
  const report = (message: string): void => {
    if (progressToken === undefined) return;
    const params = { progressToken, progress: ++progress, message };
    // A client that has gone needs no report.
    mcpReq.notify({ method: "notifications/progress", params }).catch(() => undefined);
  };
  return { signal: mcpReq.signal, report };
}
