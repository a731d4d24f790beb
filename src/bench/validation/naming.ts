import { once } from "../../files/once.js";
import { cite } from "../../framework/evidence.js";
import { choicesOf, hasColumn } from "../../framework/fieldtypes.js";
import { NAMING_FORMS, namingFieldOf, namingFormOf, SERIES_FIELD, SERIES_PATTERN } from "../../framework/naming.js";
import type { Bench } from "../bench.js";
import { groupBy } from "../group.js";
import { isSet } from "../schemas/doctype.js";
import { allSummaries } from "../schemas/doctypes.js";
import { flaw, textIn, type Candidate, type Flaw, type Gravity } from "./fault.js";
import { definesMethod } from "./methods.js";

const PATH = ["autoname"];

cite("core/doctype/doctype/doctype.py", "def validate_series");
export function* namingFlaws(candidate: Candidate): Iterable<Flaw> {
  const autoname = textIn(candidate.json.autoname);
  const kind = namingFormOf(autoname)?.kind;
  if (kind === "field") yield* namingFieldFlaws(candidate, namingFieldOf(autoname) ?? "");
  if (kind === "series") yield* namingSeriesFlaws(candidate);
  if (kind === "expression") yield* expressionFlaws(candidate, autoname);
  if (kind === undefined && !isSet(candidate.json.issingle) && !namesItself(candidate)) {
    const examples = NAMING_FORMS.flatMap(({ example }) => example || []).join(", ");
    const reason = `The autoname "${autoname}" is no form that Frappe knows, so documents get random names.`;
    yield flaw(PATH, "inert", reason, `Write it like one of: ${examples}.`);
  }
}

export function* uuidFlaws({ bench, json }: Candidate): Iterable<Flaw> {
  if (json.autoname !== "UUID" || bench.version >= 16) return;
  const reason = `UUID naming came in Frappe v16. On v${bench.version} documents get random names of 10 characters.`;
  yield flaw(PATH, "inert", reason, 'Use "hash", or set the name in an autoname method.');
}

function* namingFieldFlaws(candidate: Candidate, fieldname: string): Iterable<Flaw> {
  const field = candidate.field(fieldname);
  if (field ? hasColumn(field.fieldtype) : !candidate.lacks(fieldname)) return;
  const reason = `The autoname takes the name from "${fieldname}", which is not a field that holds a value.`;
  yield flaw(PATH, gravityWhenUsed(candidate), reason, `Name a Data field.${candidate.near(fieldname)}`);
}

function* namingSeriesFlaws(candidate: Candidate): Iterable<Flaw> {
  const field = candidate.field(SERIES_FIELD);
  if (candidate.lacks(SERIES_FIELD)) {
    const reason = `The autoname is a naming series, and there is no ${SERIES_FIELD} field.`;
    yield flaw(PATH, gravityWhenUsed(candidate), reason, "Add it as a Select whose options are the series.");
    return;
  }
  for (const series of choicesOf(field ?? {}).filter((choice) => choice && !SERIES_PATTERN.test(choice)))
    yield illegalSeries(series, candidate);
}

function* expressionFlaws(candidate: Candidate, autoname: string): Iterable<Flaw> {
  if (!SERIES_PATTERN.test(autoname)) {
    yield illegalSeries(autoname, candidate);
  } else if (!/(^|\.)#/.test(autoname) || !autoname.includes(".")) {
    const reason = `The series "${autoname}" has no dot before its #, so it counts nothing.`;
    yield flaw(PATH, gravityWhenUsed(candidate), reason, "Write it like INV-.#####.");
  }
  const prefix = prefixOf(autoname);
  const rival = byPrefix(candidate.bench)
    .get(prefix)
    ?.find(({ name }) => name !== candidate.name);
  if (prefix !== undefined && rival)
    yield flaw(PATH, "desk", `The series "${autoname}" starts like that of ${rival.name}.`, "Give it its own prefix.");
}

function illegalSeries(series: string, candidate: Candidate): Flaw {
  const reason = `The series "${series}" has a character that Frappe refuses when it makes a name.`;
  return flaw(PATH, gravityWhenUsed(candidate), reason, "Use letters, digits, spaces and - / . # { } _.");
}

/** A controller's `autoname` runs first, so the property may never be read. */
function gravityWhenUsed(candidate: Candidate): Gravity {
  return namesItself(candidate) || isSet(candidate.json.issingle) || isSet(candidate.json.is_virtual)
    ? "desk"
    : "broken";
}

function namesItself({ bench, name, doctype }: Candidate): boolean {
  return doctype !== undefined && definesMethod(bench, name, "autoname") !== false;
}

/** The database compares these without case. */
function prefixOf(autoname: string): string | undefined {
  return autoname.includes(".") ? autoname.slice(0, autoname.indexOf(".")).toLowerCase() : undefined;
}

const byPrefix = once((bench: Bench) => groupBy(allSummaries(bench), ({ autoname }) => prefixOf(textIn(autoname))));
