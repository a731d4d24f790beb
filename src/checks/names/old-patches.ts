import { join } from "node:path";
import { patchListOf } from "../../bench/apps/patch-list.js";
import type { App } from "../../bench/bench.js";
import { moduleFile } from "../../bench/python/names.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";

// A patch is written for the schema of its day, and runs once on each site.

/** Whether a site was read, and has no line of patches.txt yet to run that names this file. */
export function isPastOnSite(app: App, { path }: Source): boolean {
  const site = app.bench.options.siteData;
  if (!site) return false;
  return linesOf(app).every(({ line, module }) => module !== app.moduleNameOf(path) || site.patches.includes(line));
}

/**
 * Whether another patch renames what this one names. Only a site can tell which of the two it has run, and one that is
 * being written comes after both.
 */
export function isRenamedSince(app: App, { path }: Source, name: string): boolean {
  if (app.bench.options.siteData || app.files.staged.has(path)) return false;
  const hasName = ({ text }: Source): boolean => text.includes(`"${name}"`) || text.includes(`'${name}'`);
  return renamingPatchesOf(app).some((patch) => patch.path !== path && hasName(patch));
}

const linesOf = once((app: App): { line: string; module: string }[] => {
  const list = app.files.read(join(app.packageDir, "patches.txt"));
  return (list ? patchListOf(app, list).lines : []).map(({ text }) => {
    const line = text.replace(/^finally:/, "");
    return { line, module: line.split(/\s/)[0] ?? "" };
  });
});

const renamingPatchesOf = once((app: App): Source[] =>
  linesOf(app).flatMap(({ module }) => {
    const path = moduleFile(app.bench, module);
    const source = path === undefined ? undefined : unlessRefused(() => app.files.glance(path));
    return source && /rename/.test(module + source.text) ? [source] : [];
  }),
);
