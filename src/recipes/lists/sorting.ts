import { Refusal } from "../../files/refusal.js";
import { setProperty } from "../shared/properties.js";
import { storedField } from "./fields.js";
import type { ListPlan } from "./request.js";

/** Frappe reads no `order_by` from a list script: the order is a property of the DocType. */
export function sortBy({ change, target }: ListPlan, orderBy: string): void {
  const parts = /^(?:`[^`]+`\.)?`?([^\s`,]+)`?(?:\s+(asc|desc))?$/i.exec(orderBy);
  const [, fieldname, direction = "asc"] = parts ?? [];
  if (!fieldname)
    throw new Refusal(`order_by takes one field and a direction, such as "modified desc": a list sorts by one.`);
  storedField(target.doctype, fieldname, "order_by");
  setProperty(change, target, { property: "sort_field", value: fieldname });
  setProperty(change, target, { property: "sort_order", value: direction.toUpperCase() });
  change.note(
    "Frappe ignores order_by in a list script, so sort_field and sort_order are set. A user who has opened the list keeps their saved order.",
  );
}
