import { existsSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";

const USAGE = `The live tests need a bench whose MariaDB and Redis are running, and a site of it that may be thrown away:

  FRAPPEWRIGHT_LIVE_BENCH=/path/to/bench FRAPPEWRIGHT_LIVE_SITE=scratch.localhost npm run test:live

Chromium is taken from PATH, or from FRAPPEWRIGHT_CHROMIUM.`;

const BROWSERS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** The bench, the site and the browser that the environment names. There is no default site. */
export function readSettings(env = process.env) {
  const unset = ["FRAPPEWRIGHT_LIVE_BENCH", "FRAPPEWRIGHT_LIVE_SITE"].filter((name) => !env[name]);
  if (unset.length > 0) fail(`Set ${unset.join(" and ")}.`);
  const [bench, site] = [resolve(env.FRAPPEWRIGHT_LIVE_BENCH), env.FRAPPEWRIGHT_LIVE_SITE];
  const python = join(bench, "env/bin/python");
  if (!existsSync(python)) fail(`${bench} is not a bench: it has no env/bin/python.`);
  if (site !== basename(site) || !existsSync(join(bench, "sites", site, "site_config.json")))
    fail(`There is no site "${site}" in ${join(bench, "sites")}.`);
  return { bench, site, python, chromium: findChromium(env) };
}

function findChromium({ FRAPPEWRIGHT_CHROMIUM: given, PATH = "" }) {
  const onPath = BROWSERS.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = (given ? [given] : onPath).find((path) => existsSync(path));
  return found ?? fail(given ? `There is no browser at ${given}.` : "There is no Chromium on PATH.");
}

function fail(reason) {
  throw new Error(`${reason}\n\n${USAGE}`);
}
