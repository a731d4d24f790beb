import { cite } from "../../framework/evidence.js";
import {
  canBeListed,
  choicesOf,
  FIELDTYPES,
  hasColumn,
  LONGEST_FIELDNAME,
  NO_VALUE_FIELDTYPES,
  reservedFieldnames,
  RESTRICTED_FIELDNAMES,
  UNINDEXED_FIELDTYPES,
  UNIQUE_FIELDTYPES,
} from "../../framework/fieldtypes.js";
import { CONDITION_PROPERTIES } from "../../framework/schema-keys.js";
import { LATE_V15 } from "../../framework/version.js";
import { fieldtypesOn, surelyHas } from "../frappe/features.js";
import { isSet, isTable, type Field } from "../schemas/doctype.js";
import { didYouMean } from "../spelling.js";
import { textIn, type Candidate, type FieldFlaw } from "./fault.js";

cite("core/doctype/doctype/doctype.py", "def validate_fields");
export function* fieldFlaws(field: Field, candidate: Candidate): Iterable<FieldFlaw> {
  yield* nameFlaws(field, candidate);
  if (!FIELDTYPES.includes(field.fieldtype) && field.fieldtype !== "Long Int") {
    const known = fieldtypesOn(candidate.bench);
    // What a newer type allows cannot be told.
    if (known.includes(field.fieldtype)) return;
    const fix = didYouMean(field.fieldtype, known).trim() || `Use one of: ${known.join(", ")}.`;
    yield ["fieldtype", "broken", `has the type "${field.fieldtype}", which Frappe lacks, so it gets no column.`, fix];
    return;
  }
  yield* flagFlaws(field, candidate);
  yield* indexFlaws(field, candidate);
  yield* defaultFlaws(field, candidate);
  yield* sizeFlaws(field, candidate);
  yield* conditionFlaws(field);
}

export function* ignoredProperties(field: Field, { bench }: Candidate): Iterable<FieldFlaw> {
  if (!isSet(field.filters)) return;
  const fix = bench.version >= 15 ? "Use link_filters, or frm.set_query." : "Use frm.set_query in the form's script.";
  yield ["filters", "inert", 'has "filters", which is no property of a field: Frappe drops it.', fix];
}

cite("database/schema.py", "def validate_column_name");
function* nameFlaws({ fieldname, fieldtype }: Field, { bench, name }: Candidate): Iterable<FieldFlaw> {
  const rename = "Give it another fieldname.";
  if (!fieldname) {
    yield ["fieldname", hasColumn(fieldtype) ? "broken" : "desk", "has no fieldname.", "Give it one."];
  } else if (/[^\p{L}\p{N}_]/u.test(fieldname)) {
    const reason = "has a fieldname that is not a valid column name.";
    yield ["fieldname", "sync", reason, "Use only lowercase letters, digits and _."];
  } else if (fieldname.length > LONGEST_FIELDNAME + (hasColumn(fieldtype) ? 0 : 1)) {
    yield ["fieldname", "sync", `has a fieldname of over ${LONGEST_FIELDNAME} characters.`, "Shorten it."];
  } else if (reservedFieldnames(bench.version).includes(fieldname) && name !== "DocType") {
    yield ["fieldname", "sync", "has a name that is reserved on every document.", rename];
  } else if (RESTRICTED_FIELDNAMES.includes(fieldname)) {
    yield ["fieldname", "desk", "has a name that is restricted: Frappe keeps it for itself.", rename];
  }
}

function* flagFlaws(field: Field, { json }: Candidate): Iterable<FieldFlaw> {
  const { fieldtype } = field;
  const holdsNothing = NO_VALUE_FIELDTYPES.includes(fieldtype);
  if (isSet(field.reqd) && holdsNothing && !isTable(field))
    yield ["reqd", "desk", `is a ${fieldtype}, which cannot be mandatory.`, "Remove reqd."];
  if (isSet(field.reqd) && isSet(field.hidden) && !textIn(field.default))
    yield ["hidden", "desk", "is hidden and mandatory with no default.", "Give it a default, or remove one flag."];
  if (isSet(field.in_list_view) && fieldtype !== "Long Int" && !canBeListed(fieldtype, isSet(json.istable)))
    yield ["in_list_view", "desk", `is a ${fieldtype}, which cannot be in the list view.`, "Remove in_list_view."];
  if (isSet(field.in_global_search) && holdsNothing)
    yield ["in_global_search", "desk", `is a ${fieldtype}, which holds nothing to search.`, "Remove in_global_search."];
}

function* indexFlaws(field: Field, { json }: Candidate): Iterable<FieldFlaw> {
  const { fieldtype } = field;
  if (isSet(json.is_virtual) || isSet(json.issingle)) return;
  if (isSet(field.unique) && !UNIQUE_FIELDTYPES.includes(fieldtype)) {
    const fix = `Remove unique, or use one of: ${UNIQUE_FIELDTYPES.join(", ")}.`;
    yield ["unique", "sync", `is a ${fieldtype}, which cannot be unique.`, fix];
  }
  if (isSet(field.search_index) && UNINDEXED_FIELDTYPES.includes(fieldtype))
    yield ["search_index", "sync", `is a ${fieldtype}, which cannot be indexed.`, "Remove search_index."];
}

cite("core/doctype/doctype/doctype.py", "def check_illegal_default");
cite("database/database.py", "DEFAULT_SHORTCUTS");
function* defaultFlaws(field: Field, { json }: Candidate): Iterable<FieldFlaw> {
  const value = textIn(field.default);
  const isStored = ![json.issingle, json.is_virtual, field.is_virtual].some(isSet);
  if (isStored && /^Date(time)?$/.test(field.fieldtype) && /^(?!(Today|[Nn]ow)$)[A-Za-z]/.test(value)) {
    const reason = `has the default "${value}", which the database rejects for a date, so migrate fails.`;
    yield ["default", "broken", reason, 'Use "Today", "Now" or a date such as 2025-01-31.'];
  }
  if (field.fieldtype === "Check" && ![0, 1].includes(parseInt(value) || 0))
    yield ["default", "desk", `is a Check with the default "${value}".`, 'Use "0" or "1".'];
  if (field.fieldtype === "Select" && value && !choicesOf(field).includes(value))
    yield ["default", "desk", `has the default "${value}", which is not among its options.`, "Add it, or pick one."];
}

const DECIMAL_CHECK = cite("core/doctype/doctype/doctype.py", "def check_decimal_config", LATE_V15);

function* sizeFlaws(field: Field, { bench }: Candidate): Iterable<FieldFlaw> {
  const { fieldtype, options } = field;
  const [length, precision] = [Number(field.length ?? 0), Number(field.precision ?? 0)];
  const isDecimal = ["Currency", "Float", "Percent"].includes(fieldtype);
  if (isDecimal && length > 0 && precision > length && surelyHas(bench, DECIMAL_CHECK))
    yield ["precision", "sync", "has a precision greater than its length.", "Raise the length."];
  if (["Data", "Link", "Dynamic Link", "Select", "Read Only"].includes(fieldtype) && (length > 1000 || length < 0))
    yield ["length", "sync", `has the length ${length}, outside 1 to 1000.`, "Use Small Text for longer values."];
  if (Array.from(field.label ?? "").length > 140)
    yield [
      "label",
      "broken",
      "has a label of over 140 characters, so migrate fails.",
      "Move the rest to its description.",
    ];
  if (fieldtype === "Rating" && options && !/^\s*([3-9]|10)\s*$/.test(options))
    yield ["options", "desk", `is a Rating with the options "${options}".`, "Give the number of stars, from 3 to 10."];
  if (isSet(field.max_height) && !/(px|em)$/.test(textIn(field.max_height)))
    yield ["max_height", "desk", "has a max_height with no unit.", "End it in px, em or rem."];
}

cite("core/doctype/doctype/doctype.py", "DEPENDS_ON_PATTERN");
function* conditionFlaws(field: Field): Iterable<FieldFlaw> {
  for (const key of CONDITION_PROPERTIES) {
    if (/^[\w.:]+\s*=\s*[\w.@'"]/.test(textIn(field[key])))
      yield [key, "desk", `assigns with = in its ${key}.`, "Compare with ==."];
  }
}
