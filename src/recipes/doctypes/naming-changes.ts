import { docEventsOf } from "../../bench/apps/hooks.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { effectiveSchema, findField } from "../../bench/schemas/effective.js";
import { textIn } from "../../bench/validation/fault.js";
import { definesMethod } from "../../bench/validation/methods.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { choicesOf, hasColumn } from "../../framework/fieldtypes.js";
import { namingFieldOf, namingFormOf, SERIES_FIELD, skipsAutonameHook } from "../../framework/naming.js";
import { addField } from "../shared/fields.js";
import type { KnownTarget } from "../../bench/target.js";
import { setProperty } from "../shared/properties.js";
import { seriesField, type Naming } from "./given-naming.js";

/** Sets how new documents are named, with the field that the form needs. */
export function setNaming(change: Change, target: KnownTarget, naming: Naming): void {
  const { doctype } = target;
  const current = textIn(effectiveSchema(doctype).properties.autoname);
  if (current !== naming.autoname) {
    mindNameColumn(change, target, current, naming);
    warnOfScript(change, doctype, naming);
  }
  setProperty(change, target, { property: "autoname", value: naming.autoname });
  setProperty(change, target, { property: "naming_rule", value: naming.naming_rule });

  const namingField = findField(doctype, namingFieldOf(naming.autoname) ?? "");
  if (namingField && hasColumn(namingField.fieldtype)) {
    setProperty(change, target, { fieldname: namingField.fieldname, property: "unique", value: 1 });
    if (doctype.app === target.app)
      setProperty(change, target, { fieldname: namingField.fieldname, property: "search_index", value: 0 });
  }
  if (naming.kind === "series") setSeries(change, target, naming.series);
}

function setSeries(change: Change, target: KnownTarget, series: readonly string[]): void {
  const { doctype, name } = target;
  const existing = findField(doctype, SERIES_FIELD);
  if (!existing) {
    // The default fills the mandatory field in the documents that are already there.
    const field = seriesField(name, series);
    addField(change, target, { ...field, default: choicesOf(field)[0] }, doctype.fields[0]?.fieldname);
  } else if (series.length > 0) {
    setProperty(change, target, { fieldname: SERIES_FIELD, property: "options", value: series.join("\n") });
    if (existing.default && !series.includes(textIn(existing.default)))
      setProperty(change, target, { fieldname: SERIES_FIELD, property: "default", value: series[0] });
  }
}

cite("core/doctype/doctype/doctype.py", "def validate_autoincrement_autoname");
/** These two forms give the `name` column a type of its own. */
function mindNameColumn(change: Change, { app, doctype }: KnownTarget, current: string, naming: Naming): void {
  const typed = [namingFormOf(current)?.kind, naming.kind].find((kind) => kind === "autoincrement" || kind === "uuid");
  if (!typed || (typed === "uuid" && app.bench.version < 16)) return;
  const what = `A change to or from ${typed} naming alters the name column`;
  if (doctype.app !== app) throw new Refusal(`${what}, which only ${doctype.app.name} can do.`);
  change.warn(
    `${what}, and migrate cannot be relied on for that. On a site that already has the table, make this change in the desk while the table is empty.`,
  );
}

function warnOfScript(change: Change, { bench, name }: DocType, { kind }: Naming): void {
  const hasHandler = docEventsOf(bench, name).some(({ event }) => event === "autoname");
  const hasMethod = hasHandler || definesMethod(bench, name, "autoname");
  if (kind === "script" && hasMethod === false)
    change.warn("Documents get random names until there is an autoname method. Add one with add_controller_hook.");
  else if (hasMethod && kind !== "script" && !skipsAutonameHook(kind))
    change.warn(`${name} has an autoname method, which runs first: this naming applies only where that sets no name.`);
}
