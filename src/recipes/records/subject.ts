import type { App, Bench } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType, matchDocType } from "../../bench/schemas/doctypes.js";
import { usesOfChild } from "../../bench/schemas/effective.js";
import { fixturesIn } from "../../bench/schemas/shipped-records.js";
import { looseKey } from "../../bench/spelling.js";
import { targetOf, writableApp } from "../../bench/target.js";
import { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { DEFAULT_LENGTH } from "../../framework/fieldtypes.js";
import { BUILT_IN_RECORDS, STANDARD_RECORDS } from "../../framework/record-files.js";
import { APP_LEVEL_RECORDS } from "../../framework/record-import.js";
import { RECORD_KINDS } from "../../framework/records.js";
import type { RecordRequest, Subject } from "./draft.js";
import { findModule } from "../doctypes/module.js";

const FIELDS = "Use update_doctype, which adds and changes fields on any app's DocType, where this app keeps them.";
const PERMISSIONS = 'Use update_doctype with "permissions". One such row alone would replace all the others.';

/** The records that other tools write. */
const ELSEWHERE = new Map([
  ["DocType", "Use create_doctype or update_doctype."],
  ["DocField", FIELDS],
  ["Custom Field", FIELDS],
  ["Property Setter", "Use update_doctype, which sets properties of any app's DocType and of its fields."],
  ["DocPerm", PERMISSIONS],
  ["Custom DocPerm", PERMISSIONS],
  ["Module Def", 'A module is a line of modules.txt. Pass a new "module" to create_doctype or write_record.'],
  ["Scheduled Job Type", "Use add_app_hook with scheduler_events: migrate deletes a job that no hook names."],
]);

const FRAPPE_KINDS = [
  ...STANDARD_RECORDS,
  ...RECORD_KINDS.keys(),
  ...Object.keys(BUILT_IN_RECORDS),
  ...ELSEWHERE.keys(),
];

/** The record's DocType and name as Frappe spells them, and a change in the app that is to ship it. */
export function subjectOf(bench: Bench, request: RecordRequest): { subject: Subject; change: Change } {
  const appName = request.app ?? (bench.home ? undefined : findModule(bench, request.module)?.app.name);
  const known = unseenKind(bench, request.doctype);
  const target = known ? undefined : targetOf(bench, { doctype: request.doctype, app: appName });
  const [type, schema] = [known ?? target?.name ?? "", target?.doctype];
  const app = target?.app ?? writableApp(bench, appName);
  assertWritable(app, type, schema);
  const name = schema?.isSingle ? type : request.name.trim();
  if (!schema?.isSingle) assertName(type, name);

  const title = schema?.isSingle ? type : `${type} ${name}`;
  const change = target?.change(title) ?? new Change(app, title);
  if (known)
    change.warn(`Frappe's ${type} DocType cannot be seen, so the fields, options and links were taken on trust.`);
  return { subject: { app, type, name, schema }, change };
}

/** One of Frappe's own kinds, where its source is not at hand. */
function unseenKind(bench: Bench, given: string): string | undefined {
  if (matchDocType(bench, given) || findDocType(bench, "DocField")) return undefined;
  const kinds = [...FRAPPE_KINDS, ...(bench.version >= 16 ? APP_LEVEL_RECORDS : [])];
  return kinds.find((kind) => looseKey(kind) === looseKey(given));
}

cite("model/naming.py", "def is_autoincremented");
function assertWritable(app: App, type: string, schema: DocType | undefined): void {
  const isHabit = type === "Custom DocPerm" && fixturesIn(app.files, app, type).length > 0;
  const advice = isHabit ? undefined : ELSEWHERE.get(type);
  if (advice) throw new Refusal(`write_record does not write a ${type}. ${advice}`);
  if (type === "*") throw new Refusal('doctype: name the kind of record, such as "Report".');
  if (schema?.isChild) {
    const uses = usesOfChild(app.bench, type).map(({ parent, field }) => `"${field.fieldname}" of a ${parent}`);
    const where = uses.slice(0, 4).join(", or ") || "a table of its parent";
    throw new Refusal(`${type} is a child table, whose rows are shipped with their parent. Pass them in ${where}.`);
  }
  if (schema?.isVirtual) throw new Refusal(`${type} is virtual: it has no table that a record could be imported to.`);
  if (schema?.json.autoname === "autoincrement")
    throw new Refusal(
      `${type} numbers its records itself, so each migrate would add this one again. Insert it with add_patch.`,
    );
}

cite("model/naming.py", "def validate_name");
function assertName(type: string, name: string): void {
  if (!name || name.length > DEFAULT_LENGTH) throw new Refusal(`name: it must have 1 to ${DEFAULT_LENGTH} characters.`);
  if (/[<>\p{Cc}]/u.test(name)) throw new Refusal("name: Frappe takes no <, > or control character in a name.");
  if (name === type || name.startsWith(`New ${type}`))
    throw new Refusal(`name: Frappe refuses a ${type} that is named "${type}", or whose name begins "New ${type}".`);
}
