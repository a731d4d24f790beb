import { basename, extname, join } from "node:path";
import { once, onceEach } from "../../files/once.js";
import { isInside, slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { digestOf, type FileView } from "../../files/view.js";
import { FRAPPE_APPS, scrub } from "../../framework/layout.js";
import type { App, Bench, Module } from "../bench.js";

const NOT_SOURCE = /^(\.|(node_modules|dist|locale|translations)$)/;

export class AppOnDisk implements App {
  readonly packageDir: string;
  readonly hooksFile: string;
  readonly modulesFile: string;

  constructor(
    readonly bench: Bench,
    readonly name: string,
    readonly dir: string,
  ) {
    this.packageDir = join(dir, name);
    this.hooksFile = join(this.packageDir, "hooks.py");
    this.modulesFile = join(this.packageDir, "modules.txt");
  }

  get files(): FileView {
    return this.bench.files;
  }

  get modules(): readonly Module[] {
    return modulesOf(this);
  }

  get allFiles(): readonly string[] {
    return filesOf(this);
  }

  filesOutside(...folders: readonly string[]): string[] {
    return this.files.walk(this.packageDir, (name) => NOT_SOURCE.test(name) || folders.includes(name));
  }

  get isPublishedByFrappe(): boolean {
    return FRAPPE_APPS.includes(this.name) || unlessRefused(() => namesFrappe(this.files, this.hooksFile)) === true;
  }

  holds(path: string): boolean {
    return isInside(this.dir, path);
  }

  moduleNameOf(path: string): string {
    return slashed(this.dir, path)
      .replace(/(\/__init__)?\.py$/, "")
      .replaceAll("/", ".");
  }

  peersOf(path: string): readonly Source[] {
    return sampleOf(this, extname(path));
  }
}

const namesFrappe = digestOf(({ text }) => /^app_publisher\s*=\s*["']Frappe Technologies/m.test(text), "publisher");

/** Up to a dozen files spread over the app: its DocTypes' own, where it has a few. */
const sampleOf = onceEach((app: App, extension: string): readonly Source[] => {
  const alike = app.allFiles.filter(
    (each) => each.endsWith(extension) && !/^__init__|\.(min|bundle)\./.test(basename(each)),
  );
  const own = alike.filter((each) => /[\\/]doctype[\\/]/.test(each));
  const pool = own.length >= 3 ? own : alike;
  const step = Math.ceil(pool.length / 12);
  return pool.flatMap((each, index) => (index % step === 0 ? (unlessRefused(() => app.files.read(each)) ?? []) : []));
});

/** The lines of a list file such as modules.txt or apps.txt, as Frappe reads them. */
export function listedItems(files: FileView, path: string): string[] {
  const lines = unlessRefused(() => files.read(path))?.text.split("\n") ?? [];
  return lines.filter((line) => line.trim() && !line.startsWith("#")).map((line) => line.trim());
}

const modulesOf = once((app: App): readonly Module[] =>
  [...new Set(listedItems(app.files, app.modulesFile))].map((name) => ({
    name,
    app,
    dir: join(app.packageDir, scrub(name)),
  })),
);

const filesOf = once((app: App): readonly string[] => app.filesOutside());
