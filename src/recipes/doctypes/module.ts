import { join } from "node:path";
import type { App, Bench, Module } from "../../bench/bench.js";
import { foldersOf } from "../../bench/schemas/doctypes.js";
import { looseKey, nearestNames } from "../../bench/spelling.js";
import type { Change } from "../../files/change.js";
import { commonest } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { holdsIn, type Span } from "../../framework/version.js";
import type { Review } from "./review.js";

export function findModule(bench: Bench, given: string | undefined): Module | undefined {
  const modules = bench.apps.flatMap((app) => app.modules);
  return given === undefined ? undefined : modules.findLast(({ name }) => looseKey(name) === looseKey(given));
}

/** The module that was asked for, which may be new; else the one named like the app, else its fullest. */
export function moduleFor(review: Review, app: App, given: string | undefined): Module {
  const named = (name: string): Module | undefined =>
    app.modules.find((each) => looseKey(each.name) === looseKey(name));
  const usual = (): Module | undefined =>
    named(app.name) ?? commonest(foldersOf(app).map(({ module }) => module)) ?? app.modules[0];
  const known = given === undefined ? usual() : named(given);
  if (known) return known;

  const name = (given ?? app.name).trim();
  const dir = join(app.packageDir, scrub(name));
  const taken = findModule(app.bench, name);
  const own = app.modules.map((each) => each.name).join(", ");
  if (taken) review.fault("module", `${taken.name} belongs to ${taken.app.name}. Name a new one, or one of: ${own}.`);
  else if (!/^[A-Za-z][\w -]*$/.test(name))
    review.fault("module", "Its name becomes a Python package: use ASCII letters, digits and spaces, a letter first.");
  else if (app.files.isFile(`${dir}.py`) || ["public", "www", "templates", "fixtures"].includes(scrub(name)))
    review.fault("module", `The app has another use for the name ${scrub(name)}. Choose another.`);
  return { name, app, dir };
}

const MIGRATE_READS_MODULES: Span = { until: 15 };
cite("migrate.py", "clear_global_cache()", MIGRATE_READS_MODULES);

/** Lists a new module in modules.txt. */
export function ensureListed(change: Change, { name, app }: Module): void {
  if (app.modules.some((each) => each.name === name)) return;
  change.edit(app.modulesFile, (source) => {
    const { text } = source;
    const isOpen = text !== "" && !text.endsWith("\n");
    return source.splice({ start: text.length, text: isOpen ? `\n${name}` : `${name}\n` });
  });
  const [near] = nearestNames(
    name,
    app.modules.map((each) => each.name),
  );
  if (near) change.warn(`The module ${name} is new. If you meant ${near}, undo this and name that.`);
  if (!holdsIn(app.bench.version, MIGRATE_READS_MODULES))
    change.note(
      "For a new module, first run bench --site <site> clear-cache: migrate takes the cached list of modules.",
    );
}
