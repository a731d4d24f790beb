import type { App } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { shippedBy, type NewRow } from "./rows.js";

/** The app as it would be with one more edit. */
function appWith(change: Change, app: App, edited: Source): App {
  return app.bench.through(change.view.with([edited])).app(app.name);
}

/** Makes an edit if the app then ships this row, and is otherwise as it was. */
export function addIfAlone(change: Change, app: App, row: NewRow, edited: Source): boolean {
  const now = unlessRefused(() => shippedBy(appWith(change, app, edited))) ?? [];
  const { fieldname, field_name, property } = row.values;
  const isThere = now.some(
    (each) =>
      each.doctype === row.doctype && each.fieldname === (fieldname ?? field_name) && each.property === property,
  );
  if (!isThere || now.length !== shippedBy(app).length + 1) return false;
  change.requires("migrate").edit(edited.path, (source) => source.withText(edited.text));
  return true;
}
