import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { jsonValue, objectsIn, stringIn } from "../../syntax/json/parse.js";
import type { Bench } from "../bench.js";
import { customFieldsOf, fixtureFilesOf, propertySettersOf } from "../schemas/customisations.js";
import { definitionsOf } from "../schemas/doctypes.js";
import { isSyncedByFrappe } from "../schemas/rows.js";
import { isSiteApp } from "./site-app.js";
import type { Site, SiteRecord } from "./site.js";

/** The site, with those of its records that the bench's apps ship moved to `shipped`. */
export function withShippedApart(site: Site, bench: Bench): Site {
  const shipped = new Set(site.records.filter((record) => isShipped(bench, record)));
  if (shipped.size === 0) return site;
  return {
    ...site,
    records: site.records.filter((each) => !shipped.has(each)),
    shipped: [...site.shipped, ...shipped],
  };
}

function isShipped(bench: Bench, record: SiteRecord): boolean {
  switch (record.doctype) {
    case "DocType":
      return definitionsOf(bench, record.name).some(({ app }) => !isSiteApp(app));
    case "Custom Field":
      // Frappe puts the name in lower case when it makes the field.
      return customFieldsOf(bench, stringIn(record.dt) ?? "").some(
        ({ field, origin }) =>
          !isSiteApp(origin.app) && field.fieldname.toLowerCase() === stringIn(record.fieldname)?.toLowerCase(),
      );
    case "Property Setter":
      return isShippedSetter(bench, record);
    default:
      return fixtureNames(bench).has(`${record.doctype}:${record.name}`);
  }
}

/** One that code made stays as the site has since changed it. */
function isShippedSetter(bench: Bench, record: SiteRecord): boolean {
  const field = record.doctype_or_field === "DocType" ? undefined : stringIn(record.field_name);
  const textOf = (value: unknown): string =>
    typeof value === "string" ? value : JSON.stringify(typeof value === "boolean" ? Number(value) : (value ?? ""));
  return propertySettersOf(bench, stringIn(record.doc_type) ?? "").some(
    ({ fieldname, property, value, origin }) =>
      !isSiteApp(origin.app) &&
      fieldname === field &&
      property === record.property &&
      (isSyncedByFrappe(origin) || textOf(value) === textOf(record.value)),
  );
}

const fixtureNames = once((bench: Bench): ReadonlySet<string> => {
  const records = bench.apps
    .filter((app) => !isSiteApp(app))
    .flatMap(fixtureFilesOf)
    .flatMap((path) => objectsIn([unlessRefused(() => jsonValue(bench.files.open(path)))].flat()));
  return new Set(records.map(({ doctype, name }) => `${String(doctype)}:${String(name)}`));
});
