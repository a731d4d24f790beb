import type { App } from "../../bench/bench.js";
import { moduleFile } from "../../bench/python/names.js";
import { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { listedPatches, patchListFile } from "../patches/listing.js";
import { asPattern, liveMatches, listOfUses, sourcesWith } from "./uses.js";

/** Takes a patch's lines out of patches.txt, and its module too where that is among the app's patches and nothing else names it. */
export function removePatch(app: App, given: string): Change {
  const name = given.trim().replace(/\.py$/, "").replaceAll("/", ".");
  const change = new Change(app, `the removal of patch ${name}`);
  const all = listedPatches(app);
  const exact = all.filter(({ module }) => module === name);
  const lines = exact.length > 0 ? exact : all.filter(({ module }) => module.endsWith(`.${name}`));
  const [module, ...others] = new Set(lines.map((each) => each.module));
  if (module === undefined) return change.warn(`patches.txt of ${app.name} lists no such patch.`);
  if (others.length > 0) throw new Refusal(`name: say which of ${[module, ...others].join(", ")}.`);

  change.edit(patchListFile(app), (source) =>
    source.splice(
      ...lines.map(({ offset }) => ({
        start: source.lineStart(offset),
        end: Math.min(source.text.length, source.lineEnd(offset) + 1),
        text: "",
      })),
    ),
  );
  const path = moduleFile(app.bench, module);
  if (path && app.holds(path)) {
    const word = module.slice(module.lastIndexOf(".") + 1);
    const uses = sourcesWith(change, app, word)
      .filter((source) => source.path !== path && !source.path.endsWith(".json"))
      .flatMap((source) =>
        liveMatches(source, new RegExp(`\\b${asPattern(word)}\\b`, "g")).map(({ index }) => ({
          source,
          offset: index,
          isCertain: false,
        })),
      );
    if (uses.length > 0)
      change.note(`${app.bench.at({ path })} stays, as it may be used here:${listOfUses(app.bench, uses)}`);
    else if (!/\.patch(es)?[._\d]/.test(module))
      change.note(
        `${app.bench.at({ path })} stays, as it is in no folder of patches. Delete it if it has no other use.`,
      );
    else if (!path.endsWith("__init__.py")) change.remove(path);
  }
  return change.note("Sites that have run it keep what it did. The others will never run it.");
}
