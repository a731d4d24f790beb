import { digestOf } from "../../files/view.js";
import { APP_HOOKS, FREQUENCIES } from "../../framework/app-hooks.js";
import type { Evidence } from "../../framework/evidence.js";
import { choicesOf, FIELDTYPES } from "../../framework/fieldtypes.js";
import { scrub } from "../../framework/layout.js";
import { TIMESPANS } from "../../framework/list-view.js";
import { LATE_V15, mayHoldIn, surelyHoldsIn } from "../../framework/version.js";
import { detectVersion } from "../apps/version.js";
import type { Bench } from "../bench.js";
import { fieldsAt, fromFrappe, hooksReadByFrappe, schemaPath } from "./source.js";

// What the bench's Frappe has. Without its source, what a release of that number may have.

export function fieldtypesOn(bench: Bench): readonly string[] {
  return choicesInSchema(bench, "docfield", "fieldtype") ?? FIELDTYPES;
}

/** The keys of `scheduler_events`. */
export function frequenciesOn(bench: Bench): string[] {
  const listed = [...FREQUENCIES].filter(([, span]) => mayHoldIn(detectVersion(bench), span)).map(([name]) => name);
  return choicesInSchema(bench, "scheduled_job_type", "frequency")?.map(scrub) ?? listed;
}

function choicesInSchema(bench: Bench, slug: string, fieldname: string): string[] | undefined {
  const choices = choicesOf(fromFrappe(bench, schemaPath("core", slug), fieldsAt)?.get(fieldname) ?? {});
  return choices.length > 1 ? choices.filter(Boolean) : undefined;
}

/** The values of a Timespan filter. */
export function timespansOn(bench: Bench): string[] {
  const listed = TIMESPANS.filter(({ since }) => !since || mayHoldIn(detectVersion(bench), LATE_V15));
  return fromFrappe(bench, "utils/data.py", timespansAt) ?? listed.map(({ timespan }) => timespan);
}

const timespansAt = digestOf(({ text }): string[] | undefined => {
  const body = /^def get_timespan_date_range\b[^]*?(?=^def |$(?![^]))/m.exec(text)?.[0];
  return body?.match(/(?<=^\s{1,40}(?:case )?")[\w ]+(?=":)/gm) ?? undefined;
});

/** Whether Frappe may read a hook of the table. Undefined for any other name. */
export function mayReadHook(bench: Bench, name: string): boolean | undefined {
  const hook = APP_HOOKS.get(name);
  const release = detectVersion(bench);
  if (!hook || surelyHoldsIn(release, hook)) return hook && true;
  return hooksReadByFrappe(bench)?.has(name) ?? mayHoldIn(release, hook);
}

/** Whether Frappe certainly has what is cited. */
export function surelyHas(bench: Bench, evidence: Evidence): boolean {
  const text = fromFrappe(bench, evidence.file, (files, path) => files.read(path)?.text);
  return text?.includes(evidence.symbol) ?? surelyHoldsIn(detectVersion(bench), evidence);
}
