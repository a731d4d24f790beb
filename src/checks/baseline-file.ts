import { join } from "node:path";
import type { App } from "../bench/bench.js";
import { conflictOffset } from "../files/change.js";
import { once } from "../files/once.js";
import { outcomeOf, Refusal } from "../files/refusal.js";
import type { Source } from "../files/source.js";
import { isObject, stringsIn, type JsonObject } from "../syntax/json/parse.js";
import { keyOf, type Identity } from "./identity/index.js";

export const BASELINE_FILE = "frappewright-baseline.jsonl";

const FORMAT = 1;
const START_AGAIN = "Restore it from git, or delete it and run frappewright check --write-baseline.";

export interface Entry extends Identity {
  /** The flags of the run that recorded it, without which it may not be found. */
  readonly flags: readonly string[];
}

/** The findings that an app has accepted. On disk it is a line of JSON for the format, then one for each. */
export interface Baseline {
  readonly entries: readonly Entry[];
  /** The apps that it needs, and that were absent whenever it was written. */
  readonly absentApps: readonly string[];
}

export function baselinePath(app: App): string {
  return join(app.dir, BASELINE_FILE);
}

/** Undefined where the app has none. Refuses one that it cannot wholly understand, as a guess could hide a fault. */
export const baselineOf = once((app: App): Baseline | undefined => {
  const path = baselinePath(app);
  const source = outcomeOf(() => app.files.read(path));
  if (source instanceof Refusal) {
    const cause = source.message.replace(/, (which|so) Frappe cannot read( it)?/, "");
    throw new Refusal(`The baseline cannot be read. ${cause}`, { path });
  }
  return source && parseBaseline(source);
});

function parseBaseline(source: Source): Baseline {
  const { path, text } = source;
  const conflict = conflictOffset(text);
  if (conflict !== undefined) {
    const advice = "Remove the markers and keep the lines of both sides: their order and repeats do not matter.";
    throw source.refusal(conflict, `The baseline has a merge conflict on line ${source.lineAt(conflict)}. ${advice}`);
  }
  const rows = text.split("\n").flatMap((each, index) => (each.trim() ? { line: index + 1, ...rowOf(each) } : []));
  const headers = rows.flatMap(({ value }) => (value && "format" in value ? [value] : []));
  const later = headers.map(({ format }) => format).find((format) => typeof format === "number" && format > FORMAT);
  if (later !== undefined) {
    const reason = `The baseline is in format ${JSON.stringify(later)}, and this frappewright reads only format ${FORMAT}.`;
    throw new Refusal(`${reason} Upgrade frappewright, or pass --no-baseline.`, { path });
  }
  const entries = rows.flatMap(({ line, value }) => {
    const entry = value?.format === FORMAT ? [] : value && entryOf(value);
    if (entry) return entry;
    const reason = `Line ${line} of the baseline is neither {"format":${FORMAT}} nor a JSON object with a file, rule, symbol and subject.`;
    throw new Refusal(`${reason} ${START_AGAIN}`, { path, line });
  });
  if (headers.length === 0)
    throw new Refusal(`The baseline has no line {"format":${FORMAT}}. ${START_AGAIN}`, { path });
  return { entries: distinct(entries), absentApps: stringsIn(headers[0]?.absent_apps) };
}

function rowOf(line: string): { value?: JsonObject } {
  try {
    const value: unknown = JSON.parse(line.trim());
    return isObject(value) ? { value } : {};
  } catch {
    return {};
  }
}

function entryOf({ file, rule, symbol, subject, flags }: JsonObject): Entry | undefined {
  if (typeof file !== "string" || typeof rule !== "string") return undefined;
  if (typeof symbol !== "string" || typeof subject !== "string") return undefined;
  return { file, rule, symbol, subject, flags: stringsIn(flags) };
}

/** Of entries with one key, the last. */
export function distinct(entries: readonly Entry[]): Entry[] {
  return [...new Map(entries.map((entry) => [keyOf(entry), entry])).values()];
}

/** Sorted by code unit, so that every machine writes the same text. */
export function baselineText({ entries, absentApps }: Baseline): string {
  const unlessEmpty = (list: readonly string[]): string[] | undefined =>
    list.length > 0 ? list.toSorted() : undefined;
  const lines = entries.map(({ file, rule, symbol, subject, flags }) =>
    JSON.stringify({ file, rule, symbol, subject, flags: unlessEmpty(flags) }),
  );
  return [JSON.stringify({ format: FORMAT, absent_apps: unlessEmpty(absentApps) }), ...lines.sort(), ""].join("\n");
}
