import { toField, type Field } from "../../bench/schemas/doctype.js";
import { namingFormOf, namingRuleOf, SERIES_FIELD, type NamingForm } from "../../framework/naming.js";
import { stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { Review } from "./review.js";

export interface NamingRequest {
  readonly autoname?: string;
  readonly naming_series?: string | readonly string[];
}

export interface Naming {
  /** Undefined for a value that Frappe does not know, which the validator reports. */
  readonly kind: NamingForm["kind"] | undefined;
  readonly autoname: string;
  readonly naming_rule: string;
  /** The series that the caller gave. */
  readonly series: readonly string[];
}

/** Other words for an `autoname`, in lowercase. */
const SPELLINGS = new Map([
  ["script", ""],
  ["by script", ""],
  ["by_script", ""],
  ["series", "naming_series:"],
  ["naming_series", "naming_series:"],
  ["random", "hash"],
  ["uuid", "UUID"],
  ["autoincrement", "autoincrement"],
]);

/** Undefined where the request says nothing of naming. `properties` may say it in Frappe's own keys. */
export function namingOf(review: Review, request: NamingRequest, properties: JsonObject): Naming | undefined {
  const listed = [request.naming_series ?? []].flat().flatMap((each) => each.split("\n"));
  const rule = stringIn(properties.naming_rule);
  const implied = listed.length > 0 ? "series" : rule === "By script" ? "script" : undefined;
  const given = request.autoname ?? (typeof properties.autoname === "string" ? properties.autoname : implied);
  if (given === undefined) {
    if (rule) review.fault("properties.naming_rule", "Frappe names documents by autoname alone. Give that instead.");
    return undefined;
  }
  const spelt = (SPELLINGS.get(given.trim().toLowerCase()) ?? given.trim()).replace(/^field:\s*/i, "field:");
  const form = namingFormOf(spelt);
  const isSeries = form?.kind === "series";
  if (listed.length > 0 && !isSeries) review.fault("naming_series", `It has no effect with the autoname "${given}".`);
  // Frappe ignores what follows the colon, and takes the series from the field's options.
  const series = isSeries ? [...listed, spelt.slice(spelt.indexOf(":") + 1)] : [];
  return {
    kind: form?.kind,
    autoname: isSeries ? form.example : spelt,
    naming_rule: form ? namingRuleOf(form, review.version) : "",
    series: [...new Set(series.map((each) => each.trim()).filter(Boolean))],
  };
}

/** Such as `SV-.YYYY.-` for Site Visit. */
export function usualSeries(doctype: string): string {
  const words = doctype.split(/[ _-]+/);
  const prefix = words.length > 1 ? words.map((word) => word.charAt(0)).join("") : doctype.slice(0, 3);
  return `${prefix.toUpperCase()}-.YYYY.-`;
}

export function seriesField(doctype: string, series: readonly string[]): Field {
  const options = series.length > 0 ? series.join("\n") : usualSeries(doctype);
  return toField({
    fieldname: SERIES_FIELD,
    fieldtype: "Select",
    label: "Series",
    options,
    no_copy: 1,
    print_hide: 1,
    reqd: 1,
  });
}
