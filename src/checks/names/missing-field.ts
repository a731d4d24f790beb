import { isTable, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { effectiveSchema, fieldnamesOf } from "../../bench/schemas/effective.js";
import { nameMeantBy, nearestNames } from "../../bench/spelling.js";
import { once } from "../../files/once.js";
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
import type { FieldReference } from "../../references/reference.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { isLikelySiteField, mayHaveField } from "../absent-field.js";
import { isAddedBySql } from "../marks.js";
import type { Problem } from "../rule.js";
import { allowsAbsence } from "./fallbacks.js";
import { fieldRepair } from "./field-repair.js";
import { listed, schemasOf, type Names } from "./subjects.js";
import { isTransient } from "./transient.js";

/** A file that uses so many absent fields is out of step with the schema as a whole, which is one fault. */
const MANY = 5;

const SHIP = "Correct the name, or ship the field if it was made on a site.";

/** The problems with the fields that a file names in the uses for which `isOwn` holds. */
export function missingFields(names: Names, isOwn: (via: string) => boolean): Problem[] {
  const all = names.references.flatMap((reference) => {
    if (reference.kind !== "field" || reference.isUnselected) return [];
    const isJudged = reference.use.failure !== "harmless" && isOwn(reference.use.via);
    const doctypes = isJudged ? schemasOf(names.app, reference.doctypes) : undefined;
    if (!doctypes || doctypes.some((doctype) => doctype.isVirtual || has(doctype, reference))) return [];
    const misused = wrongKind(doctypes, reference);
    const problem = misused ?? absent(names, doctypes, reference);
    const isFar = problem && !misused && !nameMeantBy(reference.name, doctypes.flatMap(fieldnamesOf));
    return problem ? [{ problem, reference, doctypes, misused, far: isFar ? reference.name : undefined }] : [];
  });
  const found = all
    .filter(({ reference }) => !all.some((other) => failsFirst(other.reference, reference)))
    .map(({ problem, reference, doctypes, misused, far }) => {
      const reads = all.map((each) => each.reference).filter((other) => failsFirst(reference, other));
      const { repair, meant } = misused ? {} : fieldRepair(names, doctypes, reference, reads);
      const isNamed = !meant || offsetsOfWord(problem.fix, meant).length > 0;
      return { problem: { ...problem, repair, fix: isNamed ? problem.fix : `${SHIP} Did you mean ${meant}?` }, far };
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

/** A query that selects an unknown field gives no row to read it from. */
function failsFirst(query: FieldReference, read: FieldReference): boolean {
  return (
    query.name === read.name &&
    query.start < read.start &&
    query.use.expects === "column" &&
    query.use.failure === "raises" &&
    read.use.isOfRow === true &&
    read.doctypes.names.some((name) => query.doctypes.names.includes(name))
  );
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
function wrongKind(doctypes: readonly DocType[], reference: FieldReference): Problem | undefined {
  const { name, start } = reference;
  const use = useOn(doctypes, reference);
  const field = doctypes.map((doctype) => fieldsByName(doctype).get(name)).find(Boolean);
  if (!field) return undefined;
  const effect = use.onNonColumn ?? use.effect;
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
  const { app, isStrict } = names;
  const { name, start } = reference;
  const use = useOn(doctypes, reference);
  const fields = doctypes
    .flatMap((doctype) => effectiveSchema(doctype).fields)
    .filter((field) => fits(field, use.expects) && !BREAK_FIELDTYPES.includes(field.fieldtype));
  const known = [...fields.map(({ fieldname }) => fieldname), ...STANDARD_COLUMNS];
  const slip = nameMeantBy(name, known);
  // Such a reference covers only the first of the strings that Python has joined.
  const isJoined = reference.end - start < name.length;
  // No site can give a DocType that is no child these.
  const isReserved = CHILD_COLUMNS.includes(name);
  const isPlain = !isReserved && !isJoined;
  if (isPlain && (isLikelySiteField(app, doctypes, name) || (names.isTest && !isStrict && !slip))) return undefined;
  const near = slip ? [slip] : nearFields(name, fields, use);
  if (!isStrict && allowsAbsence(names, reference, slip, near)) return undefined;
  if (isTransient(names, doctypes, reference, slip !== undefined)) return undefined;
  if (use.expects === "column" && isAddedBySql(app, name)) return undefined;
  if (doctypes.some((doctype) => mayHaveField(app, doctype, name))) return undefined;

  const ship = isReserved ? "Only a child table's rows have it." : SHIP;
  // A file that also has the field of like words knows it, and means another.
  const offered = near.filter(
    (other) => nameMeantBy(name, [other], "misspelling") ?? offsetsOfWord(names.source.text, other).length === 0,
  );
  const absent = slip || doctypes.every((doctype) => doctype.app === app) ? [] : app.bench.missingFor([app]);
  return {
    offset: start,
    level: isStrict && use.failure === "raises" && absent.length === 0 ? "error" : "warning",
    message: `${listed(doctypes)} has no field "${name}", so ${use.effect}.`,
    fix: isJoined
      ? "Python has joined these strings into one: put a comma between them."
      : ship +
        (offered.length > 0 ? ` Did you mean ${offered.join(", ")}?` : "") +
        (absent.length > 0 ? ` An app that is not here may add it: ${absent.join(", ")}.` : ""),
  };
}

/** A table is offered only for a name that is used as one, reads as one, or is nearly its own. */
function nearFields(name: string, fields: readonly Field[], { expects }: FieldUse): string[] {
  const mayBeTable = expects === "table" || /([^su]s|table|list)$/.test(name);
  const offered = fields.filter(
    (field) => mayBeTable || !isTable(field) || nameMeantBy(name, [field.fieldname], "misspelling"),
  );
  return nearestNames(
    name,
    offered.map(({ fieldname }) => fieldname),
    3,
  );
}

cite("database/database.py", "def get_values_from_single");
/** What a use comes to for this name on these DocTypes. A Single has no table, so there is no column to miss. */
function useOn(doctypes: readonly DocType[], { name, use, access }: FieldReference): FieldUse {
  // A key such as `$or` fails before it reaches the database.
  if (name.startsWith("$") && use.failure === "raises") return useOf(use.via, use.expects, OUTCOMES.raises);
  if (use.expects !== "column" || !doctypes.every(({ isSingle }) => isSingle)) return use;
  if (use.servesSingles) return useOf(use.via, use.expects, access === "read" ? OUTCOMES.none : OUTCOMES.unseen);
  return use.failure === "raises" || use.onNonColumn ? useOf(use.via, use.expects, OUTCOMES.noTable) : use;
}
