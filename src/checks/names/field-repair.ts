import { isTable, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { nameMeantBy } from "../../bench/spelling.js";
import type { Source } from "../../files/source.js";
import { BREAK_FIELDTYPES, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import type { FieldReference } from "../../references/reference.js";
import { removeItems } from "../../syntax/json/edit.js";
import { isObject, jsonObject, objectsIn } from "../../syntax/json/parse.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { isWhollyShipped } from "../absent-field.js";
import { clearMatch } from "../fix/clear-match.js";
import { editing, renaming, together, unsafely } from "../fix/edits.js";
import type { Repair } from "../rule.js";
import { rewordedField } from "./reworded-field.js";
import type { Names } from "./subjects.js";

/** Two writes that stand within so many lines are taken to be of one document. */
const NEARBY = 20;

/** The field of all these DocTypes that a name is clearly a slip for, lacks only the prefix of, or says in other words. */
export function fieldMeantBy(doctypes: readonly DocType[], name: string): string | undefined {
  // `barcode` is not the table of barcodes.
  const mayBeMeant = (field: Field): boolean =>
    !BREAK_FIELDTYPES.includes(field.fieldtype) && !(isTable(field) && field.fieldname === `${name}s`);
  const [meant, ...others] = doctypes.map((doctype) => {
    const fields = effectiveSchema(doctype).fields.filter(mayBeMeant);
    const known = [...fields.map(({ fieldname }) => fieldname), ...STANDARD_COLUMNS];
    const slip = clearMatch(doctype.bench, name, known);
    const prefixed = known.find((each) => each === `custom_${name}`);
    return slip && prefixed
      ? undefined
      : (slip ??
          prefixed ??
          rewordedField(
            doctype,
            fields.filter((each) => !isTable(each)),
            name,
          ));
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
  { app, source, references }: Names,
  doctypes: readonly DocType[],
  { name, start, end, access, use }: FieldReference,
  reads: readonly FieldReference[],
): { repair?: Repair; meant?: string } {
  if (end - start < name.length) return { repair: comma(source, end) };
  const meant = fieldMeantBy(doctypes, name);
  if (use.via === SETTER && !meant && doctypes.every((doctype) => isWhollyShipped(app, doctype)))
    return { repair: removingSetters(source, name) };
  if (!meant) return {};
  const fields = references.filter((each) => each.kind === "field");
  // Code that has the field itself close by knows it, and means another by other words.
  const isBeside = (other: FieldReference): boolean =>
    other.name === meant && Math.abs(source.lineAt(other.start) - source.lineAt(start)) <= NEARBY;
  const isReworded = !nameMeantBy(name, [meant], "misspelling");
  if (isReworded && fields.some(isBeside)) return {};
  if (access === "write" && fields.some((other) => other.access === "write" && isBeside(other))) return {};
  const isAttribute = (at: number): boolean => source.text.charAt(at - 1) === ".";
  const isRead = (at: number): boolean =>
    isAttribute(at) && !/^\s*=[^=]/.test(source.text.slice(at + name.length, at + name.length + 9));
  // Code that reads the attribute back under other words keeps it for itself.
  if (isReworded && access === "write" && isAttribute(start) && offsetsOfWord(source.text, name).some(isRead))
    return {};
  // A row that could not be followed would go on being asked for the old name, and give None.
  const isLost = (at: number): boolean =>
    /(\.|(\[|\.get\()["'])$/.test(source.text.slice(Math.max(0, at - 6), at)) &&
    !fields.some((each) => each.start === at && each.doctypes.certainty === "exact");
  if (use.expects === "column" && access === "read" && offsetsOfWord(source.text, name).some(isLost)) return {};
  const places = [start, ...reads.map((each) => each.start)];
  return { meant, repair: together(...places.map((at) => renamingField(source, at, name, meant))) };
}

const SETTER = "Property Setter.field_name";

/** Those of a field that the app's own DocType no longer has, from a `custom/` file. */
function removingSetters(source: Source, name: string): Repair | undefined {
  const { doctype, property_setters: setters } = jsonObject(source);
  const isDead = (row: unknown): boolean => isObject(row) && row.field_name === name && row.doc_type === doctype;
  if (!objectsIn(setters).some(isDead)) return undefined;
  return editing(source, () => removeItems(source, ["property_setters"], isDead));
}

/** After the first of two strings that Python has joined, in a list. Among arguments it would shift the others. */
function comma({ text }: Source, end: number): Repair | undefined {
  const isInList = /\[[^[\](){}]*$/.test(text.slice(Math.max(0, end - 2000), end));
  return isInList && /^["']\s*["']/.test(text.slice(end)) ? unsafely({ start: end + 1, text: "," }) : undefined;
}
