import { isTable, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { effectiveSchema, fieldnamesOf } from "../../bench/schemas/effective.js";
import { isNamedByCustomisation, isOpen, isSiteField, mayBeMadeInCode } from "../../bench/schemas/openness.js";
import { nearestNames } from "../../bench/spelling.js";
import { once, type Source } from "../../files/source.js";
import { OUTCOMES, useOf } from "../../framework/document-api.js";
import { cite } from "../../framework/evidence.js";
import type { Expectation, FieldUse } from "../../framework/field-use.js";
import {
  BREAK_FIELDTYPES,
  CHILD_COLUMNS,
  hasColumn,
  OPTIONAL_COLUMNS,
  STANDARD_COLUMNS,
} from "../../framework/fieldtypes.js";
import { WORKFLOW_FIELD } from "../../framework/form-events.js";
import type { FieldReference } from "../../references/reference.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { fieldMeantBy } from "../absent-field.js";
import { isAddedBySql } from "../marks.js";
import type { Problem } from "../rule.js";
import { listed, schemasOf, type Names } from "./subjects.js";
import { isTransient } from "./transient.js";

/** A file that uses so many absent fields is out of step with the schema as a whole, which is one fault. */
const MANY = 5;

/** The problems with the fields that a file names in the uses for which `isOwn` holds. */
export function missingFields(names: Names, isOwn: (via: string) => boolean): Problem[] {
  const found = names.references.flatMap((reference) => {
    if (reference.kind !== "field" || reference.isUnselected) return [];
    const isJudged = reference.use.failure !== "harmless" && isOwn(reference.use.via);
    const doctypes = isJudged ? schemasOf(names.app, reference.doctypes) : undefined;
    if (!doctypes || doctypes.some((doctype) => doctype.isVirtual || has(doctype, reference))) return [];
    const misused = wrongKind(doctypes, reference);
    const problem = misused ?? absent(names, doctypes, reference);
    const isFar = problem && !misused && !fieldMeantBy(reference.name, doctypes.flatMap(fieldnamesOf));
    return problem ? [{ problem, far: isFar ? reference.name : undefined }] : [];
  });
  const far = [...new Set(found.flatMap((each) => each.far ?? []))];
  if (names.isStrict || far.length < MANY) return found.map(({ problem }) => problem);
  const first = found.find((each) => each.far);
  const others = `This file uses ${far.length - 1} more fields that the source lacks, which are info: it is stale, or the site's DocTypes were never exported.`;
  return found.map((each) => {
    if (each === first) return { ...each.problem, fix: `${each.problem.fix} ${others}` };
    return each.far ? { ...each.problem, level: "info" } : each.problem;
  });
}

cite("custom/doctype/custom_field/custom_field.py", "self.fieldname.lower()");
/** Frappe puts a Custom Field's name in lower case when it makes the field. */
const fieldsByName = once((doctype: DocType): ReadonlyMap<string, Field> => {
  const { fields, custom } = effectiveSchema(doctype);
  const lowered = fields.flatMap((each) =>
    custom.has(each.fieldname) ? [[each.fieldname.toLowerCase(), each] as const] : [],
  );
  return new Map([...lowered, ...fields.map((each) => [each.fieldname, each] as const)]);
});

function has(doctype: DocType, { name, use: { expects } }: FieldReference): boolean {
  // MariaDB does not mind a column's case.
  const spelt = expects === "column" && !doctype.isSingle ? name.toLowerCase() : name;
  const field = fieldsByName(doctype).get(name) ?? fieldsByName(doctype).get(spelt);
  if (field) return fits(field, expects);
  if (expects === "field" || expects === "table") return false;
  const own = doctype.isChild ? CHILD_COLUMNS : [];
  return (
    [...STANDARD_COLUMNS, ...OPTIONAL_COLUMNS, ...own].includes(spelt) || (expects !== "column" && name === "doctype")
  );
}

function fits(field: Field, expects: Expectation): boolean {
  return expects === "table" ? isTable(field) : expects !== "column" || hasColumn(field.fieldtype);
}

/** A field that is there, and is of no use in this place: no site can have it otherwise. */
function wrongKind(doctypes: readonly DocType[], { name, start, use }: FieldReference): Problem | undefined {
  const field = doctypes.map((doctype) => fieldsByName(doctype).get(name)).find(Boolean);
  if (!field) return undefined;
  // A query that checks permissions drops what is no column.
  const effect =
    use.expects === "column" &&
    !/get_all|^frappe\.(db\.)?(get_values?|set_value|count|exists)$|^(SQL|the query|db_)/.test(use.via)
      ? "the query gives nothing for it"
      : use.effect;
  const lacks = use.expects === "table" ? "is no table" : "has no column";
  const fix = isTable(field)
    ? `Query ${field.options ?? "its child DocType"} by parent, or load the document.`
    : "Name another field.";
  return {
    offset: start,
    message: `${listed(doctypes)}'s ${field.fieldtype} field "${name}" ${lacks}, so ${effect}.`,
    fix,
  };
}

function absent(names: Names, doctypes: readonly DocType[], reference: FieldReference): Problem | undefined {
  const { app, source, isStrict } = names;
  const { name, start } = reference;
  const use = useOn(doctypes, reference);
  const known = doctypes
    .flatMap((doctype) => effectiveSchema(doctype).fields)
    .flatMap((field) =>
      fits(field, use.expects) && !BREAK_FIELDTYPES.includes(field.fieldtype) ? [field.fieldname] : [],
    );
  const slip = fieldMeantBy(name, [...known, ...STANDARD_COLUMNS]);
  const isOwn = doctypes.every((doctype) => doctype.app === app);
  const mayBeOnSite = name === WORKFLOW_FIELD || name.startsWith("custom_") || !isOwn || names.isTest;
  // No site can give a DocType that is no child these.
  const isReserved = CHILD_COLUMNS.includes(name);
  if (!isStrict && mayBeOnSite && !slip && !isReserved) return undefined;
  const near = slip ? [slip] : nearestNames(name, known, 3);
  // Code that serves several DocTypes, or a quick entry's values, asks in this way for what may not be there.
  const isOfSelf = source.text.endsWith("self.get(", start - 1);
  if (!isStrict && use.via === "get" && !slip && (near.length === 0 || !isOfSelf)) return undefined;
  if (!isStrict && hasFallback(source, reference, slip, near)) return undefined;
  if (isTransient(names, doctypes, reference, slip !== undefined)) return undefined;
  const isAllowedFor = (doctype: DocType): boolean =>
    isSiteField(app, doctype.name, name) ||
    mayBeMadeInCode(doctype, name) ||
    (use.expects === "column" && isAddedBySql(app, name)) ||
    (!(isStrict && slip) && isOpen(doctype)) ||
    (!isStrict && isNamedByCustomisation(doctype, name));
  if (doctypes.some(isAllowedFor)) return undefined;

  const ship = isReserved
    ? "Only a child table's rows have it."
    : "Correct the name, or ship the field if it was made on a site.";
  const absent = isOwn || slip ? [] : app.bench.missingFor([app]);
  return {
    offset: start,
    level: isStrict && use.failure === "raises" && absent.length === 0 ? "error" : "warning",
    message: `${listed(doctypes)} has no field "${name}", so ${use.effect}.`,
    fix:
      ship +
      (near.length > 0 ? ` Did you mean ${near.join(", ")}?` : "") +
      (absent.length > 0 ? ` An app that is not here may add it: ${absent.join(", ")}.` : ""),
  };
}

/** A Single has no table, so there is no column to miss. */
function useOn(doctypes: readonly DocType[], { use, access }: FieldReference): FieldUse {
  const isLenient = use.expects === "column" && /value|db_[gs]et/.test(use.via) && use.failure === "raises";
  if (!isLenient || !doctypes.every(({ isSingle }) => isSingle)) return use;
  return useOf(use.via, use.expects, access === "read" ? OUTCOMES.none : OUTCOMES.dropped);
}

/** As in `doc.member || null`, or `row.custom_rate or row.rate`, where the code is ready for no value. */
function hasFallback(
  source: Source,
  { start, end, access, use }: FieldReference,
  slip: string | undefined,
  near: readonly string[],
): boolean {
  const line = source.text.slice(source.lineStart(start), source.lineEnd(start));
  if (slip) return / (or|\|\||\?\?) /.test(line) && offsetsOfWord(line, slip).length > 0;
  return (
    near.length === 0 &&
    access === "read" &&
    use.failure === "silent" &&
    /^(["']\))? (or|\|\||\?\?) /.test(source.text.slice(end, end + 40))
  );
}
