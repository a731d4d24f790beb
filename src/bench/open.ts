import { basename, resolve } from "node:path";
import { once } from "../files/once.js";
import { slashed } from "../files/paths.js";
import { Refusal, type Place } from "../files/refusal.js";
import { FileView } from "../files/view.js";
import type { Version } from "../framework/version.js";
import { AppOnDisk } from "./apps/app.js";
import type { App, Bench, BenchOptions } from "./bench.js";
import { discover, routeWithin } from "./apps/discover.js";
import { requiredApps } from "./apps/hooks.js";
import { undeclaredApps } from "./apps/needed-apps.js";
import { siteSettingsOf } from "./apps/site-settings.js";
import { recordAt, SiteApp, viewWithSite } from "./site/site-app.js";
import { titleOfRecord } from "./site/site.js";
import { looseKey } from "./spelling.js";
import { detectVersion } from "./apps/version.js";

export function openBench(options: BenchOptions, files = new FileView()): Bench {
  const site = options.siteData;
  return site
    ? new BenchOnDisk({ ...options, strict: true }, viewWithSite(files, site))
    : new BenchOnDisk(options, files);
}

class BenchOnDisk implements Bench {
  readonly dir: string | undefined;
  readonly home: App | undefined;
  readonly found: readonly App[];
  private readonly idle: readonly App[];

  constructor(
    readonly options: BenchOptions,
    readonly files: FileView,
  ) {
    if (!files.isFolder(options.root)) throw new Refusal(`The root ${options.root} is not a folder.`);
    const { benchDir, home, apps } = discover(files, options.root);
    this.dir = benchDir;
    const site = options.siteData;
    const all = apps.map(({ name, dir }) => new AppOnDisk(this, name, dir));
    const installed = site?.apps.flatMap((name) => all.filter((app) => app.name === name)) ?? all;
    this.found = site ? [...installed, new SiteApp(this, site)] : all;
    this.idle = all.filter((app) => !installed.includes(app));
    if (home) this.assertInstalled(home.name);
    this.home = home && this.findApp(home.name);
  }

  get apps(): readonly App[] {
    return this.options.siteData ? this.found : BenchOnDisk.ordered(this);
  }

  get idleApps(): string[] {
    return this.idle.map(({ name }) => name);
  }

  get version(): Version {
    return detectVersion(this).major;
  }

  get missingApps(): string[] {
    return this.home ? this.missingFor([this.home]) : this.absentAmong(this.found, []);
  }

  missingFor(apps: readonly App[]): string[] {
    return this.absentAmong(apps, apps);
  }

  /** Frappe's own apps import each other only where a site has both, so that counts only for those in `asked`. */
  private absentAmong(apps: readonly App[], asked: readonly App[]): string[] {
    const needed = new Set(["frappe", ...(this.options.siteData?.apps ?? []), ...apps.map(({ name }) => name)]);
    for (const name of needed) {
      const app = this.findApp(name);
      if (!app || name === "frappe") continue;
      const undeclared =
        asked.includes(app) || !app.isPublishedByFrappe ? undeclaredApps(app) : siteSettingsOf(app).absentApps;
      for (const required of [...requiredApps(app), ...undeclared]) needed.add(required);
    }
    return [...needed].filter((name) => !this.findApp(name));
  }

  get isComplete(): boolean {
    return this.missingApps.length === 0;
  }

  findApp(name: string): App | undefined {
    return this.found.find((app) => app.name === name);
  }

  app(name: string): App {
    this.assertInstalled(name);
    const app =
      this.findApp(name) ??
      this.someApps().find((each) => looseKey(each.name) === looseKey(name)) ??
      this.found.find(({ dir }) => basename(dir) === name);
    if (!app)
      throw new Refusal(
        `There is no app "${name}" here. The apps are: ${this.apps.map((each) => each.name).join(", ")}.`,
      );
    return app;
  }

  private assertInstalled(name: string): void {
    if (!this.idleApps.includes(name)) return;
    const fault = `${name} is not installed on site ${this.options.site ?? ""}, so none of it runs there.`;
    throw new Refusal(`${fault} Install it, name another site, or leave out --site.`);
  }

  someApps(): readonly App[] {
    if (this.found.length > 0) return this.apps;
    const advice = "Start frappewright in a bench or an app, or pass --root.";
    throw new Refusal(`There is no Frappe app at or above ${this.options.root}. ${advice}`);
  }

  appHolding(path: string): App | undefined {
    return this.found.find((app) => app.holds(path));
  }

  resolve(path: string): string {
    const route = routeWithin([...this.found, ...this.idle], resolve(this.options.root, path));
    for (const app of this.idle) if (app.holds(route)) this.assertInstalled(app.name);
    return route;
  }

  at({ path, line }: Place): string {
    const site = this.options.siteData;
    const record = site && recordAt(site, path);
    if (record) return titleOfRecord(site, record);
    return slashed(this.options.root, path) + (line === undefined ? "" : `:${line}`);
  }

  through(files: FileView): Bench {
    return openBench(this.options, files);
  }

  private static readonly ordered = once((bench: BenchOnDisk): readonly App[] => {
    const [entered, ordered] = [new Set<App>(), new Set<App>()];
    const install = (app: App | undefined): void => {
      if (!app || entered.has(app)) return;
      entered.add(app);
      for (const name of requiredApps(app)) install(bench.findApp(name));
      ordered.add(app);
    };
    bench.found.forEach(install);
    return [...ordered];
  });
}
