import { isTestFile } from "../../bench/apps/foreign-code.js";
import type { Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { remembered, withCache } from "../../bench/remember.js";
import { customFieldsOf, placeOfOrigin } from "../../bench/schemas/customisations.js";
import type { DocType, Field } from "../../bench/schemas/doctype.js";
import { unknownDocType } from "../../bench/schemas/doctypes.js";
import { effectiveSchema, findField, requireField } from "../../bench/schemas/effective.js";
import { looseKey } from "../../bench/spelling.js";
import { targetOf } from "../../bench/target.js";
import { unreadableFiles } from "../../bench/unreadable.js";
import { Refusal, type Place } from "../../files/refusal.js";
import { CHILD_COLUMNS, OPTIONAL_COLUMNS, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { scrub } from "../../framework/layout.js";
import { readUsages, usagesOf, type Usage } from "../../references/usages/index.js";
import type { FieldName, Standing } from "../../references/usages/standing.js";
import { objectsIn, stringIn } from "../../syntax/json/parse.js";
import { usageLine } from "./usage-line.js";
import { counted, cutList, section } from "./words.js";

interface Request {
  readonly doctype: string;
  readonly field: string;
  readonly app?: string;
  readonly path?: string;
  readonly all?: boolean;
}

interface Described {
  readonly field: string;
  readonly words: string;
}

/** How many lines of each group are shown. A narrowed question gets twice as many. */
const MOST = { certain: 50, possible: 20 };

const REST: readonly (readonly [Standing, string])[] = [
  ["unrelated", "In files with no tie to the DocType"],
  ["foreign", "Fields of other DocTypes"],
  ["word", "Other mentions of the word"],
];

export function fieldUsages(bench: Bench, request: Request): Promise<string> {
  const { doctype, field, app, path, all } = request;
  const question = [doctype, field, app, path, all && "all"].map((each) => JSON.stringify(each ?? null)).join("\n");
  const [asker] = bench.someApps();
  return withCache(bench, async () => {
    const known = asker && answerTo.known(asker, question);
    if (known) return known.value;
    await readUsages(bench, subjectOf(bench, request).subject.field, choiceOf(bench, request).isWanted);
    return asker ? answerTo(asker, question) : wordedUsages(bench, request);
  });
}

function choiceOf(bench: Bench, request: Request): { isNarrowed: boolean; isWanted: (path: string) => boolean } {
  const app = request.app === undefined ? undefined : bench.app(request.app);
  const part = request.path?.replace(/^\.\//, "") ?? "";
  const isWanted = (path: string): boolean =>
    (app?.holds(path) ?? true) && (bench.at({ path }).includes(part) || path.startsWith(part));
  return { isNarrowed: app !== undefined || part !== "", isWanted };
}

const answerTo = remembered("usages of a field", ({ bench }, question): string => {
  const [doctype = "", field = "", app, path, all] = question.split("\n").map((each) => stringIn(JSON.parse(each)));
  return wordedUsages(bench, { doctype, field, app, path, all: all === "all" });
});

function wordedUsages(bench: Bench, request: Request): string {
  const { subject, heading } = subjectOf(bench, request);
  const { isNarrowed, isWanted } = choiceOf(bench, request);
  const { usages, unreadable } = usagesOf(bench, subject, isWanted);

  const scale = request.all ? Infinity : isNarrowed ? 2 : 1;
  const sorted = inOrder(
    bench,
    subject,
    usages.filter((each) => !isDefinition(each)),
  );
  const having = (standing: Standing): Usage[] => sorted.filter((each) => each.standing === standing);
  const [certain, possible] = [having("certain"), having("possible")];
  const broken = [...bench.apps.flatMap(unreadableFiles), ...unreadable].flatMap(({ place, message }) =>
    place && isWanted(place.path) ? [`${bench.at(place)} ${message}`] : [],
  );
  return [
    heading,
    ...(certain.length + possible.length === 0 ? [`No usage found${isNarrowed ? " there" : ""}.`] : []),
    ...group(bench, "Certain", certain, MOST.certain * scale),
    ...group(bench, "Possible", possible, MOST.possible * scale),
    ...(request.all
      ? REST.flatMap(([standing, title]) => group(bench, title, having(standing), Infinity))
      : restCounted(subject, having)),
    ...section("Not searched", cutList([...new Set(broken)], 5, "check_app lists them")),
    bench.options.siteData
      ? "Names that are put together at run time cannot be seen. The site's own Print Formats, Notifications and reports were not read."
      : "Names that are put together at run time, and what only a site's database holds, cannot be seen.",
  ].join("\n");
}

/** The heading gives that. */
function isDefinition({ reference, standing }: Usage): boolean {
  return standing === "certain" && /^(DocField|Custom Field)\.fieldname$/.test(reference?.use.via ?? "");
}

/** Schemas first, then the DocType's own code, and tests and patches last. */
function inOrder(bench: Bench, { doctype }: FieldName, usages: readonly Usage[]): Usage[] {
  const rank = (path: string): number => {
    const route = bench.at({ path });
    if (isTestFile(route) || route.includes("/patches/")) return 4;
    const isOwn = route.includes(`/${scrub(doctype)}`);
    return path.endsWith(".json") ? (isOwn ? 0 : 3) : isOwn ? 1 : 2;
  };
  return usages.toSorted((a, b) => (a.source === b.source ? 0 : rank(a.source.path) - rank(b.source.path)));
}

function group(bench: Bench, title: string, usages: readonly Usage[], most: number): string[] {
  const byLine = [...groupBy(usages, ({ source, offset }) => `${source.path}:${source.lineAt(offset)}`).values()];
  const byApp = groupBy(byLine.slice(most), ([first]) => first && bench.appHolding(first.source.path)?.name);
  const rest = [...byApp].map(([name = "elsewhere", { length }]) => `${name} ${length}`).join(", ");
  const lines = byLine.map((line, index) => (index < most ? usageLine(bench, line) : ""));
  return section(
    `${title} (${lines.length})`,
    cutList(lines, most, `${rest}. Narrow with app or path, or ask for all`),
  );
}

function restCounted({ doctype }: FieldName, having: (standing: Standing) => readonly Usage[]): string[] {
  const files = new Set(having("unrelated").map(({ source }) => source)).size;
  const [foreign, words] = [having("foreign").length, having("word").length];
  const parts = [
    ...(files > 0 ? [`${counted(files, "file")} with the word and no tie to ${doctype}`] : []),
    ...(foreign > 0 ? [`${counted(foreign, "reference")} to other DocTypes' fields`] : []),
    ...(words > 0 ? [`${counted(words, "other mention")}, such as variables and comments`] : []),
  ];
  return parts.length > 0 ? [`Passed over: ${parts.join("; ")}. Ask for all to list them.`] : [];
}

function subjectOf(bench: Bench, request: Request): { subject: FieldName; heading: string } {
  // Nothing is written: any app will do to resolve the name as the writing tools do.
  const { name, doctype } = targetOf(bench, {
    doctype: request.doctype,
    app: (bench.home ?? bench.someApps()[0])?.name,
  });
  if (name === "*") throw unknownDocType(bench, name);
  const given = request.field.trim();
  const { field, words } = doctype ? knownField(doctype, given) : trustedField(bench, name, given);
  return { subject: { doctype: name, field }, heading: `${name}.${field}: ${words}` };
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

function definitionOf(bench: Bench, { fieldtype, fetch_from }: Field, place: Place): string {
  const fetched = stringIn(fetch_from) ? `, with fetch_from: ${String(fetch_from)}` : "";
  return `${fieldtype}, defined at ${bench.at(place)}${fetched}`;
}

function placeOfField(doctype: DocType, fieldname: string): Place {
  const custom = effectiveSchema(doctype).custom.get(fieldname);
  const index = objectsIn(doctype.json.fields).findIndex((row) => row.fieldname === fieldname);
  return custom ? placeOfOrigin(custom.origin) : doctype.placeOf("fields", index, "fieldname");
}
