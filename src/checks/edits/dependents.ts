import { basename, dirname } from "node:path";
import type { App } from "../../bench/bench.js";
import { isSiteApp } from "../../bench/site/site-app.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import { checkableFilesOf } from "./files.js";
import { linesOf, type FileEdit } from "./lines.js";
import { stemOf } from "./lost-names.js";

/** A file that an edit of others may have broken. */
export interface Dependent {
  readonly path: string;
  /** Undefined where any line may be affected. */
  readonly names: RegExp | undefined;
}

/** Matches any of the names as a whole word. */
export function patternOf(names: readonly string[]): RegExp | undefined {
  const escaped = names.map((name) => name.replace(/[^\w ]/g, "\\$&"));
  return names.length > 0 ? new RegExp(`(?<!\\w)(?:${escaped.join("|")})(?!\\w)`) : undefined;
}

/** Likeliest first: those that a changed hook names, then those with a lost name, the edited file's name or its folder. */
export function dependentsOf(app: App, edits: readonly FileEdit[], names: RegExp | undefined): Dependent[] {
  const hooked = edits.flatMap((edit) => (edit.path === app.hooksFile ? hookedBy(app, edit) : []));
  const done = new Set([...edits.map(({ path }) => path), ...hooked]);
  const whole = hooked.map((path) => ({ path, names: undefined }));
  if (!names) return whole;
  const folders = new Set(edits.map(({ path }) => dirname(path)));
  // sales_order stands for Sales Order too.
  const stems = edits.map(({ path }) => stemOf(path).replace(/[\W_]/g, "."));
  const origin = new RegExp(stems.join("|"), "i");
  const apps = app.bench.apps.filter((each) => each === app || !(isSiteApp(each) || each.isPublishedByFrappe));
  const ranked = apps.flatMap(checkableFilesOf).flatMap((path) => {
    const text = done.has(path) ? "" : (unlessRefused(() => app.files.glance(path))?.text ?? "");
    if (!names.test(text)) return [];
    const isNear = folders.has(dirname(path)) || basename(path) === "hooks.py";
    return [{ path, names, rank: (isNear ? 2 : 0) + Number(origin.test(text)) }];
  });
  return [...whole, ...ranked.sort((a, b) => b.rank - a.rank)];
}

/** The scripts and modules that the changed lines of hooks.py name: what is right in them depends on how they are run. */
function hookedBy(app: App, { before, after, added, removed }: FileEdit): string[] {
  const lines = [
    ...(after ? linesOf(after).filter((_, index) => added.has(index + 1)) : []),
    ...(before ? linesOf(before).filter((_, index) => removed.has(index + 1)) : []),
  ];
  const words = lines.flatMap((line) => line.match(/[\w/-]+(\.[\w-]+)+/g) ?? []);
  if (words.length === 0) return [];
  const modules = new Set(words.map((word) => word.slice(0, word.lastIndexOf("."))));
  const scripts = words.flatMap((word) =>
    word.endsWith(".js") ? `/${word.replace(/^\/?assets\/\w+\//, "public/")}` : [],
  );
  return checkableFilesOf(app).filter((path) =>
    path.endsWith(".py")
      ? path !== app.hooksFile && modules.has(app.moduleNameOf(path))
      : scripts.some((script) => slashed(app.dir, path).endsWith(script)),
  );
}
