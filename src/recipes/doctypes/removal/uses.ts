import { diffLines } from "diff";
import type { Bench } from "../../../bench/bench.js";
import { groupBy } from "../../../bench/group.js";
import type { Change } from "../../../files/change.js";
import { unlessRefused } from "../../../files/refusal.js";
import type { Source } from "../../../files/source.js";
import { IN_FIELD_ORDER } from "../../../framework/schema-keys.js";
import { readerFor } from "../../../references/index.js";
import type { FieldReference } from "../../../references/reference.js";
import { findUsages, type Usage } from "../../../references/usages/index.js";
import type { FieldName } from "../../../references/usages/standing.js";
import { patchFilesOf } from "../../shared/patch-history.js";
import type { Review } from "../review.js";

const MOST_FILES = 40;

/** Lists what names a removed field once the change is made. A certain use is a fault, unless it is forced. */
export async function reviewUses(change: Change, review: Review, name: FieldName, isForced: boolean): Promise<void> {
  const { bench } = review;
  const { field } = name;
  const edited = new Set(change.files.map(({ after }) => after.path));
  // The other files are read with the field still there, as it takes a schema to tell its handlers and its rows.
  const { usages, unreadable } = await findUsages(bench, name, (path) => !edited.has(path));
  const all = [...(await usagesInEdits(bench, change, name)), ...usages].filter(
    ({ standing, reference }) => (standing === "certain" || standing === "possible") && !isInFieldOrder(reference),
  );
  const patches = new Set(bench.apps.flatMap(patchFilesOf));
  const groups = groupBy(all, ({ source, standing, reference }) =>
    patches.has(source.path) ? "patch" : standing === "certain" && !reference?.isGuarded ? "certain" : "possible",
  );
  const [certain = [], possible = [], inPatches = []] = (["certain", "possible", "patch"] as const).map((each) =>
    groups.get(each),
  );

  if (certain.length > 0 && !isForced) {
    const heading = `${field} is still used. Remove these uses first, or pass "force" to leave them broken`;
    const lineOnDisk = ({ source, offset }: Usage): number => earlierLine(bench, source, source.lineAt(offset));
    review.fault("remove_fields", listed(bench, heading, certain, lineOnDisk).join(""));
  }
  const unread = unreadable.flatMap(({ place }) => (place ? bench.at(place) : []));
  change
    .warn(...listed(bench, `These still use ${field}`, certain), ...listed(bench, `These may use ${field}`, possible))
    .warn(
      ...(unread.length > 0 ? [`Not searched in full, as they cannot be read: ${unread.slice(0, 5).join(", ")}.`] : []),
    )
    .note(...listed(bench, `Patches name ${field}, and one that a site has yet to run may fail`, inPatches));
}

async function usagesInEdits(bench: Bench, change: Change, { doctype, field }: FieldName): Promise<Usage[]> {
  const app = bench.through(change.view).app(change.scope.name);
  const found = change.files.map(async ({ after: source }): Promise<Usage[]> => {
    const read = source.text.includes(field) ? await readerFor(source.path) : undefined;
    return (unlessRefused(() => read?.(app, source)) ?? []).flatMap((reference) => {
      if (reference.kind !== "field" || reference.name !== field) return [];
      const { names, certainty } = reference.doctypes;
      if (certainty === "exact" && !names.includes(doctype)) return [];
      const standing = certainty !== "guess" && names.includes(doctype) ? "certain" : "possible";
      return { source, offset: reference.start, reference, standing };
    });
  });
  return (await Promise.all(found)).flat();
}

/** Frappe passes over an unknown name there. */
function isInFieldOrder(reference: FieldReference | undefined): boolean {
  return reference?.use.via === "Property Setter.value" && reference.use.effect === IN_FIELD_ORDER.effect;
}

/** Where a line of an edited file is on disk, for an answer that writes nothing. */
function earlierLine(bench: Bench, { path, text }: Source, line: number): number {
  let [before, after] = [0, 0];
  for (const { added, removed, count } of diffLines(bench.files.read(path)?.text ?? text, text)) {
    if (!removed && line <= after + count) return added ? Math.max(before, 1) : before + line - after;
    if (!added) before += count;
    if (!removed) after += count;
  }
  return line;
}

/** A heading, and `path:3, 17` for each file. Nothing where there is no usage. */
function listed(
  bench: Bench,
  heading: string,
  usages: readonly Usage[],
  lineOf = ({ source, offset }: Usage): number => source.lineAt(offset),
): string[] {
  const files = [...groupBy(usages, ({ source }) => source.path)];
  const lines = files
    .slice(0, MOST_FILES)
    .map(([path, here]) => `  ${bench.at({ path })}:${[...new Set(here.map(lineOf))].join(", ")}`);
  const rest =
    files.length > MOST_FILES ? [`  … and ${files.length - MOST_FILES} more files: see find_field_usages.`] : [];
  return files.length > 0 ? [[`${heading}:`, ...lines, ...rest].join("\n")] : [];
}
