import { controllerOf } from "../../bench/python/classes.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { unlessRefused, type Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { fieldOf } from "../../references/fields.js";
import type { FieldReference } from "../../references/reference.js";
import { findUsages, type Usage } from "../../references/usages/index.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { definitionsOf, mentionsInCustomisations, mentionsInDefinitions, type Mention } from "./definitions.js";
import { isPatchFile } from "./old-patches.js";
import type { Rename } from "./rename.js";

/**
 * What becomes of a mention. Only `renamed` ones change.
 * `shared` serves other DocTypes' fields too; `key` reads a key that an alias keeps; `word` is probably no field.
 */
export type Fate = "renamed" | "shared" | "possible" | "other app" | "patch" | "key" | "word";

export interface SortedMention extends Mention {
  readonly fate: Fate;
  readonly reference?: FieldReference | undefined;
}

/** Each mention of the old name in the app, apart from other DocTypes' fields, and its uses in other apps. */
export async function mentionsOf(rename: Rename): Promise<{ mentions: SortedMention[]; unreadable: Refusal[] }> {
  const { app, doctype, from } = rename;
  const { bench } = app;
  const defined = [...mentionsInDefinitions(rename), ...mentionsInCustomisations(rename)];
  const dependants = bench.apps.filter((each, index) => !each.isPublishedByFrappe || index >= bench.apps.indexOf(app));
  const isWanted = (path: string): boolean => dependants.some((each) => each.holds(path));
  const { usages, unreadable } = await findUsages(bench, { doctype, field: from }, isWanted);

  // A patch that alone defines the field is often run at installation too.
  const defining = new Set((rename.isCustom ? definitionsOf(rename) : []).map(({ path }) => path));
  const isOld = ({ path }: Source): boolean => isPatchFile(app, path) && !defining.has(path);
  const sorted = new Map<string, SortedMention>();
  const add = (mention: SortedMention): void => {
    const { source, offset, fate } = mention;
    const key = `${source.path} ${offset}`;
    const isPast = app.holds(source.path) && isOld(source);
    if (isPast && fate === "word") return;
    sorted.set(key, { reference: sorted.get(key)?.reference, ...mention, fate: isPast ? "patch" : fate });
  };
  for (const usage of usages) {
    const fate = fateOf(rename, usage);
    const source = unlessRefused(() => app.files.open(usage.source.path));
    if (fate && source) add({ source, offset: usage.offset, reference: usage.reference, fate });
  }
  for (const mention of inheritedMentions(rename)) add({ ...mention, fate: "other app" });
  for (const mention of defined) add({ ...mention, fate: "renamed" });
  return {
    mentions: [...sorted.values()],
    unreadable: unreadable.filter(({ place }) => place && app.holds(place.path)),
  };
}

/** Where a base class of the controller, in another app, looks for a field of that name on whatever extends it. */
function inheritedMentions({ app, doctype, from, isCustom }: Rename): Mention[] {
  const bases = (isCustom ? [] : controllerOf(app.bench, doctype).order).flatMap((each) =>
    typeof each === "string" || app.holds(each.node.path) ? [] : [each.node],
  );
  return bases.flatMap(({ source, start, text }) =>
    offsetsOfWord(text, from)
      .filter((at) => /\bself\.((get|set|db_set|meta\.\w+)\(["'])?$/.test(text.slice(Math.max(at - 40, 0), at)))
      .map((at) => ({ source, offset: start + at })),
  );
}

function fateOf(rename: Rename, usage: Usage): Fate | undefined {
  const { app, doctype, from } = rename;
  const { source, standing, reference } = usage;
  if (!app.holds(source.path)) return standing === "certain" || standing === "possible" ? "other app" : undefined;
  if (isInRecordName(rename, usage)) return "renamed";
  if (standing === "foreign") return undefined;
  if (standing !== "certain") return standing === "possible" || source.path === app.hooksFile ? "possible" : "word";
  const others = reference?.doctypes.certainty === "guess" ? [] : (reference?.doctypes.names ?? []);
  const mayHaveIt = (name: string): boolean =>
    fieldOf(app.bench, name, from) !== undefined || (!app.bench.isComplete && !findDocType(app.bench, name));
  return others.some((name) => name !== doctype && mayHaveIt(name)) ? "shared" : "renamed";
}

/** Code names a Custom Field as `"Customer-region"`, and a Property Setter as `"Customer-region-hidden"`. */
function isInRecordName({ doctype, from }: Rename, { source: { path, text }, offset }: Usage): boolean {
  const start = offset - doctype.length - 1;
  const isWhole = /["']/.test(text.charAt(start - 1)) && /["'-]/.test(text.charAt(offset + from.length));
  return path.endsWith(".py") && isWhole && text.startsWith(`${doctype}-`, start);
}
