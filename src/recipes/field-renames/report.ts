import { groupBy } from "../../bench/group.js";
import type { Change } from "../../files/change.js";
import { affinityTo } from "../../references/usages/files.js";
import { offsetsOfWord } from "../../syntax/words.js";
import type { Mention } from "./definitions.js";
import type { Aliases } from "./kept-keys.js";
import type { Fate, SortedMention } from "./mentions.js";
import type { Rename } from "./rename.js";

/** How many lines of a group are quoted. The rest are given by their numbers. */
const MOST_QUOTED = 25;
const LONGEST_EXCERPT = 100;
/** Of the files in which the name is probably no field. */
const MOST_FILES = 40;

/** Says where the old name still stands, and why. */
export function reportMentions(change: Change, rename: Rename, all: readonly SortedMention[], aliases: Aliases): void {
  const { app, doctype, from, to } = rename;
  const affinity = affinityTo(app.bench, doctype);
  const changed = new Set(change.files.map(({ after }) => after.path));
  // Beside changed code, a string or a property may be a key that has to match.
  const isSuspect = ({ source: { path, text }, offset }: Mention): boolean =>
    /["'.]/.test(text.charAt(offset - 1)) &&
    !path.endsWith(".json") &&
    (changed.has(path) || affinity.isInFolder(path));
  const having = (fate: Fate): SortedMention[] =>
    all.filter((each) => (each.fate === "word" && isSuspect(each) ? "possible" : each.fate) === fate);
  const columns = (hasAlias: boolean): Mention[] =>
    [...aliases].flatMap(([source, each]) =>
      each.flatMap(({ offset, splice }) => ((splice !== undefined) === hasAlias ? [{ source, offset }] : [])),
    );
  const quoted = (title: string, mentions: readonly Mention[]): string[] =>
    group(change, rename, title, mentions, MOST_QUOTED);
  const numbered = (title: string, mentions: readonly Mention[], most?: number): string[] =>
    group(change, rename, title, mentions, 0, most);
  const partial = having("renamed").filter(({ reference }) => reference && reference.doctypes.certainty !== "exact");

  change.note(
    ...quoted(
      `Left, and wrong for ${doctype} until you mend it, as it serves others that keep "${from}"`,
      having("shared"),
    ),
    ...quoted(`Renamed with no way to keep the key, so other code now gets "${to}" from these rows`, columns(false)),
    ...quoted("Left, as it may or may not be this field. Read each", having("possible")),
    ...quoted("Left in other apps, which are not written", having("other app")),
    ...numbered(`Kept as "${from}" by an alias, as other code sees these rows`, [...columns(true), ...having("key")]),
    ...numbered("Renamed, though values of unknown type may reach it too", partial),
    ...numbered("Left in earlier patches. One that also runs at installation needs the new name", having("patch")),
    ...numbered("Left, as nothing ties it to this field", having("word"), MOST_FILES),
  );
}

function group(
  change: Change,
  { app: { bench }, from }: Rename,
  title: string,
  mentions: readonly Mention[],
  mostQuoted: number,
  mostFiles = Infinity,
): string[] {
  const placeOf = ({ source, offset }: Mention): string => bench.at(source.placeAt(offset));
  const lines = [...new Map(mentions.map((each) => [placeOf(each), each])).values()];
  if (lines.length === 0) return [];
  const files = [...groupBy(lines.slice(mostQuoted), ({ source }) => bench.at({ path: source.path }))];
  const numbersOf = (all: readonly Mention[]): string =>
    all
      .map(({ source, offset }) => source.lineAt(offset))
      .sort((a, b) => a - b)
      .join(", ");
  const rows = [
    ...lines.slice(0, mostQuoted).map((each) => `${placeOf(each)} ${excerptOf(change, each, from)}`),
    ...files.slice(0, mostFiles).map(([path, all]) => `${path}:${numbersOf(all)}`),
    ...(files.length > mostFiles ? [`… and ${files.length - mostFiles} more files: search for the word ${from}.`] : []),
  ];
  return [[`${title} (${lines.length}):`, ...rows].join("\n  ")];
}

/** The line as the change leaves it, round the first place where it still has the name. */
function excerptOf(change: Change, { source, offset }: Mention, name: string): string {
  const after = change.files.find(({ before }) => before?.path === source.path)?.after ?? source;
  const line = after.text.split("\n")[source.lineAt(offset) - 1] ?? "";
  const column = source.columnAt(offset) - 1;
  const at = offsetsOfWord(line, name).find((each) => each > column - LONGEST_EXCERPT / 2) ?? column;
  const start = Math.max(0, at - LONGEST_EXCERPT / 2);
  return line.slice(start, start + LONGEST_EXCERPT).trim();
}
