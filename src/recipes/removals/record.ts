import { dirname } from "node:path";
import type { Bench } from "../../bench/bench.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import {
  fixturesIn,
  isSameName,
  shippedBy,
  shippedOn,
  valuesOf,
  type Shipped,
} from "../../bench/schemas/shipped-records.js";
import { didYouMean } from "../../bench/spelling.js";
import { writableApp } from "../../bench/target.js";
import { Change } from "../../files/change.js";
import { slashed } from "../../files/paths.js";
import { outcomeOf, Refusal, unlessRefused } from "../../files/refusal.js";
import { scrub } from "../../framework/layout.js";
import { STANDARD_FLAGS } from "../../framework/record-import.js";
import { CONFIGURATION_RECORDS, DELETED_AS_ORPHANS } from "../../framework/removed-records.js";
import { removeAt } from "../../syntax/json/edit.js";
import { jsonValue, type JsonObject } from "../../syntax/json/parse.js";
import { block } from "../../syntax/python/code.js";
import { holds } from "../../syntax/python/position.js";
import { withoutElement } from "../../syntax/python/removal.js";
import { quote } from "../../syntax/python/strings.js";
import { itemsOf, textOf } from "../../syntax/python/values.js";
import { removeItem } from "../app-hooks/edits.js";
import { writePatch } from "../patches/write-patch.js";
import type { RecordRequest, Subject } from "../records/draft.js";
import { entriesFor } from "../records/fixtures/entries.js";
import { failingFilters, listsFor } from "../records/fixtures/filters.js";
import { subjectOf } from "../records/subject.js";
import { fieldnameFrom } from "../shared/fieldname.js";
import { hooksAfter } from "../shared/hooks-file.js";
import { usesOfRecord } from "./record-uses.js";
import { assertOnlyRemoves, judgeUses } from "./uses.js";

export function removeRecord(bench: Bench, request: RecordRequest): Change {
  assertOnlyRemoves(request, ["values", "server_code", "client_code", "imports", "fixture"]);
  const { app, type, name: given, schema } = subjectFor(bench, request);
  const change = new Change(app, `the removal of ${type} ${given}`);
  const all = shippedBy(app.files, app, type);
  const copies = all.filter((each) => isSameName(each.name, given));
  const other = shippedOn(app.files, bench, type).find((each) => each.app !== app && isSameName(each.name, given));
  const [first] = copies;
  if (!first && other)
    throw new Refusal(`It is ${other.app.name}'s, and migrate would bring it back. Disable it with add_patch.`, other);
  if (!first)
    return change.warn(
      `${app.name} ships no such record.${didYouMean(
        given,
        all.map(({ name }) => name),
      )}`,
    );

  const subject = { app, type, name: first.name, schema };
  // Later rows go first, so that the earlier ones keep their places.
  for (const copy of copies.toReversed()) {
    const json = jsonValue(change.view.open(copy.path));
    if (Array.isArray(json) && json.length > 1) change.edit(copy.path, (source) => removeAt(source, copy.jsonPath));
    else change.remove(copy.module ? dirname(copy.path) : copy.path);
  }
  const record = valuesOf(app.files, first);
  const hooks = copies.some(({ isFixture }) => isFixture) && outcomeOf(() => hooksAfter(change, app));
  if (hooks instanceof Refusal)
    change.warn(`${bench.at({ path: app.hooksFile })} does not parse, so its fixtures filter is left as it is.`);
  else if (hooks) leaveFilters(change, subject, record);
  if (other) return change.note(`${bench.at(other)} ships it too, so sites keep it.`);
  judgeUses(change, bench, `${type} ${first.name}`, usesOfRecord(change, subject, copies), request.force);
  takeOffSites(change, subject, first, record);
  return change;
}

/** A fixture may be of a DocType that is not on the bench. */
function subjectFor(bench: Bench, request: RecordRequest): Subject {
  const found = outcomeOf(() => subjectOf(bench, request));
  if (!(found instanceof Refusal)) return found.subject;
  const [app, type] = [unlessRefused(() => writableApp(bench, request.app)), request.doctype.trim()];
  if (!app || findDocType(bench, type) || fixturesIn(app.files, app, type).length === 0) throw found;
  return { app, type, name: request.name.trim(), schema: undefined };
}

/** Takes the name out of the `fixtures` hook, with an entry that listed no other. */
function leaveFilters(change: Change, { app, type, name }: Subject, record: JsonObject): void {
  const entries = (): ReturnType<typeof entriesFor> => entriesFor(app, hooksAfter(change, app), type);
  for (let index = entries().length - 1; index >= 0; index--) {
    const entry = entries()[index];
    if (!entry || failingFilters(entry.value, record).length > 0) continue;
    const names = listsFor(entry.value, "name").flatMap(itemsOf);
    const node = names.find((each) => textOf(each) === name)?.node;
    const isForItAlone = names.length < 2 && failingFilters(entry.value, { ...record, name: "\0" }).length > 0;
    if (isForItAlone && !change.view.isFile(entry.path))
      removeItem(change, app, { hook: "fixtures", keys: [], value: entry.value });
    else if (node && names.length > 1 && holds(entry.value.node, node))
      change.edit(app.hooksFile, () => withoutElement(node));
    else
      change.note(
        `The fixtures entry at ${app.bench.at(entry.value.node)} still takes it: an export from a site that has the record brings it back.`,
      );
  }
}

function takeOffSites(
  change: Change,
  { app, type, name }: Subject,
  { isFixture, path }: Shipped,
  record: JsonObject,
): void {
  if (!CONFIGURATION_RECORDS.includes(type)) {
    change.note(
      `Sites keep this ${type}: migrate deletes no fixture, and their data may link to it. To delete it there, use add_patch.`,
    );
    return;
  }
  const [flag = "", yes] = STANDARD_FLAGS.get(type) ?? [];
  if (!isFixture && app.bench.version >= 16 && DELETED_AS_ORPHANS.includes(type) && record[flag] === yes) {
    change.requires("migrate").note("Migrate deletes it from each site, now that its file is gone.");
    return;
  }
  // Fixtures are imported after patches, but a standard record that is shipped again would be deleted for good.
  const isBack = `if os.path.exists(frappe.get_app_path(${quote(app.name)}, ${quote(slashed(app.packageDir, path))}))`;
  const deletion = `frappe.delete_doc(${quote(type)}, ${quote(name)}, force=True, ignore_missing=True)`;
  writePatch(change, app, {
    name: ["delete", fieldnameFrom(name), scrub(type)].filter(Boolean).join("_"),
    section: "post_model_sync",
    code: isFixture ? deletion : `${block(isBack, "return")}\n\n${deletion}`,
    imports: isFixture ? [] : ["import os"],
    ifTaken: "repeat",
  });
  change.note(
    "Migrate would leave it on sites, so the patch deletes it there, with whatever a site has changed in it.",
  );
}
