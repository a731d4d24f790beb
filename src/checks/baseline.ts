import { join } from "node:path";
import type { App } from "../bench/bench.js";
import { baselineOf, distinct, type Baseline, type Entry } from "./baseline-file.js";
import { allRuleIds } from "./groups.js";
import { identify, keyOf } from "./identity/index.js";
import { isAtLeast, type Finding, type Level } from "./rule.js";
import { covers, type Selection } from "./selection.js";
import { UNREADABLE_FILE } from "./unreadable-file.js";

/** Those of an app's findings that its baseline does not hold. Refuses a baseline that cannot be read. */
export async function outsideBaseline(app: App, findings: readonly Finding[]): Promise<Finding[]> {
  const keys = new Set(baselineOf(app)?.entries.map(keyOf));
  if (keys.size === 0) return [...findings];
  const known = (await identify(app, findings)).map(({ identity }) => keys.has(keyOf(identity)));
  return findings.filter((_, index) => !known[index]);
}

/**
 * The entries that this run looked for and did not find. `findings` are all that it gave, of any rule and level.
 * It did not look for those of other files, rules or flags, nor for any if it lacks an app that the baseline had.
 */
export async function goneFromBaseline(
  selection: Selection,
  findings: readonly Finding[],
  rules: readonly string[],
): Promise<Entry[]> {
  const { app } = selection;
  const baseline = baselineOf(app);
  if (!baseline || app.bench.missingFor([app]).some((name) => !baseline.absentApps.includes(name))) return [];
  const identities = (await identify(app, findings)).map(({ identity }) => identity);
  const found = new Set(identities.map(keyOf));
  const unread = new Set(identities.flatMap(({ rule, file }) => (rule === UNREADABLE_FILE.id ? file : [])));
  const unfound = baseline.entries.filter(
    (entry) =>
      !found.has(keyOf(entry)) &&
      covers(selection, join(app.dir, entry.file)) &&
      (!unread.has(entry.file) || entry.rule === UNREADABLE_FILE.id) &&
      // A site's own fields may hide what the source alone gives.
      entry.flags.includes("--site") === flagsOf(app).includes("--site") &&
      entry.flags.every((flag) => flagsOf(app).includes(flag)),
  );
  // A later release may have recorded a rule that this one lacks.
  const ran = rules.length > 0 || unfound.length === 0 ? rules : await allRuleIds();
  return unfound.filter(({ rule }) => ran.includes(rule));
}

/** The app's baseline with the findings of these rules and levels added, and without the entries that are gone. */
export async function updatedBaseline(
  selection: Selection,
  findings: readonly Finding[],
  { rules, level }: { readonly rules: readonly string[]; readonly level: Level },
): Promise<Baseline> {
  const { app } = selection;
  const [earlier, absent, flags] = [baselineOf(app), app.bench.missingFor([app]), flagsOf(app)];
  const gone = new Set(await goneFromBaseline(selection, findings, rules));
  const wanted = findings.filter(
    (each) => isAtLeast(each.level, level) && (rules.length === 0 || rules.includes(each.rule)),
  );
  const found = (await identify(app, wanted)).map(({ identity }) => ({ ...identity, flags }));
  const kept = (earlier?.entries ?? []).filter((entry) => !gone.has(entry));
  // Of two entries with one key, the one that needs fewer flags stands.
  const entries = distinct([...found, ...kept].sort((a, b) => b.flags.length - a.flags.length));
  return { entries, absentApps: absent.filter((name) => earlier?.absentApps.includes(name) ?? true) };
}

/** The flags that make rules report more. */
function flagsOf({ bench: { options } }: App): string[] {
  const { site, strict, targetVersion } = options;
  const schema = site === undefined ? (strict ? ["--strict"] : []) : ["--site"];
  return [...schema, ...(targetVersion ? [`--target-version ${targetVersion}`] : [])];
}
