import type { App } from "../../bench/bench.js";
import { timestamp } from "../../bench/modified.js";
import { fixturesIn, recordAt } from "../../bench/schemas/shipped-records.js";
import type { Change } from "../../files/change.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { insertItem, setKey } from "../../syntax/json/edit.js";
import { jsonValue, stringIn, type JsonPath } from "../../syntax/json/parse.js";
import { printJson, SORTED_STYLE } from "../../syntax/json/print.js";
import { entriesFor } from "../records/fixtures/entries.js";
import {
  bestEntry,
  declare,
  fileOfNewEntry,
  moduleWanted,
  widenEntry,
  type Fixture,
} from "../records/fixtures/hook.js";
import { warnOfByteOrderMark } from "./byte-order-mark.js";
import { hooksAfter } from "./hooks-file.js";

export type { Fixture };

export interface FixturePlace {
  readonly path: string;
  readonly jsonPath: JsonPath;
}

/** Edits the record at `jsonPath`. */
type RecordEdit = (source: Source, jsonPath: JsonPath) => Source;

/** Ships a record as a fixture. If the app has one of this DocType and name, these keys are set and the rest stay. */
export function putFixture(change: Change, app: App, record: Fixture): FixturePlace {
  const given = Object.entries(record).filter(([key, value]) => value !== undefined && key !== "modified");
  return editFixture(change, app, record, (source, jsonPath) =>
    given.reduce((each, [key, value]) => setKey(each, jsonPath, key, value), source),
  );
}

/**
 * Edits a fixture, which starts as `initial` where the app has none of that DocType and name. A change raises its
 * `modified`. The `fixtures` hook is kept in step, so that the next export-fixtures keeps the record.
 */
export function editFixture(
  change: Change,
  app: App,
  initial: Fixture,
  edit: RecordEdit = (each) => each,
): FixturePlace {
  const { doctype, name } = initial;
  const find = (): FixturePlace | undefined =>
    fixturesIn(change.view, app, doctype).findLast((each) => each.name === name);
  const known = find();
  const place = known ?? append(change, app, initial);
  const { path, jsonPath } = place;
  const recordIn = (source: Source): Fixture => ({ ...recordAt(source, jsonPath), doctype, name });

  const hooks = hooksAfter(change, app);
  const entries = entriesFor(app, hooks, doctype);
  // An export leaves a file of any other name alone, so a record that is there already needs no filter.
  const entry = entries.find((each) => each.path === path) ?? (known ? undefined : bestEntry(app, hooks, initial));
  change.requires("migrate").edit(path, (source) => {
    warnOfByteOrderMark(change, app, source);
    let edited = edit(source, jsonPath);
    const module = entry && moduleWanted(app, entry.value, recordIn(edited));
    if (module) edited = setKey(edited, jsonPath, "module", module);
    const modified = stringIn(recordIn(edited).modified);
    return edited === source || !known ? edited : setKey(edited, jsonPath, "modified", timestamp(modified));
  });

  if (entry) widenEntry(change, app, entry, recordIn(change.view.open(path)));
  else if (entries.length === 0 && path === fileOfNewEntry(app, hooks, doctype)) {
    const names = fixturesIn(change.view, app, doctype).flatMap((each) => (each.path === path ? each.name : []));
    declare(change, app, doctype, [...new Set(names)]);
  }
  return place;
}

cite("core/doctype/data_import/data_import.py", "def export_json");
function append(change: Change, app: App, record: Fixture): FixturePlace {
  const { doctype } = record;
  const hooks = hooksAfter(change, app);
  const exported = bestEntry(app, hooks, record)?.path;
  const kept = exported && change.view.isFile(exported) ? exported : fixturesIn(change.view, app, doctype).at(-1)?.path;
  const path = kept ?? exported ?? fileOfNewEntry(app, hooks, doctype);
  const whole = { docstatus: 0, modified: timestamp(), ...record };
  let index = 0;
  change.edit(path, (source) => {
    const json = source.text.trim() ? jsonValue(source) : [];
    if (Array.isArray(json)) index = json.length;
    return Array.isArray(json) && index === 0
      ? source.withText(printJson([whole], { ...SORTED_STYLE, escapes: false }) + (/\n$/.test(source.text) ? "\n" : ""))
      : insertItem(source, [], whole);
  });
  return { path, jsonPath: [index] };
}
