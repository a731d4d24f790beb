import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { userInfo } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, inject, test, vi } from "vitest";
import { FIXTURE_APPS } from "./support/overlay.js";
import { liveSite } from "./support/site.js";

// The real `bench restart`, against gunicorn under a supervisor of the test's own.
// FRAPPEWRIGHT_BENCH_PYTHON names a Python that has frappe-bench and supervisor.

const TOOLS = process.env.FRAPPEWRIGHT_BENCH_PYTHON;
/** A development version does not ask PyPI for a newer one. */
const BENCH = 'import bench; bench.VERSION += "-dev"; from bench.cli import cli; cli()';
const PING = { app: "courier", hook: "override_whitelisted_methods", key: "frappe.ping", module: "api" };

const site = await liveSite();
const settings = inject("settings");
const { root } = site;
const socketPath = join(root, "web.sock");
const PYTHONPATH = FIXTURE_APPS.map((app) => join(root, "apps", app)).join(delimiter);
const run = (program, words, cwd, env) => promisify(execFile)(program, words, { cwd, env: { ...process.env, ...env } });

const restart = (PATH = [dirname(TOOLS), process.env.PATH].join(delimiter)) =>
  run(TOOLS, ["-c", BENCH, "restart"], root, { PATH, GIT_PYTHON_REFRESH: "quiet" });

const onSite = (command) =>
  run(
    settings.python,
    ["-m", "frappe.utils.bench_helper", "frappe", "--site", settings.site, command],
    join(root, "sites"),
    { PYTHONPATH },
  );

async function ping() {
  const request = get({ socketPath, path: "/api/method/frappe.ping", headers: { host: settings.site } });
  const [response] = await once(request, "response");
  return JSON.parse(await text(response)).message;
}

/** Runs commands in turn, with a visitor after each, and gives what the last visitor got. */
async function deploy(commands) {
  for (const command of commands) {
    await (command === "restart" ? restart() : onSite(command));
    await vi.waitFor(ping, { timeout: 240_000, interval: 1000 });
  }
  return ping();
}

const printedIn = (answer) =>
  [...answer.match(/^Then run: .*/m)[0].matchAll(/[:;] bench (?:--site <site> )?([\w-]+)/g)].map(([, name]) => name);

/** The groups that `bench setup supervisor` makes. The worker is idle, as it would take other sites' jobs. */
const SUPERVISOR = `
[unix_http_server]
file=${root}/supervisor.sock
[supervisorctl]
serverurl=unix://${root}/supervisor.sock
[rpcinterface:supervisor]
supervisor.rpcinterface_factory=supervisor.rpcinterface:make_main_rpcinterface
[supervisord]
nodaemon=true
logfile=${root}/logs/supervisor.log
childlogdir=${root}/logs
pidfile=${root}/config/pids/supervisor.pid
[program:web]
command=${settings.python} -m gunicorn -b unix:${socketPath} -t 300 frappe.app:application --preload
directory=${root}/sites
startsecs=0
stopasgroup=true
[program:worker]
command=sleep 3600
startsecs=0
[group:${basename(root)}-web]
programs=web
[group:${basename(root)}-workers]
programs=worker
`;

describe.skipIf(!TOOLS)("with processes that have imported hooks.py", () => {
  const config = join(root, "sites/common_site_config.json");
  const before = readFileSync(config, "utf8");
  let supervisor;

  beforeAll(async () => {
    mkdirSync(join(root, "config/pids"), { recursive: true });
    writeFileSync(config, JSON.stringify({ ...JSON.parse(before), frappe_user: userInfo().username }));
    writeFileSync(join(root, "supervisord.conf"), SUPERVISOR);
    supervisor = spawn(TOOLS, ["-m", "supervisor.supervisord", "-c", "supervisord.conf"], {
      cwd: root,
      env: { ...process.env, PYTHONPATH },
      stdio: "ignore",
    });
    expect(await deploy(["clear-cache"])).toBe("pong");
  });

  afterAll(async () => {
    writeFileSync(config, before);
    if (supervisor?.kill()) await once(supervisor, "close");
  });

  test("the printed commands bring a new hook, though visitors come between them", async () => {
    const answer = await site.ok("add_app_hook", { ...PING, code: 'return "parked"' });
    expect(await deploy(printedIn(answer))).toBe("parked");
  });

  test("a new function in a module that is loaded needs the restart, which does nothing with no supervisor", async () => {
    const answer = await site.ok("add_app_hook", { ...PING, name: "moved", code: 'return "moved"', replaces: true });
    await restart(join(root, "config"));
    expect(await deploy(["clear-cache"])).not.toBe("moved");
    expect(await deploy(printedIn(answer))).toBe("moved");
  });
});
