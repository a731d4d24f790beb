import type { Bench } from "../../bench/bench.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { tablesOf } from "../../bench/schemas/effective.js";
import { eventFor, ROW_EVENTS, ROW_FORM_EVENT } from "../../framework/form-events.js";
import { fieldOf, rowsOf } from "../fields.js";
import type { DocTypes } from "../reference.js";

const TABLE_EVENTS = [...ROW_EVENTS, ROW_FORM_EVENT]
  .filter(({ name }) => name.includes("<table>"))
  .map((event) => eventFor(event, " ").split(" "));

/** Those of the DocTypes that have a field. Undefined where none has. */
export function having(bench: Bench, { names, certainty }: DocTypes, field: string): DocTypes | undefined {
  const found = names.filter((name) => fieldOf(bench, name, field));
  return found.length > 0 ? { names: found, certainty } : undefined;
}

/** The DocTypes together with those of their tables' rows. */
export function withRows(bench: Bench, { names, certainty }: DocTypes): DocTypes {
  const rows = names.flatMap((name) => {
    const doctype = findDocType(bench, name);
    return doctype ? tablesOf(doctype).flatMap(({ options }) => options ?? []) : [];
  });
  return { names: [...new Set([...names, ...rows])], certainty };
}

/** The table of a form that an event such as `items_add` is about, and where its name stands in the event's. */
export function tableOfEvent(
  bench: Bench,
  form: DocTypes,
  event: string,
): { table: string; offset: number; rows: DocTypes } | undefined {
  for (const [before = "", after = ""] of TABLE_EVENTS) {
    if (!event.startsWith(before) || !event.endsWith(after)) continue;
    const table = event.slice(before.length, -after.length);
    const rows = rowsOf(bench, form, table);
    if (rows) return { table, offset: before.length, rows };
  }
  return undefined;
}
