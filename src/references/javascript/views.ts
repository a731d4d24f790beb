import type { Node } from "@babel/types";
import { itemsUnder, membersBehind } from "../../bench/scripts/list-fields.js";
import { listSettingsIn } from "../../bench/scripts/list-settings.js";
import { NOT_FETCHED, NOT_IN_USE, REFUSED } from "../../framework/desk-api.js";
import { assignedValue } from "../../syntax/javascript/assignments.js";
import { constantOf } from "../../syntax/javascript/bindings.js";
import { entryOf } from "../../syntax/javascript/expressions.js";
import { dottedName, endOf, keyOf, nodesOf, parentOf, startOf, type Member } from "../../syntax/javascript/parse.js";
import { entriesOf, itemsOf, wordOf, type Word } from "../../syntax/javascript/values.js";
import { exactly, type DocTypes } from "../reference.js";
import { wordsOf, type Collector } from "./collector.js";
import { typeOf } from "./infer/expressions.js";
import { doctypesOfList } from "./infer/handlers.js";
import { collectColumnsIn, collectFilterRow, filteredBy } from "./queries.js";

// The settings of list, calendar and tree views and of grids, and the steps of a tour.

const BY_DOCTYPE = ["frappe.listview_settings", "frappe.views.calendar", "frappe.treeview_settings", "frappe.tour"];
const CONDITION = /(?<=^|\|)(?<field>\w+),(?:\s*(?:=|!=)\s*,\s*(?<value>[^|,]+)(?=\||$))?/dg;

export function collectLists(found: Collector): void {
  for (const list of listSettingsIn(found.script.source)) {
    const doctypes = doctypesOfList(found.script, list);
    for (const at of itemsUnder(list, "add_fields"))
      for (const word of wordsOf(at))
        collectColumnsIn(found, word, doctypes, { at, via: "listview.add_fields", outcome: NOT_FETCHED });
    for (const at of itemsUnder(list, "filters"))
      collectFilterRow(found, at, doctypes, { at, via: "listview.filters", outcome: REFUSED });
    for (const { key, value } of list.settings) {
      if (key === "get_indicator") collectIndicator(found, constantOf(value), doctypes);
      for (const { node } of key === "formatters" ? membersBehind(value) : [])
        found.field(wordOf(node), doctypes, { at: node, via: "listview.formatters", outcome: NOT_IN_USE });
    }
  }
}

/** `frappe.views.calendar["Event"]` and its like, and what is assigned to it. */
export function collectViewSettings(found: Collector, slot: Member): void {
  const [via = "", word] = [dottedName(slot.object), wordOf(slot)];
  if (!word || !BY_DOCTYPE.includes(via) || /^[a-z]/.test(word.name)) return;
  const site = { at: slot, via: via.replace("frappe.listview_settings", "listview.settings"), outcome: NOT_IN_USE };
  found.doctype(word, site);
  if (via === "frappe.listview_settings") return;
  // The app's own method gives these views their rows, so a name in them need not be a field.
  const names = entriesOf(assignedValue(slot)).flatMap(({ key, value }): Node[] => {
    if (key === "field_map") return entriesOf(value).map((entry) => entry.value);
    if (key !== "fields" && key !== "filters") return key === "order_by" ? [value] : [];
    return itemsOf(value).map((item) => entriesOf(item).find((entry) => entry.key === "fieldname")?.value ?? item);
  });
  const steps = itemsOf(assignedValue(slot)).flatMap((step) => entryOf(step, "fieldname") ?? []);
  for (const name of [...names, ...steps].flatMap(wordsOf)) found.existingField(name, exactly(word.name), site);
}

/** `grid.editable_fields = [{ fieldname }]`. */
export function collectGridColumns(found: Collector, slot: Member): void {
  const grid = keyOf(slot) === "editable_fields" ? typeOf(found.script, slot.object) : undefined;
  if (grid?.kind !== "grid") return;
  for (const word of itemsOf(assignedValue(slot)).flatMap((column) => wordsOf(entryOf(column, "fieldname"))))
    found.existingField(word, grid.doctypes, { at: slot, via: "grid.editable_fields", outcome: NOT_IN_USE });
}

/** The third item of an indicator is a filter, such as `status,=,Open|docstatus,=,1`. */
function collectIndicator(found: Collector, callback: Node, doctypes: DocTypes): void {
  for (const at of nodesOf(callback)) {
    const text = textIn(found, at);
    for (const { groups, indices } of text?.name.matchAll(CONDITION) ?? []) {
      const [field, value] = ["field", "value"].map((group): Word | undefined => {
        const [name, range] = [groups?.[group], indices?.groups?.[group]];
        return text && name && range ? { name, start: text.start + range[0] } : undefined;
      });
      if (!field || !text || !/^\w+,\s*([=!<>]|[a-z ]+,)/i.test(text.name.slice(field.start - text.start))) continue;
      const owners = filteredBy(found.script.bench, doctypes, field.name);
      found.field(field, owners, { at, via: "listview.get_indicator", outcome: REFUSED });
      const isWhole = at.type === "StringLiteral" && parentOf(at)?.type !== "BinaryExpression";
      if (value && isWhole) found.option(value, at, { doctypes: owners, field: field.name, access: "compare" });
    }
  }
}

function textIn({ script }: Collector, node: Node): Word | undefined {
  if (node.type === "TemplateElement")
    return { name: script.source.text.slice(startOf(node), endOf(node)), start: startOf(node) };
  const parent = parentOf(node);
  return node.type === "StringLiteral" && !(parent && keyOf(parent) === node.value) ? wordOf(node) : undefined;
}
