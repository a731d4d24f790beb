import type { DocType, Field } from "../../bench/schemas/doctype.js";
import { effectiveSchema, fieldnamesOf, findField, tablesOf, usesOfChild } from "../../bench/schemas/effective.js";
import { parentsOf } from "../../bench/schemas/parents.js";
import type { Handler } from "../../bench/scripts/form-scripts.js";
import { isTriggeredByName } from "../../bench/scripts/triggered-events.js";
import { isWithin } from "../../bench/spelling.js";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import {
  eventFor,
  FORM_EVENTS,
  FORM_LOOK_ALIKES,
  formEventsIn,
  MULTISELECT_EVENTS,
  ROW_EVENTS,
  ROW_FORM_EVENT,
  SERVER_ONLY_EVENTS,
  type FormEvent,
} from "../../framework/form-events.js";
import { holdsIn } from "../../framework/version.js";
import { allNodesIn, keyOf, startOf, stringOf } from "../../syntax/javascript/parse.js";
import { mayHaveField } from "../absent-field.js";
import type { Problem } from "../rule.js";
import { doesSomething, schemaOf, type Block } from "./subjects.js";

/** Why a handler never runs. Each reason has its rule, and a handler has one reason. */
type Unfired = { readonly handler: Handler; readonly schema: DocType } & (
  | { readonly reason: "row event on parent"; readonly child: string }
  | { readonly reason: "no grid"; readonly table: string }
  | { readonly reason: "form event on child" | "unknown table" | "unknown name" }
  | { readonly reason: "near miss"; readonly advice: string }
);

/** The block's handlers that the desk does not fire and that no code runs by name. */
export const unfiredIn = once((block: Block): readonly Unfired[] => {
  const { schema, handlers } = block;
  if (!schema) return [];
  const fired = new Set(firedOn(schema));
  return handlers
    .filter((handler) => !fired.has(handler.event) && doesSomething(handler))
    .flatMap((handler) => {
      const unfired = diagnose(schema, handler);
      // The desk itself triggers each of these names, and only where it belongs.
      const isCommonName = [...FORM_EVENTS, ...ROW_EVENTS].some(({ name }) => name === handler.event);
      const isReached = !isCommonName && (isCalled(block, schema, handler.event) || mayBeOfField(block, unfired));
      return isReached ? [] : [unfired];
    });
});

/** Whether the handler may be that of a field which no schema shows, or of the rows of such a table. */
function mayBeOfField({ app }: Block, { reason, schema, handler: { event } }: Unfired): boolean {
  if (reason === "row event on parent" || reason === "no grid") return false;
  if (reason !== "unknown table") return mayHaveField(app, schema, event);
  const table = event.replace(/^before_(?=.*_remove$)|_[a-z]+$/g, "");
  const parents = parentsOf(app.bench, schema.name).flatMap((name) => schemaOf(app, name) ?? []);
  return parents.some((parent) => !findField(parent, table) && mayHaveField(app, parent, table));
}

export function firedOn(schema: DocType): string[] {
  const fields = fieldnamesOf(schema);
  if (!schema.isChild) {
    const ofTables = tablesOf(schema).map(({ fieldname }) => eventFor(ROW_FORM_EVENT, fieldname));
    return [...fields, ...ofTables, ...formEventsIn(schema.bench.version).map((event) => event.name)];
  }
  const ofTables = usesOfChild(schema.bench, schema.name).flatMap(({ field }) =>
    ROW_EVENTS.filter((event) => fires(schema, field, event)).map((event) => eventFor(event, field.fieldname)),
  );
  return [...fields, ...ROW_EVENTS.map(({ name }) => name), ...ofTables];
}

function fires({ bench }: DocType, table: Field, event: FormEvent): boolean {
  if (table.fieldtype !== "Table MultiSelect") return true;
  return holdsIn(bench.version, MULTISELECT_EVENTS) && MULTISELECT_EVENTS.names.includes(event.name);
}

function diagnose(schema: DocType, handler: Handler): Unfired {
  const { event } = handler;
  const found = { handler, schema };
  const tables = schema.isChild ? usesOfChild(schema.bench, schema.name).map(({ field }) => field) : tablesOf(schema);
  const named = tables.flatMap((table) =>
    ROW_EVENTS.filter((kind) => eventFor(kind, table.fieldname) === event).map((kind) => ({ table, kind })),
  );
  const fired = named.find(({ table, kind }) => fires(schema, table, kind))?.table;
  if (fired?.options) return { ...found, reason: "row event on parent", child: fired.options };
  if (named[0] && !fired) return { ...found, reason: "no grid", table: named[0].table.fieldname };
  if (schema.isChild) {
    if (FORM_EVENTS.some(({ name }) => name === event) || event.endsWith(eventFor(ROW_FORM_EVENT, "")))
      return { ...found, reason: "form event on child" };
    if (/_(add|remove|move|delete)$/.test(event) && usesOfChild(schema.bench, schema.name).length > 0)
      return { ...found, reason: "unknown table" };
  }
  const advice = adviceFor(schema, event);
  return advice ? { ...found, reason: "near miss", advice } : { ...found, reason: "unknown name" };
}

function adviceFor(schema: DocType, event: string): string | undefined {
  const since = FORM_EVENTS.find(({ name }) => name === event)?.since;
  if (since) return `It exists from v${since}. Remove it, or raise the Frappe version.`;
  if (!schema.isChild && SERVER_ONLY_EVENTS.includes(event))
    return "It is a controller hook: move the code to the server.";
  const isSlipOf = (name: string): boolean =>
    isWithin(name, event, 0) || (event.length >= 6 && isWithin(name, event, 1) && !findField(schema, name));
  const meant = (schema.isChild ? undefined : FORM_LOOK_ALIKES.get(event)) ?? firedOn(schema).find(isSlipOf);
  return meant && `Rename it to ${meant}.`;
}

function isCalled({ app, source }: Block, schema: DocType, event: string): boolean {
  const isCondition = (value: unknown): boolean => value === `fn:${event}`;
  return (
    namesUsedIn(source).has(event) ||
    effectiveSchema(schema).fields.some((field) => Object.values(field).some(isCondition)) ||
    isTriggeredByName(app, schema, event)
  );
}

/** The methods that a script calls, and the strings in its lists: each may be how a handler is reached. */
const namesUsedIn = once((source: Source) => {
  const nodes = allNodesIn(source);
  const isCallee = new Set(nodes.map((node) => (node.type === "CallExpression" ? node.callee : undefined)));
  const lists = nodes.flatMap((node) => (node.type === "ArrayExpression" ? node.elements : []));
  const called = nodes.filter((node) => node.type === "MemberExpression" && isCallee.has(node));
  return new Set([...lists.map(stringOf), ...called.map(keyOf)]);
});

export function withoutGrid({ node, event }: Handler, table: string): Problem {
  return {
    offset: startOf(node),
    message: `${table} is a Table MultiSelect, which has no grid to fire ${event}, so this never runs.`,
    fix: `Use a handler named ${table} on the parent: it runs whenever the selection changes.`,
  };
}

/** The fieldnames under which parents hold a child DocType's rows. */
export function tableNamesOf({ bench, name }: DocType): string[] {
  return [...new Set(usesOfChild(bench, name).map(({ field }) => field.fieldname))];
}
