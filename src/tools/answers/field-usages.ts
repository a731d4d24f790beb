import type { Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { customFieldsOf, placeOfOrigin } from "../../bench/schemas/customisations.js";
import type { DocType, Field } from "../../bench/schemas/doctype.js";
import { unknownDocType } from "../../bench/schemas/doctypes.js";
import { effectiveSchema, findField, requireField } from "../../bench/schemas/effective.js";
import { looseKey } from "../../bench/spelling.js";
import { targetOf } from "../../bench/target.js";
import { unreadableFiles } from "../../bench/unreadable.js";
import { findUsages } from "../../bench/usages/index.js";
import { ANY } from "../../bench/usages/owner.js";
import type { Subject, Usage } from "../../bench/usages/search.js";
import { Refusal, type Place } from "../../files/refusal.js";
import { CHILD_COLUMNS, OPTIONAL_COLUMNS, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { objectsIn } from "../../syntax/json/parse.js";
import { counted, cutList, section } from "./words.js";

interface Request {
  readonly doctype: string;
  readonly field: string;
  readonly app?: string;
  readonly path?: string;
}

interface Described {
  readonly field: string;
  readonly words: string;
}

/** How many lines of each group are shown. A narrowed question gets twice as many. */
const MOST = { certain: 50, possible: 20 };

export function fieldUsages(bench: Bench, request: Request): string {
  const { subject, heading } = subjectOf(bench, request);
  const app = request.app === undefined ? undefined : bench.app(request.app);
  const part = request.path?.replace(/^\.\//, "") ?? "";
  const isWanted = (path: string): boolean =>
    (app?.holds(path) ?? true) && (bench.at({ path }).includes(part) || path.startsWith(part));
  const { usages, passedOver, unreadable } = findUsages(subject, isWanted);

  const scale = app || part ? 2 : 1;
  const certain = usages.filter((each) => each.isCertain);
  const possible = usages.filter((each) => !each.isCertain);
  const broken = [...bench.apps.flatMap(unreadableFiles), ...unreadable].flatMap(({ place, message }) =>
    place && isWanted(place.path) ? [`${bench.at(place)} ${message}`] : [],
  );
  return [
    heading,
    ...(usages.length === 0 ? [`No usage found${scale > 1 ? " there" : ""}.`] : []),
    ...group(bench, "Certain", certain, MOST.certain * scale),
    ...group(bench, "Possible", possible, MOST.possible * scale),
    ...section("Not searched", cutList([...new Set(broken)], 5, "check_app lists them")),
    ...(passedOver > 0
      ? [`Passed over: ${counted(passedOver, "file")} with the word and no tie to ${subject.doctype}.`]
      : []),
    "Names that are put together at run time, and what only a site's database holds, cannot be seen.",
  ].join("\n");
}

function group(bench: Bench, title: string, usages: readonly Usage[], most: number): string[] {
  const byApp = groupBy(usages.slice(most), ({ path }) => bench.appHolding(path)?.name);
  const rest = [...byApp].map(([name = "elsewhere", { length }]) => `${name} ${length}`).join(", ");
  const lines = usages.map((usage) => `${bench.at(usage)} ${usage.text}`);
  return section(`${title} (${usages.length})`, cutList(lines, most, `${rest}. Narrow with app or path`));
}

function subjectOf(bench: Bench, request: Request): { subject: Subject; heading: string } {
  // Nothing is written: any app will do to resolve the name as the writing tools do.
  const { name, doctype } = targetOf(bench, {
    doctype: request.doctype,
    app: (bench.home ?? bench.someApps()[0])?.name,
  });
  if (name === ANY) throw unknownDocType(bench, name);
  const given = request.field.trim();
  const { field, words } = doctype ? knownField(doctype, given) : trustedField(bench, name, given);
  return { subject: { bench, doctype: name, field }, heading: `${name}.${field}: ${words}` };
}

function knownField(doctype: DocType, given: string): Described {
  const columns = [...STANDARD_COLUMNS, ...(doctype.isChild ? CHILD_COLUMNS : OPTIONAL_COLUMNS)];
  if (columns.includes(given)) return { field: given, words: "a standard column" };
  const field =
    findField(doctype, given) ??
    effectiveSchema(doctype).fields.find(({ fieldname }) => looseKey(fieldname) === looseKey(given)) ??
    requireField(doctype, given);
  return { field: field.fieldname, words: definitionOf(doctype.bench, field, placeOfField(doctype, field.fieldname)) };
}

function trustedField(bench: Bench, doctype: string, field: string): Described {
  if (!/^[\p{L}\p{N}_]+$/u.test(field)) throw new Refusal(`"${field}" is not a fieldname, such as due_date.`);
  const custom = customFieldsOf(bench, doctype).findLast((each) => each.field.fieldname === field);
  const defined = custom ? `${definitionOf(bench, custom.field, placeOfOrigin(custom.origin))}\n` : "";
  const missing = bench.missingApps.join(", ");
  return { field, words: `${defined}Not verified: ${doctype} is not in the apps here (missing: ${missing}).` };
}

function definitionOf(bench: Bench, { fieldtype }: Field, place: Place): string {
  return `${fieldtype}, defined at ${bench.at(place)}`;
}

function placeOfField(doctype: DocType, fieldname: string): Place {
  const custom = effectiveSchema(doctype).custom.get(fieldname);
  const index = objectsIn(doctype.json.fields).findIndex((row) => row.fieldname === fieldname);
  return custom ? placeOfOrigin(custom.origin) : doctype.placeOf("fields", index, "fieldname");
}
