import { isTable, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import type { Source } from "../../files/source.js";
import { BREAK_FIELDTYPES, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import type { FieldReference } from "../../references/reference.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { clearMatch } from "../fix/clear-match.js";
import { renaming, together, unsafely } from "../fix/edits.js";
import type { Repair } from "../rule.js";
import type { Names } from "./subjects.js";

/** Two writes that stand within so many lines are taken to be of one document. */
const NEARBY = 20;

/** The field of all these DocTypes that a name is clearly a slip for, or lacks only the prefix of. */
export function fieldMeantBy(doctypes: readonly DocType[], name: string): string | undefined {
  // `barcode` is not the table of barcodes.
  const mayBeMeant = (field: Field): boolean =>
    !BREAK_FIELDTYPES.includes(field.fieldtype) && !(isTable(field) && field.fieldname === `${name}s`);
  const [meant, ...others] = doctypes.map((doctype) => {
    const fields = effectiveSchema(doctype).fields.filter(mayBeMeant);
    const known = [...fields.map(({ fieldname }) => fieldname), ...STANDARD_COLUMNS];
    const slip = clearMatch(doctype.bench, name, known);
    const prefixed = known.find((each) => each === `custom_${name}`);
    return slip && prefixed ? undefined : (slip ?? prefixed);
  });
  // Frappe puts a Custom Field's name in lower case, whatever its file says.
  return meant === meant?.toLowerCase() && others.every((each) => each === meant) ? meant : undefined;
}

/** Not where the name is also a variable's, as in `{ total }`. */
export function renamingField(source: Source, start: number, name: string, to: string | undefined): Repair | undefined {
  if (to === undefined) return undefined;
  const [before, after] = [source.text.slice(0, start).trimEnd(), source.text.slice(start + name.length).trimStart()];
  const isShorthand = !source.path.endsWith(".py") && /[{,]/.test(before.slice(-1)) && /^[,}=]/.test(after);
  return isShorthand ? undefined : renaming(source, start, name, to);
}

/** `reads` are those from the rows of the query that the reference is in. */
export function fieldRepair(
  { source, references }: Names,
  doctypes: readonly DocType[],
  { name, start, end, access, use }: FieldReference,
  reads: readonly FieldReference[],
): Repair | undefined {
  if (end - start < name.length) return comma(source, end);
  const meant = fieldMeantBy(doctypes, name);
  if (!meant) return undefined;
  const fields = references.filter((each) => each.kind === "field");
  const isOverwritten = (other: FieldReference): boolean =>
    other.name === meant &&
    other.access === "write" &&
    Math.abs(source.lineAt(other.start) - source.lineAt(start)) <= NEARBY;
  if (access === "write" && fields.some(isOverwritten)) return undefined;
  // A row that could not be followed would go on being asked for the old name, and give None.
  const isLost = (at: number): boolean =>
    /(\.|(\[|\.get\()["'])$/.test(source.text.slice(Math.max(0, at - 6), at)) &&
    !fields.some((each) => each.start === at && each.doctypes.certainty === "exact");
  if (use.expects === "column" && access === "read" && offsetsOfWord(source.text, name).some(isLost)) return undefined;
  return together(...[start, ...reads.map((each) => each.start)].map((at) => renamingField(source, at, name, meant)));
}

/** After the first of two strings that Python has joined, in a list. Among arguments it would shift the others. */
function comma({ text }: Source, end: number): Repair | undefined {
  const isInList = /\[[^[\](){}]*$/.test(text.slice(Math.max(0, end - 2000), end));
  return isInList && /^["']\s*["']/.test(text.slice(end)) ? unsafely({ start: end + 1, text: "," }) : undefined;
}
