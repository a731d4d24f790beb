import { customFieldsOf, propertySettersOf } from "../../../bench/schemas/customisations.js";
import type { Field } from "../../../bench/schemas/doctype.js";
import { isSyncedByFrappe, type Origin } from "../../../bench/schemas/rows.js";
import type { SchemaTarget } from "../../../bench/target.js";
import type { Change } from "../../../files/change.js";
import { outcomeOf, Refusal, unlessRefused } from "../../../files/refusal.js";
import { Source } from "../../../files/source.js";
import { removeItems } from "../../../syntax/json/edit.js";
import { stringIn } from "../../../syntax/json/parse.js";
import { isMadeOnce } from "../../shared/patch-history.js";
import { setInRow, setProperty } from "../../shared/properties.js";

/** The app's Custom Fields that follow a field take its place, and the app's `field_order` forgets it. */
export function closeGap(change: Change, target: SchemaTarget, removed: Field): void {
  const { app, name, doctype } = target;
  const { fieldname } = removed;
  const isOurs = ({ origin }: { readonly origin: Origin }): boolean => origin.app === app;
  const index = doctype?.fields.indexOf(removed) ?? -1;
  const previous = (index < 0 ? stringIn(removed.insert_after) : doctype?.fields[index - 1]?.fieldname) ?? "";
  for (const { field, origin } of customFieldsOf(app.bench, name).filter(isOurs)) {
    if (field.insert_after !== fieldname || isMadeOnce(origin)) continue;
    if (isSyncedByFrappe(origin)) setInRow(change, origin, "insert_after", previous);
    else {
      const setting = { fieldname: field.fieldname, property: "insert_after", value: previous };
      const outcome = outcomeOf<unknown>(() => {
        setProperty(change, target, setting);
      });
      if (outcome instanceof Refusal) change.warn(`${field.fieldname} follows ${fieldname}, and will now go last.`);
    }
  }

  for (const { property, value, origin } of propertySettersOf(app.bench, name).filter(isOurs)) {
    if (property !== "field_order" || typeof value !== "string") continue;
    const order = unlessRefused(() => removeItems(new Source(origin.path, value), [], (each) => each === fieldname));
    if (order && order.text !== value) setInRow(change, origin, "value", order.text);
  }
}
