import { join } from "node:path";
import { once } from "../../files/once.js";
import { Source } from "../../files/source.js";
import type { FileView } from "../../files/view.js";
import { scrub } from "../../framework/layout.js";
import { AppOnDisk } from "../apps/app.js";
import type { App, Bench } from "../bench.js";
import type { Site, SiteRecord } from "./site.js";

const MODULE = "(database)";

/**
 * The records that only a site has, as one more app, the last. Its files exist only in memory: a schema for each
 * custom DocType, and a fixture for each other record. So whatever reads an app's records reads the site's too.
 */
export class SiteApp extends AppOnDisk {
  constructor(bench: Bench, site: Site) {
    super(bench, nameOf(site), dirOf(site));
  }

  /** Like Frappe's own apps, it is never chosen to be checked or written. */
  override get isPublishedByFrappe(): boolean {
    return true;
  }
}

export function isSiteApp(app: App | undefined): boolean {
  return app instanceof SiteApp;
}

/** The view with the files of this site's app, in place of those of an earlier reading. */
export function viewWithSite(files: FileView, site: Site): FileView {
  const { hooks, sources } = filesOf(site);
  if (files.staged.get(hooks.path) === hooks) return files;
  const current = new Set(sources.map(({ path }) => path));
  const stale = [...files.staged.keys()].filter((path) => path.startsWith(dirOf(site)) && !current.has(path));
  return files.with(sources, new Map(stale.map((path) => [path, undefined])));
}

/** The record that a file of the site's app holds. */
export function recordAt(site: Site, path: string): SiteRecord | undefined {
  return filesOf(site).records.get(path);
}

function nameOf({ name }: Site): string {
  return `site ${name}`;
}

function dirOf({ dir }: Site): string {
  return join(dir, MODULE);
}

const filesOf = once((site: Site) => {
  const top = join(dirOf(site), nameOf(site));
  const pathOf = ({ doctype, name }: SiteRecord): string => {
    const stem = name.replace(/[%/\\]/g, encodeURIComponent);
    return doctype === "DocType"
      ? join(top, MODULE, "doctype", scrub(stem), `${scrub(stem)}.json`)
      : join(top, "fixtures", `${doctype} ${stem}.json`);
  };
  const records = new Map(site.records.map((record) => [pathOf(record), record]));
  const hooks = new Source(join(top, "hooks.py"), `required_apps = ${JSON.stringify(site.apps)}\n`);
  const json = [...records].map(
    ([path, record]) => new Source(path, JSON.stringify(record.doctype === "DocType" ? record : [record], null, 1)),
  );
  return { records, hooks, sources: [hooks, new Source(join(top, "modules.txt"), MODULE), ...json] };
});
