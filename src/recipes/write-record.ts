import type { Bench } from "../bench/bench.js";
import { findDocType } from "../bench/schemas/doctypes.js";
import { findField } from "../bench/schemas/effective.js";
import { isSameName } from "../bench/schemas/shipped-records.js";
import type { Change, FileChange } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import { stringIn, type JsonObject } from "../syntax/json/parse.js";
import { findModule } from "./doctypes/module.js";
import { Review } from "./doctypes/review.js";
import { writeBeside } from "./records/code-files.js";
import type { Draft, Home, RecordRequest, Subject } from "./records/draft.js";
import { homesOf, moduleGiven } from "./records/home.js";
import { KINDS } from "./records/kinds/index.js";
import { checkLinks } from "./records/links.js";
import { merged } from "./records/merge.js";
import { save } from "./records/save.js";
import { subjectOf } from "./records/subject.js";
import { validate } from "./records/validate.js";
import { readValues } from "./records/values.js";
import { removeRecord } from "./removals/record.js";

export function writeRecord(bench: Bench, request: RecordRequest): Change {
  if (request.remove) return removeRecord(bench, request);
  const { subject, change } = subjectOf(bench, request);
  assertArguments(subject, request);
  const [{ path, stored } = {}] = ship(change, subject, request);
  if (!path && !stored)
    change.note(
      subject.schema?.isSingle
        ? "It is a fixture: each migrate resets all of these settings on every site. To set one once, use add_patch."
        : "It is a fixture: each migrate overwrites what a site has made of it.",
    );
  return change;
}

function assertArguments({ type, name }: Subject, request: RecordRequest): void {
  for (const argument of ["server_code", "client_code"] as const) {
    if (request[argument] === undefined || KINDS.get(type)?.code?.includes(argument)) continue;
    const kinds = [...KINDS].flatMap(([each, { code }]) => (code?.includes(argument) ? each : []));
    throw new Refusal(`${argument} is only for a ${kinds.join(", ")}. A ${type}'s text goes in "values".`);
  }
  if (!isSameName(stringIn(request.values?.name) ?? name, name))
    throw new Refusal(`values.name: a record is not renamed here. Use add_patch, with frappe.rename_doc.`);
}

/** Writes the record in each place where the app keeps it. */
function ship(change: Change, subject: Subject, request: RecordRequest): Home[] {
  const review = new Review(subject.app.bench, change);
  const homes = homesOf(review, change, subject, request);
  for (const home of homes) {
    const name = stringIn(home.stored?.name) ?? subject.name;
    const given = readValues(review, subject, fieldValues(subject, home, request), home.stored);
    review.conclude(`${subject.type} ${name}`);
    write({ ...subject, ...home, name, review, change, request, given });
  }
  return homes;
}

/** The caller's values that are fields of the record. A standard record's module is that of its folder. */
function fieldValues({ app, type, schema }: Subject, { path, module }: Home, request: RecordRequest): JsonObject {
  const inFiles = (path ? KINDS.get(type)?.extensions : undefined) ?? [];
  const values = { ...request.values, ...Object.fromEntries(inFiles.map((key) => [key, undefined])) };
  const given = moduleGiven(request);
  const hasField = !schema || findField(schema, "module") !== undefined;
  if (given === undefined || (!hasField && (module ?? request.module))) return { ...values, module: undefined };
  return { ...values, module: module?.name ?? findModule(app.bench, given)?.name ?? given };
}

function write(start: Draft): void {
  const { review, change, app, type, name } = start;
  const kind = KINDS.get(type) ?? {};
  const draft = { ...start, given: kind.values?.(start) ?? start.given };
  const plain = merged(draft, kind);
  const record = kind.complete?.(draft, plain) ?? plain;
  const related = kind.related?.(draft, record) ?? [];
  validate(draft, record);
  checkLinks(draft, record, related);
  review.conclude(`${type} ${name}`);

  kind.files?.(draft, record);
  for (const extension of draft.path ? (kind.extensions ?? []) : []) {
    const text = stringIn(draft.request.values?.[extension]);
    if (text) writeBeside(draft, `.${extension}`, text);
  }
  // A browser keeps a page's files until the record is newer.
  const isForBrowser = ({ after }: FileChange): boolean => type === "Page" && !after.path.endsWith(".py");
  save(draft, record, change.files.some(isForBrowser));
  for (const each of related)
    ship(change, { app, type: each.doctype, name: each.name, schema: findDocType(app.bench, each.doctype) }, each);
}
