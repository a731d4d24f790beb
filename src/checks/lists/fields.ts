import type { Node } from "@babel/types";
import type { App } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { fieldnamesOf } from "../../bench/schemas/effective.js";
import { listSettingsIn } from "../../bench/scripts/list-settings.js";
import { didYouMean } from "../../bench/spelling.js";
import { once } from "../../files/once.js";
import { LIST_COLUMNS } from "../../framework/list-view.js";
import { referencesInJavaScript } from "../../references/javascript/index.js";
import type { FieldReference } from "../../references/reference.js";
import { endOf, startOf } from "../../syntax/javascript/parse.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { isLikelySiteField, mayHaveField } from "../absent-field.js";
import { schemaOf } from "../forms/subjects.js";
import { renaming } from "../fix/edits.js";
import { fieldMeantBy, renamingField } from "../names/field-repair.js";
import type { Problem, Repair } from "../rule.js";
import type { ListScript } from "./subject.js";

/** A field that is certainly not there: what to say of it, and how gravely. */
export interface Absence extends Pick<Problem, "level"> {
  /** `Sales Order has no field "totl"`. */
  readonly clause: string;
  /** A sentence with its leading space, or nothing. */
  readonly near: string;
}

/** Undefined where any of the DocTypes may have the field, or cannot be seen. */
export function absenceOf(app: App, doctypes: readonly (DocType | undefined)[], name: string): Absence | undefined {
  const seen = doctypes.filter((doctype) => doctype !== undefined);
  // A site makes `_seen` with `track_seen`.
  if (seen.length === 0 || seen.length < doctypes.length || [...LIST_COLUMNS, "_seen"].includes(name)) return undefined;
  if (seen.some((doctype) => mayHaveField(app, doctype, name))) return undefined;
  return {
    level: isLikelySiteField(app, seen, name) ? "info" : "warning",
    clause: `${seen.map((doctype) => doctype.name).join(" or ")} has no field "${name}"`,
    near: didYouMean(name, [...seen.flatMap(fieldnamesOf), ...LIST_COLUMNS.filter(({ length }) => length > 3)]),
  };
}

/** The list's references of one use, such as `add_fields` or `row`, outside the nodes that a rule has judged itself. */
export function referencesOf(script: ListScript, use: string, judged: readonly Node[] = []): FieldReference[] {
  const isJudged = ({ start }: FieldReference): boolean =>
    judged.some((node) => startOf(node) <= start && start < endOf(node));
  return ownReferences(script).filter((each) => each.use.via === `listview.${use}` && !isJudged(each));
}

/** Those of the references that name a field which is not there. */
export function unknownAmong(
  { app, list, doctype }: ListScript,
  references: readonly FieldReference[],
): (Absence & Pick<Problem, "offset" | "repair"> & { name: string })[] {
  return references.flatMap(({ name, start, doctypes }) => {
    const schemas = doctypes.names.map((each) => (each === list.doctype ? doctype : schemaOf(app, each)));
    const absence = absenceOf(app, schemas, name);
    if (!absence) return [];
    const seen = schemas.filter((each) => each !== undefined);
    return [
      { ...absence, name, offset: start, repair: renamingField(list.source, start, name, fieldMeantBy(seen, name)) },
    ];
  });
}

/** Corrects a field that a filter names once, somewhere in its text. */
export function correctingFilter(
  { list }: ListScript,
  doctype: DocType | undefined,
  node: Node,
  name: string,
): Repair | undefined {
  const [at, other] = offsetsOfWord(list.source.text.slice(startOf(node), endOf(node)), name);
  if (!doctype || at === undefined || other !== undefined) return undefined;
  return renaming(list.source, startOf(node) + at, name, fieldMeantBy([doctype], name));
}

/** A reference belongs to the list of its DocType. Those of no named list go to the file's first. */
const ownReferences = once(({ app, list }: ListScript): FieldReference[] => {
  const lists = listSettingsIn(list.source);
  const listOf = ({ doctypes: { names } }: FieldReference): unknown =>
    lists.find(({ doctype }) => names.length === 1 && doctype === names[0]) ?? lists[0];
  return referencesInJavaScript(app, list.source)
    .filter((each) => each.kind === "field")
    .filter((each) => each.doctypes.certainty === "exact" && !each.isGuarded && listOf(each) === list);
});
