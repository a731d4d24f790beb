import type { Module } from "../../bench/bench.js";
import {
  isAppLevel,
  isSameName,
  isSynced,
  shippedBy,
  shippedOn,
  standardPath,
  valuesOf,
} from "../../bench/schemas/shipped-records.js";
import type { Shipped } from "../../bench/schemas/shipped-records.js";
import { looseKey } from "../../bench/spelling.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { commonest } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { RECORD_MODULES } from "../../framework/record-files.js";
import { EXPORTED_AS_FIXTURES, NEVER_FIXTURES, STANDARD_FLAGS } from "../../framework/record-import.js";
import { isLike } from "../../framework/record-keys.js";
import { jsonValue, stringIn } from "../../syntax/json/parse.js";
import { moduleFor } from "../doctypes/module.js";
import type { Review } from "../doctypes/review.js";
import { doctypeAbout, type Home, type RecordRequest, type Subject } from "./draft.js";

/** How an app adds to another app's record without owning it. */
const WAYS_ROUND = new Map([
  ["Report", "For other columns or filters, write a Report of your own whose server_code calls that one's execute()."],
  ["Workspace", 'Write a Workspace of your own, with that one as its "parent_page".'],
  ["Print Format", "Write one under another name, and make it default_print_format with update_doctype."],
  ["Notification", "Write one under another name, and switch that one off with add_patch."],
  ["Page", "Add a script to it with add_app_hook and page_js."],
  ["Web Form", "Add a script to it with add_app_hook and webform_include_js, or write one under another name."],
]);

/** Each place where the app has the record already, or else the place for a new one. */
export function homesOf(review: Review, change: Change, subject: Subject, request: RecordRequest): Home[] {
  const { app, type, name } = subject;
  const { view } = change;
  const namesakes = shippedOn(view, app.bench, type).filter((each) => isSameName(each.name, name));
  const own = namesakes.filter((each) => each.app === app);
  for (const other of namesakes.filter((each) => each.app !== app)) {
    if (!other.isFixture && own.length === 0) {
      const way = WAYS_ROUND.get(type) ?? "Write one under another name.";
      const reason = `${type} ${other.name} is a standard record of ${other.app.name}, and a copy in ${app.name} would hide that app's updates.`;
      throw new Refusal(`${reason} ${way}`, other);
    }
    change.warn(`${app.bench.at(other)} ships ${type} ${name} too. A site has whichever is imported last.`);
  }
  if (own.length === 0) return [newHome(review, change, subject, request)];

  const copies = own.filter((each) => !each.isFixture || each === own.at(-1));
  if (copies.length > 1) change.note(`${app.name} ships this record in ${copies.length} files, which are kept alike.`);
  for (const copy of copies) assertStays(copy, request, copies.length);
  return copies.map((copy) => ({
    path: copy.isFixture ? undefined : copy.path,
    module: copy.module,
    stored: valuesOf(view, copy),
  }));
}

function assertStays(copy: Shipped, request: RecordRequest, count: number): void {
  const module = moduleGiven(request);
  if (count === 1 && request.fixture === !copy.isFixture)
    throw new Refusal(`The record is kept here, and is not moved. Leave out "fixture".`, copy);
  if (copy.module && module !== undefined && looseKey(module) !== looseKey(copy.module.name))
    throw new Refusal(`The record is in ${copy.module.name}. Leave out "module", or move its folder first.`, copy);
}

export function moduleGiven({ module, values }: RecordRequest): string | undefined {
  return module ?? stringIn(values?.module);
}

function newHome(review: Review, change: Change, subject: Subject, request: RecordRequest): Home {
  const { app, type, name } = subject;
  const peers = shippedBy(change.view, app, type);
  if (isFixture(subject, request, peers)) return {};
  const isImported = RECORD_MODULES.has(type) || NEVER_FIXTURES.includes(type);
  const [unfit] = (isImported ? /[./\\:*?"|]/ : /^\.|[/\\:*?"|]/).exec(name) ?? [];
  if (unfit) {
    const use = isImported ? "a folder and a Python module" : "a folder";
    throw new Refusal(`name: a standard ${type}'s name is also that of ${use}, which cannot have ${unfit} in it.`);
  }
  const module = isAppLevel(app.bench, type) ? undefined : moduleOf(review, subject, request, peers);
  const path = standardPath(app, type, name, module);
  const taken = change.view.read(path);
  if (taken) {
    jsonValue(taken);
    throw new Refusal(
      `This file holds another record, whose name gives the same path. Use that name, or another.`,
      taken,
    );
  }
  return { path, module };
}

cite("model/sync.py", "def remove_orphan_entities", { since: 16 });
function isFixture({ app, type }: Subject, request: RecordRequest, peers: readonly Shipped[]): boolean {
  const { bench } = app;
  if (!isSynced(bench, type)) {
    if (request.fixture === false)
      throw new Refusal(`Migrate reads no ${type} from a module's folder, only from fixtures. Leave out "fixture".`);
    return true;
  }
  const [key = "", , no] = STANDARD_FLAGS.get(type) ?? [];
  const flag = request.values?.[key];
  const isDisowned = flag !== undefined && isLike({ flag }, { flag: [no === 0 ? "" : String(no)] });
  const wanted = request.fixture ?? (isDisowned || undefined);
  // From v16 migrate deletes a public workspace, a sidebar or an icon that has no file of its own.
  if (NEVER_FIXTURES.includes(type) || isAppLevel(bench, type) || (type === "Workspace" && bench.version >= 16)) {
    if (wanted) throw new Refusal(`A ${type} does not work as a fixture on this Frappe. Let it be a standard record.`);
    return false;
  }
  if (wanted !== undefined) return wanted;
  if (peers.length === 0) return EXPORTED_AS_FIXTURES.includes(type);
  const needsModule = RECORD_MODULES.has(type) && request.server_code !== undefined;
  return !needsModule && peers.every((each) => each.isFixture);
}

/** The one that was asked for, else that of the record's DocType, else the one with most of the app's like records. */
function moduleOf(review: Review, subject: Subject, request: RecordRequest, peers: readonly Shipped[]): Module {
  const { app, name } = subject;
  const given = moduleGiven(request);
  const about = doctypeAbout(subject, request.values ?? {});
  const usual =
    (about?.app === app ? about.module : undefined) ??
    app.modules.find((each) => looseKey(each.name) === looseKey(name)) ??
    commonest(peers.map(({ module }) => module));
  return (given === undefined ? usual : undefined) ?? moduleFor(review, app, given);
}
