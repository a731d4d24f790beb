import { spawnSync } from "node:child_process";
import { onTestFinished } from "vitest";
import { BIN, connect, NODE } from "../../scripts/lib/client.js";
import { scratchBench } from "./bench.js";

/** A server on a bench, for one test. `ok` and `refused` call a tool and give its text; each throws on the other outcome. */
export async function serverOn(bench, options) {
  const server = await connect(bench, options);
  onTestFinished(() => server.close());
  return server;
}

/** A scratch copy of the fixture bench with a server on it, as one object. Takes what `scratchBench` takes. */
export async function served(files, options) {
  const bench = scratchBench(files, options);
  return { ...bench, ...(await serverOn(bench)) };
}

/** Runs the command in the bench's root. */
export function cli({ root, state }, args, { env, ...options } = {}) {
  const environment = { PATH: process.env.PATH, XDG_STATE_HOME: state, XDG_CACHE_HOME: `${state}-cache`, ...env };
  return spawnSync(NODE, [BIN, ...args], { cwd: root, encoding: "utf8", env: environment, ...options });
}
