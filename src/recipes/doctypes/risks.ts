import { isSet, isTable, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { cite } from "../../framework/evidence.js";
import { choicesOf, DEFAULT_LENGTH, hasColumn } from "../../framework/fieldtypes.js";
import { SERIES_FIELD } from "../../framework/naming.js";

/** What a change to a field, or a new field, means for the documents that a site already has. */
export function* risksOf(
  doctype: DocType,
  before: Field | undefined,
  after: Field,
  isFilled: boolean,
): Iterable<string> {
  const { fieldname } = after;
  const isNewly = (flag: string): boolean => isSet(after[flag]) && !isSet(before?.[flag]);
  if (isNewly("reqd") && !after.default && !isFilled)
    yield `${fieldname} is newly required and has no default: existing documents without it cannot be saved until it is filled. To fill it, give "fill".`;
  if (!before) {
    if (isSet(after.unique) && after.default)
      yield `${fieldname} is unique and has a default, which every existing document gets: migrate fails if there are two.`;
    return;
  }
  if (before.fieldtype !== after.fieldtype) yield typeRisk(before, after);
  if (isNewly("unique")) yield `${fieldname} is newly unique: migrate fails if two stored documents share a value.`;
  if (isNewly("is_virtual")) yield `${fieldname} is newly virtual: its stored values are no longer read or written.`;
  if (after.length && Number(after.length) < (Number(before.length) || DEFAULT_LENGTH) && after.fieldtype === "Data")
    yield `${fieldname} gets shorter: on a site with a longer stored value, migrate keeps the old length.`;
  if (before.fieldtype === after.fieldtype && before.options !== after.options)
    yield* optionRisks(doctype, before, after);
}

function typeRisk({ fieldtype: old }: Field, { fieldname, fieldtype }: Field): string {
  const effect =
    hasColumn(old) && hasColumn(fieldtype)
      ? "migrate converts its column, and fails or loses data where a stored value does not fit"
      : "its stored values are not carried over";
  return `${fieldname} changes type from ${old} to ${fieldtype}: ${effect}.`;
}

cite("core/doctype/doctype/doctype.py", "def preserve_naming_series_options_in_property_setter");
function* optionRisks(doctype: DocType, before: Field, after: Field): Iterable<string> {
  const { fieldname, fieldtype } = after;
  const removed = choicesOf(before).filter((choice) => choice && !choicesOf(after).includes(choice));
  if (fieldname === SERIES_FIELD)
    yield `A site that has documents of ${doctype.name} may keep its old series in a Property Setter. Change them there in Document Naming Settings.`;
  else if (fieldtype === "Select" && removed.length > 0)
    yield `${fieldname} loses the options ${removed.join(", ")}: existing documents that hold one cannot be saved until they are changed, as with add_patch.`;
  else if (fieldtype === "Link" || isTable(after))
    yield `${fieldname} now points to ${after.options ?? ""}, and its stored values are still of ${before.options ?? ""}.`;
}
