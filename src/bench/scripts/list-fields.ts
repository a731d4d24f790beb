import type { Node } from "@babel/types";
import type { Source } from "../../files/source.js";
import { choicesOf } from "../../framework/fieldtypes.js";
import { FETCHED_BY_NAME, LIST_COLUMNS } from "../../framework/list-view.js";
import { constantOf } from "../../syntax/javascript/bindings.js";
import { keyOf, parentOf, stringOf } from "../../syntax/javascript/parse.js";
import { propertiesRead, type Read } from "../../syntax/javascript/reads.js";
import { objectsIn, stringIn } from "../../syntax/json/parse.js";
import { isSet, type DocType, type Field } from "../schemas/doctype.js";
import { effectiveSchema } from "../schemas/effective.js";
import { membersOf, type ListSettings, type Setting } from "./list-settings.js";

/** The properties that a setting's callbacks use of the row that Frappe gives them. */
export function rowReads(source: Source, { key, value }: Setting): Read[] {
  const readBy = (members: readonly Setting[], parameter: number): Read[] =>
    members.flatMap((member) => propertiesRead(source, member.value, parameter));
  if (key === "get_indicator" || key === "get_form_link") return propertiesRead(source, value);
  if (key === "formatters") return readBy(membersBehind(value), 2);
  if (key === "button") return readBy(membersBehind(value), 0);
  return key === "dropdown_button" ? readBy(dropdownEntries(value).flatMap(membersBehind), 0) : [];
}

/** The members of an object that is written out here, or given by name. */
export function membersBehind(value: Node): Setting[] {
  const object = constantOf(value);
  return object.type === "ObjectExpression" ? membersOf(object) : [];
}

export function dropdownEntries(dropdown: Node): Node[] {
  return membersBehind(dropdown).flatMap(({ key, value }) => (key === "buttons" ? itemsBehind(value, key) : []));
}

/** What a script puts in an array setting, by assignment or by `push`. A part that cannot be read is given as it is. */
export function itemsUnder(list: ListSettings, key: string): Node[] {
  const pushed = list.uses.flatMap((use) => {
    const array = parentOf(use);
    const method = array && keyOf(array) === key ? parentOf(array) : undefined;
    const call = method && /^(push|unshift)$/.test(keyOf(method) ?? "") ? parentOf(method) : undefined;
    return call && "arguments" in call ? call.arguments : [];
  });
  const assigned = list.settings.flatMap((setting) => (setting.key === key ? itemsBehind(setting.value, key) : []));
  return [...assigned, ...pushed.flatMap((item) => itemOrItems(item, key, new Set()))];
}

/** The entries of `add_fields` that are written out. */
export function namedFields(list: ListSettings): { name: string; node: Node }[] {
  return itemsUnder(list, "add_fields").flatMap((node) => {
    const name = stringOf(node);
    return name === undefined ? [] : [{ name, node }];
  });
}

/** Whether a list's rows hold this field with no `add_fields`. Without a schema, only what holds for any list. */
export function isFetchedAnyway(doctype: DocType | undefined, name: string): boolean {
  if (LIST_COLUMNS.includes(name)) return true;
  if (!doctype) return FETCHED_BY_NAME.includes(name);
  const { fields, properties } = effectiveSchema(doctype);
  const field = fields.find(({ fieldname }) => fieldname === name);
  if (!field || isSet(field.is_virtual)) return false;
  const isMoney = fields.some(
    ({ fieldname, fieldtype, options }) =>
      fieldtype === "Currency" && options && !options.includes(":") && [fieldname, options].includes(name),
  );
  const named = [...FETCHED_BY_NAME, properties.title_field, properties.image_field];
  return isMoney || isSet(field.in_list_view) || named.includes(name);
}

/** The items of an array however it is put together, less those that it takes over from an earlier `.key`. */
function itemsBehind(given: Node, key: string, seen = new Set<Node>()): Node[] {
  const value = constantOf(given);
  if (seen.has(value) || ("object" in value && keyOf(value) === key)) return [];
  seen.add(value);
  const behind = (node: Node): Node[] => itemsBehind(node, key, seen);
  if (value.type === "ArrayExpression") return value.elements.flatMap((item) => itemOrItems(item, key, seen));
  if (value.type === "LogicalExpression") return [value.left, value.right].flatMap(behind);
  if (value.type === "CallExpression" && "object" in value.callee && keyOf(value.callee) === "concat")
    return [value.callee.object, ...value.arguments].flatMap(behind);
  return [value];
}

function itemOrItems(item: Node | null, key: string, seen: Set<Node>): Node[] {
  return item?.type === "SpreadElement" ? itemsBehind(item.argument, key, seen) : item ? [constantOf(item)] : [];
}

/** The choices of a Select field. Undefined for any other field, and where a script must supply them. */
export function selectOptions(field: Field | undefined): string[] | undefined {
  const options = field?.fieldtype === "Select" ? choicesOf(field) : undefined;
  return options?.some(Boolean) ? options : undefined;
}

/** The values of `status` for which the DocType's own `states` give the indicator. */
export function stateTitles(doctype: DocType): string[] {
  return objectsIn(doctype.json.states).flatMap(({ title }) => stringIn(title) ?? []);
}
