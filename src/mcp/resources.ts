import { ResourceNotFoundError, ResourceTemplate, type McpServer } from "@modelcontextprotocol/server";
import { SkillsExtension, type SkillSource } from "@modelcontextprotocol/server/ext/skills";
import type { BenchOptions } from "../bench/bench.js";
import { describeDocType } from "../tools/describe-doctype.js";
import type * as Catalog from "./skill-catalog.js";

/** The SDK's own `loadSkills` reads and hashes every file before the server can answer. This waits to be asked. */
export function skillsExtension(): SkillsExtension {
  const catalog = (): Promise<typeof Catalog> => import("./skill-catalog.js");
  const source: SkillSource = {
    list: async () => ({ skills: await (await catalog()).skillEntries() }),
    get: async (uri) => (await (await catalog()).skillEntries()).find((entry) => entry.uri === uri),
    read: async (uri) => (await catalog()).readSkillPage(uri),
    listResources: async () => (await catalog()).skillResources(),
  };
  return new SkillsExtension({ source, strict: true });
}

export function registerDocTypes(server: McpServer, ready: () => Promise<BenchOptions>): void {
  const template = new ResourceTemplate("frappe://doctype/{name}", {
    list: undefined,
    complete: { name: (typed) => completeDocType(typed, ready) },
  });
  const description = "A DocType's effective schema: fields, Custom Fields, naming and permissions";
  server.registerResource("doctype", template, { description, mimeType: "text/plain" }, async (uri, { name }) => {
    const { text, isError } = await describeDocType.call({ doctype: decoded(String(name)) }, await ready());
    if (isError) throw new ResourceNotFoundError(uri.href, text);
    return { contents: [{ uri: uri.href, mimeType: "text/plain", text }] };
  });
}

export async function completeDocType(
  typed: string | undefined,
  ready: () => Promise<BenchOptions>,
): Promise<string[]> {
  return (await import("./doctype-names.js")).doctypeNames(await ready(), decoded(typed ?? ""));
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
