import type { App } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import { appendItem } from "../../syntax/python/collections.js";
import { entryOf } from "../../syntax/python/expressions.js";
import { bracketed, labelled, literalOf } from "../../syntax/python/literal.js";
import { quote } from "../../syntax/python/strings.js";
import { definitionOf, setterLike, type NewRow } from "./rows.js";
import { editSetup, type SetupModule } from "./setup-module.js";
import { CREATE_FIELDS } from "./site-patch.js";

const hooks = ["after_install", "after_migrate"];

const FIELDS: SetupModule = {
  stem: "custom_fields",
  variable: "CUSTOM_FIELDS",
  apply: "sync_custom_fields",
  hooks,
  code: `${CREATE_FIELDS}

CUSTOM_FIELDS = {}


def sync_custom_fields():
	create_custom_fields(CUSTOM_FIELDS, ignore_validate=True)`,
};

const SETTERS: SetupModule = {
  stem: "property_setters",
  variable: "PROPERTY_SETTERS",
  apply: "sync_property_setters",
  hooks,
  code: `import frappe

PROPERTY_SETTERS = []


def sync_property_setters():
	for setter in PROPERTY_SETTERS:
		frappe.make_property_setter(setter, validate_fields_for_doctype=False)`,
};

/** For an app that has no code to put the row beside. */
export function addToNewCode(change: Change, app: App, row: NewRow): void {
  editSetup(change, app, row.type === "Custom Field" ? FIELDS : SETTERS, (table) => {
    const { source } = table;
    const item = literalOf(row.type === "Custom Field" ? definitionOf(row) : setterLike([], row), source);
    const list = row.type === "Custom Field" ? entryOf(table, row.doctype) : table;
    if (list && list.type !== "list") throw source.refusal(list.start, "This is not a list. Add to it by hand.");
    return list
      ? appendItem(list, item)
      : appendItem(table, labelled(`${quote(row.doctype, source)}: `, bracketed("[]", [item])));
  });
}
