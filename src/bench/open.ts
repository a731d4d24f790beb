import { basename, resolve } from "node:path";
import { slashed } from "../files/paths.js";
import { Refusal, type Place } from "../files/refusal.js";
import { once } from "../files/source.js";
import { FileView } from "../files/view.js";
import type { Version } from "../framework/version.js";
import { AppOnDisk } from "./apps/app.js";
import type { App, Bench, BenchOptions } from "./bench.js";
import { discover, routeWithin } from "./apps/discover.js";
import { requiredApps } from "./apps/hooks.js";
import { undeclaredApps } from "./apps/needed-apps.js";
import { siteSettingsOf } from "./apps/site-settings.js";
import { looseKey } from "./spelling.js";
import { detectVersion } from "./apps/version.js";

export function openBench(options: BenchOptions, files = new FileView()): Bench {
  return new BenchOnDisk(options, files);
}

class BenchOnDisk implements Bench {
  readonly dir: string | undefined;
  readonly home: App | undefined;
  private readonly found: readonly App[];

  constructor(
    readonly options: BenchOptions,
    readonly files: FileView,
  ) {
    if (!files.isFolder(options.root)) throw new Refusal(`The root ${options.root} is not a folder.`);
    const { benchDir, home, apps } = discover(files, options.root);
    this.dir = benchDir;
    this.found = apps.map(({ name, dir }) => new AppOnDisk(this, name, dir));
    this.home = home && this.findApp(home.name);
  }

  get apps(): readonly App[] {
    return BenchOnDisk.ordered(this);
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
    const needed = new Set(["frappe", ...apps.map(({ name }) => name)]);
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

  someApps(): readonly App[] {
    if (this.found.length > 0) return this.apps;
    const advice = "Start frappewright in a bench or an app, or pass --root.";
    throw new Refusal(`There is no Frappe app at or above ${this.options.root}. ${advice}`);
  }

  appHolding(path: string): App | undefined {
    return this.found.find((app) => app.holds(path));
  }

  resolve(path: string): string {
    return routeWithin(this.found, resolve(this.options.root, path));
  }

  at({ path, line }: Place): string {
    return slashed(this.options.root, path) + (line === undefined ? "" : `:${line}`);
  }

  through(files: FileView): Bench {
    return new BenchOnDisk(this.options, files);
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
