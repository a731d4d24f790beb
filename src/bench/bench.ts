import { basename, resolve } from "node:path";
import type { Change } from "../files/change.js";
import { slashed } from "../files/paths.js";
import { Refusal, type Place } from "../files/refusal.js";
import { once } from "../files/source.js";
import { FileView } from "../files/view.js";
import type { Version } from "../framework/version.js";
import { App } from "./app.js";
import { discover, routeWithin } from "./discover.js";
import { requiredApps } from "./hooks.js";
import { looseKey } from "./names.js";
import { detectVersion } from "./version.js";

export interface BenchOptions {
  /** An absolute path: a bench, an app, or a folder inside either. */
  readonly root: string;
  /** Overrides detection. */
  readonly version?: Version;
}

/**
 * The user's apps as one call sees them. Making one is cheap: it reads on demand, through caches
 * that outlive it. To remember a result for the length of a call, wrap its function in `once`.
 */
export class Bench {
  /** Undefined for an app that is cloned alone. */
  readonly dir: string | undefined;
  /** The app that the root is in, if it is in one. */
  readonly home: App | undefined;
  private readonly found: readonly App[];

  constructor(
    readonly options: BenchOptions,
    readonly files: FileView = new FileView(),
  ) {
    if (!files.isFolder(options.root)) throw new Refusal(`The root ${options.root} is not a folder.`);
    const { benchDir, home, apps } = discover(files, options.root);
    this.dir = benchDir;
    this.found = apps.map(({ name, dir }) => new App(this, name, dir));
    this.home = home && this.findApp(home.name);
  }

  /** In the likely order of installation: only a site's database has the real one. */
  get apps(): readonly App[] {
    return Bench.ordered(this);
  }

  get version(): Version {
    return detectVersion(this).major;
  }

  /** The apps that are absent, and that the root's app needs, or else any app. While there are some, an unknown name may yet exist. */
  get missingApps(): string[] {
    return this.missingFor(this.home ? [this.home] : this.found);
  }

  /** Those of Frappe and of all that the apps require, directly or not, that are absent. */
  missingFor(apps: readonly App[]): string[] {
    const needed = new Set(["frappe", ...apps.map(({ name }) => name)]);
    for (const name of needed) {
      const app = this.findApp(name);
      for (const required of app ? requiredApps(app) : []) needed.add(required);
    }
    return [...needed].filter((name) => !this.findApp(name));
  }

  get isComplete(): boolean {
    return this.missingApps.length === 0;
  }

  findApp(name: string): App | undefined {
    return this.found.find((app) => app.name === name);
  }

  /** The app that the caller named, by its package or else by its folder. */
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

  /** Like `apps`, and refuses where there are none. */
  someApps(): readonly App[] {
    if (this.found.length > 0) return this.apps;
    const advice = "Start frappewright in a bench or an app, or pass --root.";
    throw new Refusal(`There is no Frappe app at or above ${this.options.root}. ${advice}`);
  }

  appHolding(path: string): App | undefined {
    return this.found.find((app) => app.holds(path));
  }

  /** The absolute path for one that the caller gave. */
  resolve(path: string): string {
    return routeWithin(this.found, resolve(this.options.root, path));
  }

  /** `path:line` as answers show it. */
  at({ path, line }: Place): string {
    return slashed(this.options.root, path) + (line === undefined ? "" : `:${line}`);
  }

  /** This bench as it will be once the change is written. */
  after(change: Change): Bench {
    return new Bench(this.options, change.view);
  }

  private static readonly ordered = once((bench: Bench): readonly App[] => {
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
