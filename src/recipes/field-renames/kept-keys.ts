import { groupBy } from "../../bench/group.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source, Splice } from "../../files/source.js";
import { USES } from "../../framework/document-api.js";
import { referencesInPython } from "../../references/python/index.js";
import { aliasesIn, type Alias } from "./aliases.js";
import type { SortedMention } from "./mentions.js";
import type { Rename } from "./rename.js";

export type Aliases = ReadonlyMap<Source, readonly Alias[]>;

export function renamedByFile(mentions: readonly SortedMention[]): Map<Source, SortedMention[]> {
  const byPath = groupBy(
    mentions.filter(({ fate }) => fate === "renamed"),
    ({ source }) => source.path,
  );
  return new Map([...byPath.values()].flatMap((all) => (all[0] ? [[all[0].source, all]] : [])));
}

export function aliasesFor(rename: Rename, mentions: readonly SortedMention[]): Aliases {
  return new Map(
    [...renamedByFile(mentions)].flatMap(([source, all]) => {
      const selects = all.some(({ reference }) => reference && /^(column|value)$/.test(reference.use.expects));
      const aliases = selects ? aliasesIn(rename, source, new Set(all.map(({ offset }) => offset))) : [];
      return aliases.length > 0 ? [[source, aliases]] : [];
    }),
  );
}

export function splicesOf(aliases: readonly Alias[] = []): Splice[] {
  return aliases.flatMap(({ splice }) => splice ?? []);
}

/**
 * Leaves what reads an aliased key. To find that, it reads the code again with the aliases alone: the key of a row
 * is then no field any more, in whichever function the row ends up.
 */
export function withKeysKept(rename: Rename, mentions: readonly SortedMention[], aliases: Aliases): SortedMention[] {
  const { app, doctype } = rename;
  const spliced = new Map([...aliases].map(([source, all]) => [source.path, splicesOf(all)]));
  const files = app.files.with([...aliases].map(([source, all]) => source.splice(...splicesOf(all))));
  const aliasedApp = app.bench.through(files).app(app.name);
  const fates = new Map<SortedMention, SortedMention["fate"]>();

  for (const [source, all] of aliases.size > 0 ? renamedByFile(mentions) : []) {
    const followers = aliases.get(source)?.flatMap((alias) => (alias.splice ? alias.followers : []));
    for (const mention of all) if (followers?.includes(mention.offset)) fates.set(mention, "key");
    const reads = all.filter(({ reference }) => source.path.endsWith(".py") && ROW_USES.includes(reference?.use.via));
    if (reads.length === 0) continue;
    const moved = (offset: number): number =>
      (spliced.get(source.path) ?? []).reduce(
        (sum, { start, text }) => sum + (start <= offset ? text.length : 0),
        offset,
      );
    const places = reads.map(({ offset }) => moved(offset));
    const focus = (start: number, end: number): boolean => places.some((at) => start <= at && at < end);
    const references = unlessRefused(() => referencesInPython(aliasedApp, files.open(source.path), focus)) ?? [];
    for (const mention of reads) {
      const now = references
        .filter((each) => each.kind === "field")
        .find(({ start }) => start === moved(mention.offset));
      if (!now?.doctypes.names.includes(doctype) || now.doctypes.certainty === "guess") fates.set(mention, "key");
      // Documents reach it too, so neither name suits all that does.
      else if (now.doctypes.certainty !== mention.reference?.doctypes.certainty) fates.set(mention, "shared");
    }
  }

  // A front end's value of unknown type may be such a row, or a dict that the server makes.
  const isServed = aliases.size > 0 || mentions.some((each) => each.fate !== "renamed" && isPythonString(each));
  const isGuessed = ({ fate, reference }: SortedMention): boolean =>
    fate === "renamed" && reference?.use.via === "property" && reference.doctypes.certainty === "guess";
  return mentions.map((each) => ({
    ...each,
    fate: isServed && isGuessed(each) ? "possible" : (fates.get(each) ?? each.fate),
  }));
}

/** The ways of reading a field that a row allows. */
const ROW_USES: readonly (string | undefined)[] = [USES.row.via, USES.test.via];

function isPythonString({ source: { path, text }, offset }: SortedMention): boolean {
  return path.endsWith(".py") && /["']/.test(text.charAt(offset - 1));
}
