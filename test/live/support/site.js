import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, inject } from "vitest";
import { connect } from "../../../scripts/lib/client.js";
import { launchBrowser, logIn } from "./desk.js";
import { copyFixtureApps, FIXTURE_APPS } from "./overlay.js";
import { startWeb, startWorker } from "./processes.js";

/** The site with fresh fixture apps and a fresh database, and a server on its bench. Await it at the top of a file. */
export async function liveSite() {
  const settings = inject("settings");
  const { root } = settings;
  copyFixtureApps(root);
  const worker = startWorker(settings);
  const server = await connect({ root, state: join(root, "state", randomUUID()) });
  const valueOf = async (action, input) => (await worker.run(action, input)).value;
  const password = randomUUID();
  let web, browser;

  async function stopWeb() {
    for (const context of (await browser)?.contexts() ?? []) await context.close();
    await (await web)?.stop();
    web = undefined;
  }

  afterAll(async () => {
    await stopWeb();
    await Promise.all([(await browser)?.close(), worker.stop(), server.close()]);
  });

  return {
    ...server,
    root,
    /** Frappe's major version. */
    version: Number.parseInt(await valueOf("reset")),
    read: (name) => readFileSync(join(root, name), "utf8"),

    /** `bench migrate` and a restart. Open pages are closed. */
    async migrate() {
      await stopWeb();
      await worker.run("clear_cache");
      await worker.run("migrate");
    },

    /** Installs the fixture apps, as their files now are, on a site that never had them. */
    async installAfresh() {
      await stopWeb();
      await worker.run("uninstall");
      await worker.run("install_apps", { apps: FIXTURE_APPS });
    },

    /** `bench clear-cache` and a restart. Open pages are closed. */
    async reload() {
      await stopWeb();
      await worker.run("clear_cache");
    },

    /** Runs Python with `frappe` and `values` in scope, commits, and gives its last expression. Throws its traceback. */
    python: (code, values = {}, { user = "Administrator" } = {}) => valueOf("python", { code, values, user }),

    /** `bench run-tests` with these arguments. */
    async runTests(...args) {
      const { value, output } = await worker.run("command", { arguments: ["run-tests", ...args] });
      return { passed: value, output };
    },

    async addUser(email, roles) {
      await worker.run("add_user", { email, roles });
      return email;
    },

    /** A Playwright page that is logged in. The site is served from the first call on. */
    async page(user = "Administrator") {
      web ??= startWeb(settings);
      browser ??= launchBrowser(settings.chromium);
      const [launched, { url }] = await Promise.all([browser, web, worker.run("set_password", { user, password })]);
      return logIn(launched, { url, user, password });
    },

    /** What the web process has printed, tracebacks included, without the desk's endless tries to reach socket.io. */
    webLog: async () => (await web)?.output().replace(/^.*\/socket\.io\/.*\n/gm, "") ?? "",
  };
}
