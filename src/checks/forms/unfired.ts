import type { DocType } from "../../bench/schemas/doctype.js";
import { effectiveSchema, fieldnamesOf, findField, tablesOf, usesOfChild } from "../../bench/schemas/effective.js";
import type { Handler } from "../../bench/scripts/form-scripts.js";
import { isTriggeredByName } from "../../bench/scripts/triggered-events.js";
import { isWithin } from "../../bench/spelling.js";
import { once, type Source } from "../../files/source.js";
import {
  eventFor,
  FORM_EVENTS,
  FORM_LOOK_ALIKES,
  formEventsIn,
  ROW_EVENTS,
  ROW_FORM_EVENT,
  SERVER_ONLY_EVENTS,
} from "../../framework/form-events.js";
import { allNodesIn, keyOf, stringOf } from "../../syntax/javascript/parse.js";
import { doesSomething, type Block } from "./subjects.js";
import { mayHaveField } from "./unknown-field.js";

/** Why a handler never runs. Each reason has its rule, and a handler has one reason. */
type Unfired = { readonly handler: Handler; readonly schema: DocType } & (
  | { readonly reason: "row event on parent"; readonly child: string }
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
      const isReached =
        !isCommonName && (isCalled(block, schema, handler.event) || mayHaveField(block.app, schema, handler.event));
      return isReached ? [] : [unfired];
    });
});

function firedOn(schema: DocType): string[] {
  const fields = fieldnamesOf(schema);
  if (!schema.isChild) {
    const ofTables = tablesOf(schema).map(({ fieldname }) => eventFor(ROW_FORM_EVENT, fieldname));
    return [...fields, ...ofTables, ...formEventsIn(schema.bench.version).map((event) => event.name)];
  }
  const tables = tableNamesOf(schema);
  return [...fields, ...ROW_EVENTS.flatMap((event) => [event.name, ...tables.map((table) => eventFor(event, table))])];
}

function diagnose(schema: DocType, handler: Handler): Unfired {
  const { event } = handler;
  const found = { handler, schema };
  if (schema.isChild) {
    if (FORM_EVENTS.some(({ name }) => name === event) || event.endsWith(eventFor(ROW_FORM_EVENT, "")))
      return { ...found, reason: "form event on child" };
    if (/_(add|remove|move|delete)$/.test(event) && usesOfChild(schema.bench, schema.name).length > 0)
      return { ...found, reason: "unknown table" };
  }
  const table = tablesOf(schema).find(({ fieldname }) =>
    ROW_EVENTS.some((kind) => eventFor(kind, fieldname) === event),
  );
  if (table?.options) return { ...found, reason: "row event on parent", child: table.options };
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

/** The fieldnames under which parents hold a child DocType's rows. */
export function tableNamesOf({ bench, name }: DocType): string[] {
  return [...new Set(usesOfChild(bench, name).map(({ field }) => field.fieldname))];
}
