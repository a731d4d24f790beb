import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { BIN } from "../lib/client.js";

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const bareNode = () => timed(() => spawnSync(process.execPath, ["-e", "0"]));

/** The median milliseconds of each measurement. They take turns, so that a busy moment slows all alike. */
export async function sideBySide(rounds, ...measurements) {
  const times = measurements.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measurements.entries()) times[index].push(await measure(round));
  }
  return times.map(median);
}

/** From starting the process to its answer to `initialize`. */
export async function firstAnswer({ root, state }) {
  const params = { protocolVersion: "2025-11-25", capabilities: {}, clientInfo: { name: "benchmark", version: "0" } };
  let server;
  const time = await timed(() => {
    server = spawn(process.execPath, [BIN, "serve", "--root", root], {
      env: { ...process.env, XDG_STATE_HOME: state },
    });
    server.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params })}\n`);
    return once(server.stdout, "data");
  });
  server.stdin.end();
  await once(server, "exit");
  return time;
}

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("\\npeak",process.resourceUsage().maxRSS))';

/** Runs a Node program to its end, and gives its milliseconds and peak megabytes. */
export async function runNode(args, input) {
  let run;
  const time = await timed(
    () =>
      (run = spawnSync(process.execPath, ["--import", REPORT_PEAK, ...args], {
        input,
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      })),
  );
  if (run.status !== 0 && run.status !== 1) throw new Error(`${args.join(" ")} failed:\n${run.stderr}`);
  return { time, peak: Number(/^peak (\d+)/m.exec(run.stderr)[1]) / 1024 };
}

export function residentMegabytes(pid) {
  return Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" })) / 1024;
}
