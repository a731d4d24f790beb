import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { FIXTURE_APPS } from "./overlay.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));

/** Starts the bench's Python in the overlay. It answers in lines on descriptor 3, and ends when its input closes. */
function start({ python, root, site }, script) {
  const child = spawn(python, ["-W", "ignore", "-u", join(HERE, script), site], {
    cwd: join(root, "sites"),
    env: { ...process.env, PYTHONPATH: FIXTURE_APPS.map((app) => join(root, "apps", app)).join(delimiter) },
    stdio: ["pipe", "pipe", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));
  const closed = once(child, "close");
  const lines = createInterface(child.stdio[3])[Symbol.asyncIterator]();
  return {
    output: () => output,
    send: (message) => child.stdin.write(`${JSON.stringify(message)}\n`),
    async receive() {
      const { done, value } = await lines.next();
      if (!done) return JSON.parse(value);
      await closed;
      throw new Error(`${script} ended early:\n${output}`);
    },
    async stop() {
      child.stdin.end();
      await closed;
    },
  };
}

/** Runs the functions of actions.py in the site, one at a time. */
export function startWorker(settings) {
  const { send, receive, stop } = start(settings, "worker.py");
  let last = Promise.resolve();
  const run = async (action, input) => {
    send({ action, input });
    const { value, error, output } = await receive();
    if (error) throw new Error(`${error}\n${output}`);
    return { value, output };
  };
  return {
    run(action, input = {}) {
      const result = last.then(() => run(action, input));
      last = result.catch(() => {});
      return result;
    },
    stop,
  };
}

/** Serves the site on a free loopback port. */
export async function startWeb(settings) {
  const { receive, stop, output } = start(settings, "web.py");
  return { url: `http://127.0.0.1:${await receive()}`, stop, output };
}
