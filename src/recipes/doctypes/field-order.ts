import { orderedFields } from "../../bench/schemas/doctype.js";
import { fieldnamesOf } from "../../bench/schemas/effective.js";
import type { KnownTarget } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { setKey } from "../../syntax/json/edit.js";
import { jsonObject } from "../../syntax/json/parse.js";
import { editSchema } from "../shared/own-schema.js";
import { setProperty } from "../shared/properties.js";
import { setterOrder } from "./display-order.js";

const ONE_FIELD = "To move one field, give it insert_after in change_fields.";

/** Orders all of a DocType's fields: in the app's own schema, else by the Property Setter that Customize Form writes. */
export function setFieldOrder(change: Change, target: KnownTarget, given: unknown): void {
  const { app, doctype, name } = target;
  const order = namesIn(given);
  const own = doctype.fields.map(({ fieldname }) => fieldname);
  const left = own.filter((each) => !order.includes(each));
  const isOwn = doctype.app === app;
  const known = isOwn ? own : fieldnamesOf(doctype);
  const unknown = order.filter((each) => !known.includes(each));
  if (left.length > (isOwn ? 0 : own.length / 2))
    throw new Refusal(`It must list all the fields, and lacks ${left.slice(0, 8).join(", ")}. ${ONE_FIELD}`);
  if (isOwn && unknown.length > 0) throw new Refusal(`The schema of ${name} has no ${unknown.join(", ")}.`);
  if (unknown.length > 0) change.warn(`field_order: no app here gives ${name} ${unknown.join(", ")}.`);

  if (isOwn)
    editSchema(change, doctype, (source) => {
      const shown = orderedFields(jsonObject(source)).map(({ fieldname }) => fieldname);
      return shown.join() === order.join() ? source : setKey(source, [], "field_order", order);
    });
  if (isOwn && !setterOrder(doctype)) return;
  const value = `[${order.map((each) => JSON.stringify(each)).join(", ")}]`;
  setProperty(change, target, { property: "field_order", value });
  if (!setterOrder(doctype))
    change.warn(
      `A field_order Property Setter replaces an order that a site gave ${name} in Customize Form, and later moves by ${doctype.app.name} will not show.`,
    );
}

/** A list, or the JSON text that a Property Setter holds. */
function namesIn(given: unknown): string[] {
  const items: unknown[] = Array.isArray(given)
    ? given
    : typeof given === "string"
      ? given.split(/[\s,"[\]]+/).filter(Boolean)
      : [];
  const names = items.filter((each) => typeof each === "string");
  if (names.length === 0 || new Set(names).size < items.length)
    throw new Refusal(`Give a list of fieldnames, each once. ${ONE_FIELD}`);
  return names;
}
