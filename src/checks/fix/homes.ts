import { basename } from "node:path";
import { pythonMentioning } from "../../bench/apps/code-files.js";
import type { App, Bench } from "../../bench/bench.js";
import { absoluteModule, moduleFile } from "../../bench/python/names.js";
import { allDocTypeNames } from "../../bench/schemas/doctypes.js";
import { once } from "../../files/once.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import { APP_HOOKS } from "../../framework/app-hooks.js";
import { findEvent } from "../../framework/events.js";
import { scrub } from "../../framework/layout.js";
import { outlineOf, type Binding } from "../../syntax/python/outline.js";
import { isSpareCopy } from "../loaded.js";

// Where a name is defined, for code that looks for it in another place.

/** What a file binds under a name at its top level. Nothing if it cannot be read. */
export function bindingIn({ files }: Bench, path: string, name: string): Binding | undefined {
  return unlessRefused(() => outlineOf(files.open(path)))?.findLast((each) => each.name === name);
}

/** The app's modules that have a word, without those that other code should not import. */
export function modulesMentioning(app: App, word: string): string[] {
  const isImportable = (route: string): boolean =>
    /^[\w/]+\.py$/.test(route) && !/(^|\/)(tests?\/|test_[^/]*$|patches\/)/.test(route);
  return pythonMentioning(app, word).filter(
    (path) => isImportable(slashed(app.packageDir, path)) && !isSpareCopy(path),
  );
}

/** The module of the one among some files that defines a name. */
export function onlyHome(bench: Bench, paths: readonly string[], name: string): string | undefined {
  const [home, rival] = paths.filter((path) => (bindingIn(bench, path, name)?.kind ?? "import") !== "import");
  return home && !rival ? bench.appHolding(home)?.moduleNameOf(home) : undefined;
}

/**
 * Where a name now is that was sought in a module. Of the app's own, that is its only definition. Of another app's,
 * which is too large to search, it is the only one in a module of the same name.
 */
export function movedHome(app: App, module: string, name: string): string | undefined {
  const { bench } = app;
  const parts = module.split(".");
  const stem = parts.at(-1) ?? "";
  if (parts[0] !== app.name) {
    const apps = bench.apps.filter((each) => each.name === parts[0] || each.name === "frappe");
    const alike = apps.flatMap(({ allFiles }) => allFiles.filter((path) => basename(path) === `${stem}.py`));
    return isDistinctive(name) && stem !== "utils" ? onlyHome(bench, alike, name) : undefined;
  }
  const paths = modulesMentioning(app, name);
  const alike = paths.filter((path) => basename(path) === `${stem}.py`);
  const home = onlyHome(bench, alike, name) ?? (isDistinctive(name) ? onlyHome(bench, paths, name) : undefined);
  // Each DocType's `make_invoice` is another function.
  const subject = home?.split(".").findLast((part, index) => index > 1 && doctypeFolders(bench).has(part));
  const isOthers = subject !== undefined && !parts.includes(subject);
  return isOthers || home === module ? undefined : home;
}

const doctypeFolders = once((bench: Bench): ReadonlySet<string> => new Set(allDocTypeNames(bench).map(scrub)));

/** Neither a single word, nor one of the names that Frappe's conventions give to many functions. */
export function isDistinctive(name: string): boolean {
  const isConventional = /^get_(data|columns|context|list|conditions|permission_query_conditions)$/.test(name);
  return /[a-z][A-Z]|[^_]_[^_]/.test(name) && !isConventional && !findEvent(name) && !APP_HOOKS.has(name);
}

/** Whether loading a module of the app loads a file, which could then not import from it. */
export function leadsBackTo(app: App, module: string, path: string): boolean {
  const { bench } = app;
  const reached = new Set([module]);
  for (const each of reached) {
    const file = each.split(".")[0] === app.name ? moduleFile(bench, each) : undefined;
    if (file === path) return true;
    if (!file) continue;
    for (const binding of unlessRefused(() => outlineOf(bench.files.open(file))) ?? []) {
      if (binding.kind !== "import") continue;
      const from = absoluteModule(bench, { path: file }, binding.module);
      reached.add(from).add(binding.member ? `${from}.${binding.member}` : from);
    }
  }
  return false;
}
