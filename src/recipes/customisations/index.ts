import type { App } from "../../bench/bench.js";
import type { Origin } from "../../bench/schemas/rows.js";
import { runsOn, updatesFieldsOnMigrate } from "../../bench/schemas/setup-runs.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { appendUnder, setKey } from "../../syntax/json/edit.js";
import type { Literal } from "../../syntax/python/literal.js";
import { bestEntry, moduleWanted } from "../records/fixtures/hook.js";
import { editCustomFile, editSyncedFile } from "../shared/custom-file.js";
import { putFixture } from "../shared/fixture-file.js";
import { hooksAfter } from "../shared/hooks-file.js";
import { addToNewCode } from "./first-code.js";
import { usualModule, usualStore } from "./habit.js";
import { addToCode, withValue } from "./in-code.js";
import { addToData } from "./in-data.js";
import type { NewRow, Shipped, Store, StoreTarget } from "./rows.js";
import { addPatchStep, creationOf, updateOf } from "./site-patch.js";

/** Ships a new row where the caller says, else where the app keeps its like. `target` is as the change has left it. */
export function addRow(change: Change, { app, store: chosen }: StoreTarget, row: NewRow): Store {
  const { type, doctype, name, values } = row;
  const store = chosen ?? usualStore(app, row);
  if (store === "fixtures") putFixture(change, app, { ...moduleFor(change, app, row), ...values, doctype: type, name });
  else if (store === "code" && addToCode(change, app, row)) return store;
  else if (store === "data" && addToData(change, app, row)) return store;
  else if (chosen === "code") addToNewCode(change, app, row);
  else if (chosen === "data")
    throw new Refusal(`No JSON file that the hooks of ${app.name} load can take a ${type}. Choose another store.`);
  else {
    const key = type === "Custom Field" ? "custom_fields" : "property_setters";
    editCustomFile(change, app, doctype, (source) => appendUnder(source, key, { ...values, name }));
    if (store !== "custom")
      change.note(
        `The app's ${store} has no plain place for this ${type}, so it is in custom/, which migrate applies.`,
      );
    return "custom";
  }
  return store;
}

/** A filter of the `fixtures` hook that asks for a module has the last word. */
function moduleFor(change: Change, app: App, row: NewRow): { module?: string } {
  const record = { ...row.values, doctype: row.type, name: row.name };
  const entry = bestEntry(app, hooksAfter(change, app), record);
  const module = entry && moduleWanted(app, entry.value, record) ? undefined : usualModule(app, row);
  return module ? { module } : {};
}

/** Sets one key of a row where it is written. False for code that cannot be edited for this row alone. */
export function editRow(change: Change, row: Shipped, key: string, value: Literal): boolean {
  const { origin } = row;
  if (origin.kind === "code") {
    const edited = withValue(row, key, value);
    if (edited) change.requires("migrate").edit(origin.path, (source) => source.withText(edited.text));
    return edited !== undefined;
  }
  setInJson(change, origin, key, value);
  return true;
}

export function setInJson(
  change: Change,
  origin: Exclude<Origin, { kind: "code" }>,
  key: string,
  value: unknown,
): void {
  const { app, path, jsonPath } = origin;
  if (origin.kind === "custom") editSyncedFile(change, app, path, (source) => setKey(source, jsonPath, key, value));
  else change.requires("migrate").edit(path, (source) => setKey(source, jsonPath, key, value));
}

/** Takes an edit of a Custom Field to the sites that have it, where migrate would not. */
export function patchField(
  change: Change,
  { origin, doctype, fieldname = "" }: Shipped,
  key: string,
  value: Literal,
): void {
  if (needsPatch(origin, key)) addPatchStep(change, origin.app, doctype, updateOf(doctype, fieldname, key, value));
}

export function needsPatch(origin: Origin, key: string): boolean {
  if (origin.kind === "custom" || origin.kind === "fixture") return false;
  return key === "fieldtype" || !runsOn("migrate", origin) || !updatesFieldsOnMigrate(origin.app);
}

/** The same for a Property Setter. Many apps pass over one that exists, even on migrate. */
export function patchSetter(change: Change, { origin }: Shipped, row: NewRow): void {
  if (origin.kind === "code" || origin.kind === "data") addPatchStep(change, origin.app, row.doctype, creationOf(row));
}
