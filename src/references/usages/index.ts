import { basename } from "node:path";
import type { App, Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { remembered } from "../../bench/remember.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { onceEach } from "../../files/once.js";
import { pause } from "../../files/pace.js";
import { outcomeOf, Refusal, unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { scrub } from "../../framework/layout.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { loadedReaderFor, readerFor } from "../index.js";
import { focusOn, type FieldReference } from "../reference.js";
import { affinityTo, textFilesOf } from "./files.js";
import { Namesakes } from "./namesakes.js";
import { standingOf, type FieldName, type Standing } from "./standing.js";

/** A place where a field's name stands as a whole word. */
export interface Usage {
  readonly source: Source;
  readonly offset: number;
  readonly standing: Standing;
  readonly reference: FieldReference | undefined;
}

export interface Usages {
  readonly usages: readonly Usage[];
  /** A file that can be read and does not parse is searched as text all the same. */
  readonly unreadable: readonly Refusal[];
}

/** A name in more files than this is too common for a mention to mean anything by itself. */
const FEW_FILES = 40;

/** Every mention of a field's name, in the files for which `isWanted` holds. */
export async function findUsages(bench: Bench, name: FieldName, isWanted: (path: string) => boolean): Promise<Usages> {
  await readUsages(bench, name.field, isWanted);
  return usagesOf(bench, name, isWanted);
}

/** The long part of `findUsages`, after which the rest needs no waiting. */
export async function readUsages(bench: Bench, field: string, isWanted: (path: string) => boolean): Promise<void> {
  for (const app of bench.apps)
    for (const path of filesWithName(app, field).paths.filter(isWanted)) {
      await pause(() => `Reading ${bench.at({ path })}`);
      await readerFor(path);
      unlessRefused(() => referencesIn(app, `${field} ${path}`));
    }
}

/** Like `findUsages`, after `readUsages`. */
export function usagesOf(bench: Bench, name: FieldName, isWanted: (path: string) => boolean): Usages {
  const { doctype, field } = name;
  const unreadable = bench.apps
    .flatMap((app) => filesWithName(app, field).unreadable)
    .map(({ message, place }) => new Refusal(message, place));
  const attempt = <T>(work: () => T): T | undefined => {
    const outcome = outcomeOf(work);
    return outcome instanceof Refusal ? void unreadable.push(outcome) : outcome;
  };
  const files = bench.apps.flatMap((app) => filesWithName(app, field).paths.map((path) => ({ app, path })));
  const namesakes = new Namesakes(bench, doctype, field);
  const isRare = files.filter(({ path }) => !path.endsWith(".json")).length <= FEW_FILES;
  const affinity = affinityTo(bench, doctype);
  const owner = findDocType(bench, doctype)?.app;

  const usagesIn = (app: App, source: Source): Usage[] => {
    const offsets = offsetsOfWord(source.text, field);
    const all = attempt(() => referencesIn(app, `${field} ${source.path}`));
    const references = all ?? [];
    const isOurs = ({ doctypes }: FieldReference): boolean =>
      doctypes.certainty !== "guess" && doctypes.names.includes(doctype);
    const file = {
      isParsed: all !== undefined,
      isOwn: affinity.isInFolder(source.path),
      isNamedAfter: basename(source.path).includes(scrub(doctype)),
      namesDocType: affinity.isNamedIn(source.text),
      usesField: references.some(isOurs),
      isInOwnApp: app === owner,
      isAloneInApp: app === owner && namesakes.areOutside(app),
    };
    // A reference may be part of a word, as the table is in `items_add`.
    const starts = new Set([...offsets, ...references.filter(isOurs).map(({ start }) => start)]);
    // Its text is kept, and not its tree.
    const kept = new Source(source.path, source.text);
    const byStart = groupBy(references, ({ start }) => start);
    return [...starts]
      .sort((a, b) => a - b)
      .map((offset) => {
        const here = byStart.get(offset) ?? [];
        const reference = here.find(isOurs) ?? here[0];
        return {
          source: kept,
          offset,
          reference,
          standing: standingOf({ ...name, namesakes, isRare }, file, source, offset, reference),
        };
      });
  };

  const usages: Usage[][] = [];
  for (const { app, path } of files.filter((each) => isWanted(each.path))) {
    const source = attempt(() => bench.files.open(path));
    if (source) usages.push(usagesIn(app, source));
  }
  return { usages: usages.flat(), unreadable };
}

const filesWithName = remembered("files with a field's name", (app, field) => {
  const found = { paths: new Array<string>(), unreadable: new Array<Pick<Refusal, "message" | "place">>() };
  for (const path of textFilesOf(app)) {
    const source = outcomeOf(() => app.files.glance(path));
    if (source instanceof Refusal) found.unreadable.push({ message: source.message, place: source.place });
    else if (source && placesIn(source, field).length > 0) found.paths.push(path);
  }
  return found;
});

/** Takes the name, a space and the file's path. Undefined for a file in no language that is read. */
const referencesToName = remembered("references to a name", (app, subject): FieldReference[] | undefined => {
  const [field = "", path = ""] = subject.split(/ (.*)/s);
  const source = app.files.open(path);
  return loadedReaderFor(path)?.(app, source, focusOn(placesIn(source, field)))
    .filter((each) => each.kind === "field")
    .filter((each) => each.name === field);
});

/** With a site nothing is remembered, and each file is asked for twice. */
const referencesIn = onceEach(referencesToName);

/** Where the name stands as a word, or in a script as the table of a row event. */
function placesIn({ path, text }: Source, field: string): number[] {
  const events = path.endsWith(".js") && text.includes(`${field}_`) ? ["", "before_"] : [];
  const inEvents = events.flatMap((prefix) =>
    ROW_EVENTS.flatMap((event) => offsetsOfWord(text, `${prefix}${field}_${event}`).map((at) => at + prefix.length)),
  );
  return [...offsetsOfWord(text, field), ...inEvents];
}

const ROW_EVENTS = ["add", "remove", "move", "delete", "on_form_rendered"];
