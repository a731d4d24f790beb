import { fileURLToPath } from "node:url";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";

export const BIN = fileURLToPath(new URL("../../bin/frappewright.js", import.meta.url));
/** The Node that runs the product, which may be older than the tests' own. */
export const NODE = process.env.FRAPPEWRIGHT_TEST_NODE ?? process.execPath;

/** Starts the server on `root` and connects a real MCP client to it. The undo journal goes under `state`, and the cache beside it. */
export async function connect({ root, state }, { args = [], env = {}, sdk = { Client, StdioClientTransport } } = {}) {
  const client = new sdk.Client({ name: "frappewright-client", version: "0" });
  const transport = new sdk.StdioClientTransport({
    command: NODE,
    args: [BIN, "serve", "--root", root, ...args],
    env: { XDG_STATE_HOME: state, XDG_CACHE_HOME: `${state}-cache`, ...env },
  });
  await client.connect(transport);

  // The 1.x client takes a schema for the result before its options.
  const options = [...(client instanceof Client ? [] : [undefined]), { timeout: 600_000 }];
  const call = async (name, input = {}) => {
    const { content, isError = false } = await client.callTool({ name, arguments: input }, ...options);
    return { text: content.map(({ text }) => text).join("\n"), isError };
  };
  const expecting = (failure) => async (name, input) => {
    const { text, isError } = await call(name, input);
    if (isError !== failure) throw new Error(`${name} ${failure ? "did not refuse" : "refused"}:\n${text}`);
    return text;
  };
  return {
    client,
    pid: transport.pid,
    call,
    ok: expecting(false),
    refused: expecting(true),
    close: () => client.close(),
  };
}
