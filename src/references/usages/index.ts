import { basename } from "node:path";
import type { App, Bench } from "../../bench/bench.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import { scrub } from "../../framework/layout.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { readerFor } from "../index.js";
import type { FieldReference } from "../reference.js";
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
  const { doctype, field } = name;
  const unreadable: Refusal[] = [];
  const attempt = <T>(work: () => T): T | undefined => {
    const outcome = outcomeOf(work);
    return outcome instanceof Refusal ? void unreadable.push(outcome) : outcome;
  };
  const hasWord = digestOf((source) => placesIn(source, field).length > 0);
  const files = bench.apps.flatMap((app) =>
    textFilesOf(app).flatMap((path) => (attempt(() => hasWord(bench.files, path)) ? [{ app, path }] : [])),
  );
  const namesakes = new Namesakes(bench, doctype, field);
  const isRare = files.filter(({ path }) => !path.endsWith(".json")).length <= FEW_FILES;
  const affinity = affinityTo(bench, doctype);
  const owner = findDocType(bench, doctype)?.app;

  const usagesIn = async (app: App, source: Source): Promise<Usage[]> => {
    const offsets = offsetsOfWord(source.text, field);
    const places = placesIn(source, field);
    const read = await readerFor(source.path);
    const all = attempt(() => read?.(app, source, (start, end) => places.some((at) => start <= at && at < end)));
    const references = all?.filter((each) => each.kind === "field").filter((each) => each.name === field) ?? [];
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
    return [...starts]
      .sort((a, b) => a - b)
      .map((offset) => {
        const here = references.filter(({ start }) => start === offset);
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
    if (source) usages.push(await usagesIn(app, source));
  }
  return { usages: usages.flat(), unreadable };
}

/** Where the name stands as a word, or in a script as the table of a row event. */
function placesIn({ path, text }: Source, field: string): number[] {
  const events = path.endsWith(".js") && text.includes(`${field}_`) ? ["", "before_"] : [];
  const inEvents = events.flatMap((prefix) =>
    ROW_EVENTS.flatMap((event) => offsetsOfWord(text, `${prefix}${field}_${event}`).map((at) => at + prefix.length)),
  );
  return [...offsetsOfWord(text, field), ...inEvents];
}

const ROW_EVENTS = ["add", "remove", "move", "delete", "on_form_rendered"];
