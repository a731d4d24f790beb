import type { Scope } from "../files/change.js";
import type { Place } from "../files/refusal.js";
import type { FileView } from "../files/view.js";
import type { Version } from "../framework/version.js";
import type { Site } from "./site/site.js";

export interface BenchOptions {
  /** An absolute path: a bench, an app, or a folder inside either. */
  readonly root: string;
  /** Overrides detection. */
  readonly version?: Version;
  /** Of `version`. */
  readonly minor?: number;
  /** The source is the whole schema: no field or DocType exists only on a site. */
  readonly strict?: boolean;
  /** The Frappe that the apps are to move to. */
  readonly targetVersion?: Version;
  /** The name of the site whose database `connectBench` reads. */
  readonly site?: string;
  /** What it read there. The schema is then whole, so such a bench is always `strict`. */
  readonly siteData?: Site;
}

/**
 * The user's apps as one call sees them; `openBench` makes one. That is cheap: it reads on demand, through caches
 * that outlive it. To remember a result for the length of a call, wrap its function in `once`.
 */
export interface Bench {
  readonly options: BenchOptions;
  readonly files: FileView;
  /** Undefined for an app that is cloned alone. */
  readonly dir: string | undefined;
  /** The app that the root is in, if it is in one. */
  readonly home: App | undefined;
  /** In the likely order of installation. With a site, its apps in its order, and last its own records as an app. */
  readonly apps: readonly App[];
  /** The same apps in no particular order, which takes no reading. */
  readonly found: readonly App[];
  /** The names of the apps that are on the bench and not on the site, which runs nothing of them. */
  readonly idleApps: readonly string[];
  readonly version: Version;
  /** The apps that are absent, and that the root's app needs, or else any app. While there are some, an unknown name may yet exist. */
  readonly missingApps: string[];
  readonly isComplete: boolean;
  /** Those of Frappe and of all that the apps require or import, directly or not, that are absent. */
  missingFor(apps: readonly App[]): string[];
  findApp(name: string): App | undefined;
  /** The app that the caller named, by its package or else by its folder. */
  app(name: string): App;
  /** Like `apps`, and refuses where there are none. */
  someApps(): readonly App[];
  appHolding(path: string): App | undefined;
  /** The absolute path for one that the caller gave. */
  resolve(path: string): string;
  /** `path:line` as answers show it. */
  at(place: Place): string;
  /** This bench through another view of the disk, such as the one that a planned change gives. */
  through(files: FileView): Bench;
}

/** One Frappe app: a repository with a Python package in it. */
export interface App extends Scope {
  readonly bench: Bench;
  /** The package's name, which is what Frappe calls the app. */
  readonly name: string;
  /** The repository's folder. */
  readonly dir: string;
  readonly packageDir: string;
  readonly hooksFile: string;
  readonly modulesFile: string;
  /** The modules that modules.txt names: Frappe loads no others. Empty if that file cannot be read. */
  readonly modules: readonly Module[];
  /** Every file in the package, apart from hidden folders, caches, dependencies and translations. */
  readonly allFiles: readonly string[];
  readonly isPublishedByFrappe: boolean;
  /** Like `allFiles`, without looking in folders of the given names. */
  filesOutside(...folders: readonly string[]): string[];
  holds(path: string): boolean;
  /** The dotted name by which Python imports a file of this app. */
  moduleNameOf(path: string): string;
}

export interface Module {
  readonly name: string;
  readonly app: App;
  readonly dir: string;
}
