import type { Node } from "@babel/types";
import { BUTTON_METHODS, HIDING_GLOBALS, PROPERTY_SETTERS } from "../../framework/form-settings.js";
import { constantOf } from "../../syntax/javascript/bindings.js";
import { textOf } from "../../syntax/javascript/expressions.js";
import { dottedName, isCall, isMember, keyOf, stringOf, type Call } from "../../syntax/javascript/parse.js";
import { itemsOf, valuesOf } from "../../syntax/javascript/values.js";

/** What one call or assignment sets on a form, which later code can set again. */
export interface Setting {
  readonly kind: "query" | "property" | "button";
  /** The field's name or the button's label. Undefined where it is computed, or where all buttons are meant. */
  readonly name: string | undefined;
  /** The field's table, or the button's group. */
  readonly within?: string;
  readonly property?: string;
  /** A property's value where it is written out, or what is done to a button. */
  readonly value?: string | boolean;
}

/** Stands for a table whose name is computed. */
const SOME_TABLE = "*";

export function settingsAt(node: Node): Setting[] {
  if (node.type === "AssignmentExpression" && isMember(node.left) && keyOf(node.left) === "get_query") {
    const field = fieldBehind(node.left.object);
    return field ? field.names.map((name) => ({ kind: "query", name, within: field.within })) : [];
  }
  if (!isCall(node)) return [];
  const hidden = HIDING_GLOBALS.get(dottedName(node.callee) ?? "");
  if (hidden !== undefined) return properties(node.arguments[0], { property: "hidden", value: hidden });
  if (!isMember(node.callee)) return [];
  const [method, owner] = [keyOf(node.callee) ?? "", node.callee.object];
  if (isForm(owner)) return [...formSettings(method, node), ...buttonSettings(method, node)];
  if (isMember(owner) && keyOf(owner) === "page" && isForm(owner.object)) return buttonSettings(method, node);
  const table = method === "update_docfield_property" || PROPERTY_SETTERS.has(method) ? tableBehind(owner) : undefined;
  return table === undefined ? [] : propertySettings(method, node, table);
}

/** Whether `later` takes back `earlier`, or adds the button that `earlier` came too soon for. */
export function undoes(later: Setting, earlier: Setting): boolean {
  if (later.kind !== earlier.kind || later.property !== earlier.property) return false;
  const isSame = later.name !== undefined && later.name === earlier.name && later.within === earlier.within;
  if (later.kind !== "button") return isSame && (later.value === undefined || later.value !== earlier.value);
  const clearsAll = [later, earlier].some(({ name, value }) => name === undefined && value === "remove");
  return (isSame || clearsAll) && later.value === (earlier.value === "add" ? "remove" : "add");
}

/** Whether `later` sets the queries of fields that it finds as it runs, among which `earlier`'s could be. */
export function mayUndo(later: Setting, earlier: Setting): boolean {
  const areQueries = later.kind === "query" && earlier.kind === "query";
  const isComputed = later.name === undefined || (later.within === SOME_TABLE && later.name === earlier.name);
  const isSamePlace = later.within === SOME_TABLE ? earlier.within !== undefined : later.within === earlier.within;
  return areQueries && isComputed && isSamePlace;
}

/** `the query of items.item_code`, and so on. */
export function subjectOf({ kind, name, within, property }: Setting): string {
  if (kind === "button") return name === undefined ? "toolbar buttons" : `the "${name}" button`;
  return `${property ?? "the query"} of ${within === undefined ? "" : `${within}.`}${name ?? "a field"}`;
}

export function isForm(node: Node): boolean {
  return [node, constantOf(node)].some((each) => /(^|\.)(cur_)?frm$/.test(dottedName(each) ?? ""));
}

function formSettings(method: string, call: Call): Setting[] {
  if (method === "set_currency_labels")
    return properties(call.arguments[0], { within: textOf(call.arguments[2]), property: "label" });
  if (method !== "set_query") return propertySettings(method, call);
  const [field, table, query] = call.arguments;
  const tables = query ? namesIn(table).map((name) => name ?? SOME_TABLE) : [undefined];
  return tables.flatMap((within) => namesIn(field).map((name) => ({ kind: "query", name, within }) as const));
}

function propertySettings(method: string, call: Call, table?: string): Setting[] {
  const [first, second, third, , rowField] = call.arguments;
  const setter = PROPERTY_SETTERS.get(method);
  if (setter) {
    const given = literalOf(second);
    const value = typeof given === "boolean" ? given !== Boolean(setter.isInverse) : undefined;
    return properties(first, { within: table, property: setter.property, value });
  }
  const property = method === "set_df_property" || method === "update_docfield_property" ? textOf(second) : undefined;
  if (property === undefined) return [];
  const within = rowField ? (textOf(first) ?? SOME_TABLE) : table;
  return properties(rowField ?? first, { within, property, value: literalOf(third) });
}

function properties(fields: Node | undefined, rest: Omit<Setting, "kind" | "name">): Setting[] {
  return namesIn(fields).map((name) => ({ kind: "property", name, ...rest }));
}

function buttonSettings(method: string, { arguments: given }: Call): Setting[] {
  const { action: value, groupAt } = BUTTON_METHODS.get(method) ?? {};
  if (!value) return [];
  if (groupAt === undefined) return [{ kind: "button", name: undefined, value }];
  const untranslated = (node: Node | undefined): Node | undefined =>
    isCall(node) && dottedName(node.callee) === "__" ? node.arguments[0] : node;
  const within = textOf(untranslated(given[groupAt]));
  return itemsOf(given[0])
    .flatMap((label) => namesIn(untranslated(label)))
    .flatMap((name) => (name === undefined ? [] : [{ kind: "button", name, within, value } as const]));
}

/** The field in `frm.fields_dict.name`, `frm.get_field("name")` or `grid.get_field("name")`. */
function fieldBehind(given: Node): { names: (string | undefined)[]; within?: string } | undefined {
  const node = constantOf(given);
  if (isMember(node) && isMember(node.object) && keyOf(node.object) === "fields_dict" && isForm(node.object.object))
    return { names: node.computed ? namesIn(node.property) : [keyOf(node)] };
  if (!isCall(node) || !isMember(node.callee) || keyOf(node.callee) !== "get_field") return undefined;
  const within = tableBehind(node.callee.object);
  return within !== undefined || isForm(node.callee.object) ? { names: namesIn(node.arguments[0]), within } : undefined;
}

function tableBehind(given: Node): string | undefined {
  const grid = constantOf(given);
  // Only a form's own field is asked for, so that names which stand for each other end the search.
  const owner = isMember(grid) && keyOf(grid) === "grid" ? constantOf(grid.object) : undefined;
  const isOfForm = isCall(owner) ? isMember(owner.callee) && isForm(owner.callee.object) : owner !== undefined;
  const names = owner && isOfForm ? fieldBehind(owner)?.names : undefined;
  return names && (names.length === 1 ? (names[0] ?? SOME_TABLE) : SOME_TABLE);
}

/** The strings that an expression may be or hold, with undefined for each value that is computed. */
function namesIn(node: Node | undefined): (string | undefined)[] {
  const values = itemsOf(node).flatMap((item) => valuesOf(item));
  const names = values.flatMap((value) => {
    if (!isMember(value) || value.property.type !== "NumericLiteral") return [stringOf(value)];
    const position = value.property.value;
    return valuesOf(value.object).map((row) =>
      row.type === "ArrayExpression" ? stringOf(row.elements[position]) : undefined,
    );
  });
  return names.length > 0 ? [...new Set(names)] : [undefined];
}

function literalOf(node: Node | undefined): string | boolean | undefined {
  if (node?.type === "BooleanLiteral") return node.value;
  if (node?.type === "NumericLiteral") return node.value > 1 ? String(node.value) : node.value === 1;
  return stringOf(node);
}
