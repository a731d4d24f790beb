import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FIXTURE } from "../../support/bench.js";

export const FIXTURE_APPS = ["depot", "courier"];

/**
 * A temporary folder, laid out as a bench, that links to the real one's apps, its assets and the one named site.
 * Frappe runs there, so the real bench's apps/ and apps.txt are never written and its other sites are out of sight.
 */
export function makeOverlay({ bench, site }) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "frappewright-live-")));
  for (const folder of ["apps", "logs", "sites/assets"]) mkdirSync(join(root, folder), { recursive: true });
  const link = (...path) => symlinkSync(join(bench, ...path), join(root, ...path));
  const isTheirs = (name) => name !== "" && !FIXTURE_APPS.includes(name);

  const apps = readFileSync(join(bench, "sites/apps.txt"), "utf8").split(/\s+/).filter(isTheirs);
  for (const app of apps) link("apps", app);
  for (const asset of readdirSync(join(bench, "sites/assets")).filter(isTheirs)) link("sites/assets", asset);
  for (const app of FIXTURE_APPS) symlinkSync(join(root, "apps", app, app, "public"), join(root, "sites/assets", app));
  link("sites", site);
  writeFileSync(join(root, "sites/apps.txt"), [...apps, ...FIXTURE_APPS].join("\n"));
  writeFileSync(join(root, "sites/common_site_config.json"), JSON.stringify(configFor(bench, site)));
  copyFixtureApps(root);
  return root;
}

export function copyFixtureApps(root) {
  for (const app of FIXTURE_APPS) {
    rmSync(join(root, "apps", app), { recursive: true, force: true });
    cpSync(join(FIXTURE, "apps", app), join(root, "apps", app), { recursive: true });
  }
}

function configFor(bench, site) {
  const path = join(bench, "sites/common_site_config.json");
  const theirs = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  // In developer mode Frappe would write into the apps.
  return { ...theirs, default_site: site, developer_mode: 0, allow_tests: true, mute_emails: 1 };
}
