import type { App, Bench } from "../../bench/bench.js";
import { allDocTypeNames, allDocTypes, findDocType, matchDocType } from "../../bench/schemas/doctypes.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { mayHaveUnseenDocType } from "../../bench/schemas/openness.js";
import { isSameName, shippedOn } from "../../bench/schemas/shipped-records.js";
import { didYouMean, isWithin } from "../../bench/spelling.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { BUILT_IN_RECORDS, RECORD_LINKS } from "../../framework/record-files.js";
import { objectsIn, stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { Draft } from "./draft.js";
import { partsOf } from "./validate.js";

/** Migrate validates no link, so a wrong one shows only when the record is used. `coming` are shipped with it. */
export function checkLinks(
  draft: Draft,
  record: JsonObject,
  coming: readonly { doctype: string; name: string }[],
): void {
  const { review, change, app, type } = draft;
  const absent = new Set<string>();
  for (const { where, table, schema, values, isWritten } of partsOf(draft, record)) {
    for (const { fieldname, fieldtype, options = "" } of schema ? effectiveSchema(schema).fields : []) {
      const to = fieldtype === "Link" ? options : fieldtype === "Dynamic Link" ? stringIn(values[options]) : undefined;
      const name = stringIn(values[fieldname]);
      if (!to || !name || !isWritten(fieldname) || (to === "Module Def" && name === draft.module?.name)) continue;
      if (to === "DocType") {
        checkDocType(draft, `${where}.${fieldname}`, name);
        continue;
      }
      const path = [table, fieldname].filter(Boolean).join(".");
      // The checker speaks for these, when it reads what was written.
      if (RECORD_LINKS.get(type)?.some((link) => link.path === path && link.to === to)) continue;
      if (coming.some((each) => each.doctype === to && each.name === name) || isKnown(draft, to, name)) continue;
      const near = likelyMeant(draft, to, name);
      if (near) review.warn(`${where}.${fieldname}`, `No app here ships the ${to} "${name}". Did you mean ${near}?`);
      else absent.add(`${to} "${name}"`);
    }
  }
  if (absent.size > 0)
    change.warn(
      `No app in ${app.bench.dir ? "this bench" : "sight"} ships ${[...absent].join(", ")}. Migrate does not check links: see that each site has ${absent.size > 1 ? "them" : "it"}, or ship ${absent.size > 1 ? "them" : "it"} with write_record.`,
    );
}

function checkDocType({ review, app: { bench } }: Draft, where: string, name: string): void {
  const found = matchDocType(bench, name)?.name;
  if (found === name || mayHaveUnseenDocType(bench, name)) return;
  const text = `There is no DocType "${name}" here.${didYouMean(name, allDocTypeNames(bench))}`;
  if (found || bench.isComplete) review.fault(where, text);
  else review.warn(where, `${text} It was taken on trust, as ${bench.missingApps.join(", ")} cannot be seen.`);
}

function namesOf({ change, app: { bench } }: Draft, type: string): string[] {
  if (type === "Module Def") return bench.apps.flatMap(({ modules }) => modules.map(({ name }) => name));
  return [
    ...(BUILT_IN_RECORDS[type] ?? []),
    ...shippedOn(change.view, bench, type).map(({ name }) => name),
    ...(type === "Role" ? rolesInSchemas(bench) : []),
  ];
}

/** Whether every site with these apps has the record, as far as their source shows. */
export function isKnown(draft: Draft, type: string, name: string): boolean {
  const isAmong = (names: readonly string[]): boolean => names.some((each) => isSameName(each, name));
  if (isAmong(BUILT_IN_RECORDS[type] ?? []) || isAmong(namesOf(draft, type))) return true;
  const owner = findDocType(draft.app.bench, type)?.app;
  return [draft.app, ...(owner && owner.name !== "frappe" ? [owner] : [])].some((app) =>
    setupTextsOf(app).some((text) => text.includes(type) && (text.includes(`"${name}"`) || text.includes(`'${name}'`))),
  );
}

/** The known record of which a name is most likely a slip. */
export function likelyMeant(draft: Draft, type: string, name: string): string | undefined {
  // Names that differ in a number are of a series, as are levels of approval.
  const digits = (text: string): string => text.replace(/\D/g, "");
  return namesOf(draft, type).find(
    (each) => name.length > 4 && digits(each) === digits(name) && isWithin(each, name, name.length >= 12 ? 2 : 1),
  );
}

/** Frappe makes each role that a DocType's permissions name. */
const rolesInSchemas = once((bench: Bench): string[] => {
  const rows = allDocTypes(bench).flatMap(({ json }) => objectsIn(json.permissions));
  return [...new Set(rows.flatMap(({ role }) => stringIn(role) ?? []))];
});

const setupTextsOf = once((app: App): string[] =>
  app.allFiles
    .filter((path) => /(setup|install)[^.]*\.py$/.test(path.slice(app.packageDir.length)))
    .flatMap((path) => unlessRefused(() => app.files.read(path))?.text ?? []),
);
