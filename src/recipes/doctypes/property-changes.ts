import { isSet } from "../../bench/schemas/doctype.js";
import { effectiveSchema, findField } from "../../bench/schemas/effective.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { KIND_FLAGS } from "../../framework/properties.js";
import { addField } from "../shared/fields.js";
import type { SchemaTarget } from "../../bench/target.js";
import { isSameValue, setProperty } from "../shared/properties.js";
import { impliedFields } from "./implied-fields.js";

/** By property: what is left to do once it is turned on, and off. */
const ADVICE: Readonly<Record<string, readonly [on: string, off: string]>> = {
  is_submittable: [
    "Existing documents become drafts, and only a role with the submit right can submit one.",
    "Existing submitted and cancelled documents stay locked.",
  ],
  has_web_view: [
    "For a web view, make the controller extend WebsiteGenerator and add templates/<doctype>.html: migrate does neither.",
    "If the controller extends WebsiteGenerator, make it extend Document again.",
  ],
};

/** Sets one property of the DocType, and adds the fields that it needs. */
export function changeProperty(change: Change, target: SchemaTarget, property: string, value: unknown): void {
  const { app, doctype, name } = target;
  const isNew = !doctype || !isSameValue(effectiveSchema(doctype).properties[property], value);
  if (Object.values<string>(KIND_FLAGS).includes(property)) {
    if (!isNew) return;
    throw new Refusal("It changes how the data is stored, which needs a patch. Create a DocType of that kind instead.");
  }
  setProperty(change, target, { property, value });
  for (const field of impliedFields(name, { [property]: value }, app.bench.version))
    if (!doctype || !findField(doctype, field.fieldname)) addField(change, target, field);
  const advice = ADVICE[property]?.[isSet(value) ? 0 : 1];
  if (isNew && advice) change.warn(advice);
}
