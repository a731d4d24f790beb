import { dirname } from "node:path";
import type { App } from "../../bench/bench.js";
import { moduleFile } from "../../bench/python/names.js";
import { once } from "../../files/once.js";
import { slashed } from "../../files/paths.js";
import { outcomeOf, Refusal, unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import { routeOf } from "../../framework/doctype-names.js";
import { TABLE_PREFIX } from "../../framework/sql.js";
import { readerFor } from "../../references/index.js";
import type { Reference } from "../../references/reference.js";
import { textFilesOf } from "../../references/usages/files.js";
import { assertParses } from "../../syntax/validate.js";
import { listedPatches, patchListFile } from "../patches/listing.js";
import { mentionsInChoices } from "./in-choices.js";
import { mentionsInPaths } from "./in-paths.js";
import { mentionsInPython } from "./in-python.js";
import { mentionsInText } from "./in-text.js";
import { namesakesOf } from "./namesakes.js";
import { mentionAt, type Mention, type Renaming } from "./renaming.js";

export interface FileMentions {
  readonly source: Source;
  /** `own` files are those of the DocType's app that may be edited. */
  readonly kind: "own" | "patch" | "broken" | "foreign";
  readonly mentions: readonly Mention[];
}

export interface Mentions {
  readonly files: readonly FileMentions[];
  /** The app's files that could not be searched. */
  readonly unreadable: readonly string[];
}

/** Every place on the bench that names the DocType, its folder or its class. */
export async function findMentions(renaming: Renaming): Promise<Mentions> {
  const { doctype, name, slug } = renaming;
  const { bench } = doctype;
  const spellings = [name.from, slug.from, doctype.className, routeOf(name.from), encodeURIComponent(name.from)];
  const mayMention = digestOf(({ text }) => spellings.some((spelling) => text.includes(spelling)));
  const files: FileMentions[] = [];
  const unreadable: string[] = [];
  // Frappe knows of no app's DocTypes, and is most of the text on a bench.
  for (const app of bench.apps.filter((each) => each === doctype.app || each.name !== "frappe")) {
    for (const path of textFilesOf(app)) {
      const isWanted = outcomeOf(() => mayMention(bench.files, path));
      if (isWanted instanceof Refusal && app === doctype.app) unreadable.push(path);
      if (isWanted === true) files.push(await mentionsIn(renaming, app, bench.files.open(path)));
    }
  }
  return { files: files.filter(({ mentions }) => mentions.length > 0), unreadable };
}

async function mentionsIn(renaming: Renaming, app: App, source: Source): Promise<FileMentions> {
  const { doctype } = renaming;
  const { path, text } = source;
  const [inPaths, inText] = [mentionsInPaths(renaming, source), mentionsInText(renaming, source)];
  const isOwn = app === doctype.app;
  // In another app only what may break is of interest, and a class is reached through a path.
  const isWorthParsing = [...inPaths, ...inText].some(({ standing }) => isOwn || standing !== "text");
  const hasCode = path.endsWith(".py") && (isOwn || text.includes(`.${renaming.slug.from}`));
  if (!isWorthParsing && !hasCode) return { source, kind: "foreign", mentions: [] };
  const parses = await isValid(source);
  const mentions = firstAtEachPlace([
    ...(parses && hasCode ? mentionsInPython(renaming, source) : []),
    ...(parses && path.endsWith(".json") ? mentionsInChoices(renaming, source) : []),
    ...(parses ? await mentionsByReader(renaming, app, source, inText) : []),
    ...inPaths,
    ...inText,
  ]);
  const kind = isPatch(app, path) ? "patch" : !isOwn ? "foreign" : parses ? "own" : "broken";
  const wanted = mentions.filter(({ standing }) => isOwn || standing !== "text");
  // Its text is kept, and not its tree.
  return { source: new Source(path, text), kind, mentions: wanted.map((each) => withTableQuoted(source, each)) };
}

/** SQL takes `tabVan` as it is, and `tabVan Route` only in backticks. */
function withTableQuoted({ path, text }: Source, mention: Mention): Mention {
  const { start, end } = mention;
  const table = start - TABLE_PREFIX.length;
  if (table < 0 || !text.startsWith(TABLE_PREFIX, table) || /^\w+$/.test(mention.text)) return mention;
  const opening = text.charAt(table - 1);
  const isQuoted = opening === "`" || (/["']/.test(opening) && text.slice(end, end + 2).includes(opening));
  if (isQuoted || /\W/.test(text.slice(start, end))) return mention;
  // In a script, a backtick may end the string.
  if (/\.([cm]?[jt]sx?|vue)$/.test(path)) return { ...mention, standing: "possible" };
  return { ...mention, start: table, text: `\`${TABLE_PREFIX}${mention.text}\`` };
}

async function isValid(source: Source): Promise<boolean> {
  try {
    await assertParses(source);
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

async function mentionsByReader(
  { doctype, name }: Renaming,
  app: App,
  source: Source,
  places: readonly Mention[],
): Promise<Mention[]> {
  const read = places.length > 0 ? await readerFor(source.path) : undefined;
  const isWanted = (start: number, end: number): boolean => places.some((at) => start <= at.start && at.start < end);
  const references = unlessRefused(() => read?.(app, source, isWanted)) ?? [];
  const isAsWritten = ({ start, end }: Reference): boolean => source.text.slice(start, end) === name.from;
  const named = references.filter((each) => each.name === name.from && isAsWritten(each));
  const asOption = (option: Reference): Mention[] => {
    if (option.kind !== "option" || option.doctypes.certainty === "guess") return [];
    const choices = namesakesOf(doctype).choices.filter(
      (each) => each.fieldname === option.field && option.doctypes.names.includes(each.doctype),
    );
    const isLinkType = choices.every((each) => each.isLinkType);
    return choices.length > 0 ? [mentionAt(option.start, name, isLinkType ? "certain" : "possible")] : [];
  };
  return [
    ...named
      .filter(({ kind }) => kind === "doctype")
      .map(({ start, isGuarded }) => ({ ...mentionAt(start, name), isGuarded })),
    ...named.flatMap(asOption),
  ];
}

/** In the order of the file. Of two that overlap, the one that was found first knows more. */
function firstAtEachPlace(mentions: readonly Mention[]): Mention[] {
  const taken = new Set<number>();
  const isFree = ({ start, end }: Mention): boolean => {
    const offsets = Array.from({ length: end - start }, (_, index) => start + index);
    if (offsets.some((offset) => taken.has(offset))) return false;
    for (const offset of offsets) taken.add(offset);
    return true;
  };
  return mentions.filter(isFree).sort((a, b) => a.start - b.start);
}

/** A patch tells of the schema as it was when it was written. */
function isPatch(app: App, path: string): boolean {
  const isInPatches = slashed(app.packageDir, dirname(path)).split("/").includes("patches") && path.endsWith(".py");
  return path === patchListFile(app) || patchFilesOf(app).has(path) || (isInPatches && !isLiveCode(app, path));
}

/** Apps keep replacements for Frappe's functions in a `patches` folder too. Those have no `execute`. */
function isLiveCode(app: App, path: string): boolean {
  return !/^def execute\(/m.test(app.files.open(path).text);
}

export const patchFilesOf = once(
  (app: App): ReadonlySet<string> =>
    new Set(listedPatches(app).flatMap(({ module }) => moduleFile(app.bench, module) ?? [])),
);
