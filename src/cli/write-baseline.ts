import type { Bench } from "../bench/bench.js";
import { isSiteApp } from "../bench/site/site-app.js";
import { writableApp } from "../bench/target.js";
import { updatedBaseline } from "../checks/baseline.js";
import { baselineOf, baselinePath, baselineText } from "../checks/baseline-file.js";
import { keyOf } from "../checks/identity/index.js";
import type { Filter, Outcome } from "../checks/outcome.js";
import { reselected } from "../checks/selection.js";
import { Change } from "../files/change.js";
import { counted } from "../tools/answers/words.js";
import { carryOut } from "../tools/runtime/write.js";

/** Records the findings of each app in its own baseline, and says so. Paths are shown from `root`. */
export async function writeBaselines(root: Bench, outcomes: readonly Outcome[], filter: Filter): Promise<string[]> {
  // A site's own records have no repository to hold a baseline.
  const onDisk = outcomes.filter(({ selection }) => !isSiteApp(selection.app));
  for (const { selection } of onDisk) writableApp(selection.app.bench, selection.app.name);
  const lines: string[] = [];
  for (const { selection, all } of onDisk) {
    const recipe = async (bench: Bench): Promise<Change> => {
      const current = reselected(bench, selection);
      const { app } = current;
      const [earlier, baseline] = [baselineOf(app), await updatedBaseline(current, all, filter)];
      const known = new Set(earlier?.entries.map(keyOf));
      const added = baseline.entries.filter((entry) => !known.has(keyOf(entry))).length;
      const changes = earlier ? `: ${added} added, ${known.size + added - baseline.entries.length} dropped` : "";
      const subject = `${counted(baseline.entries.length, "distinct finding")}${changes}`;
      return new Change(app, `baseline of ${subject}`).edit(baselinePath(app), (file) =>
        file.withText(baselineText(baseline)),
      );
    };
    const { change } = await carryOut(selection.app.bench, recipe, false);
    const name = root.at({ path: baselinePath(selection.app) });
    lines.push(
      change.isEmpty
        ? `No change: ${name} is up to date.`
        : `Wrote ${name}, a ${change.subject}. Commit it: checks now leave these out.`,
      ...[...change.warnings].map((warning) => `Warning: ${warning}`),
    );
  }
  return lines;
}
