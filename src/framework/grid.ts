import { cite } from "./evidence.js";
import { BREAK_FIELDTYPES } from "./fieldtypes.js";
import type { Span } from "./version.js";

const GRID = "public/js/frappe/form/grid.js";

/** What of a field decides its column. */
interface ColumnField {
  readonly fieldtype: string;
  readonly columns?: unknown;
  readonly in_list_view?: unknown;
  readonly hidden?: unknown;
}

cite(GRID, "setup_visible_columns");
/** The units of width that a grid shares among its columns. */
export const GRID_WIDTH = 10;

cite(GRID, "total_colsize > 11", { until: 15 });
/** Where the first column that does not fit is dropped, with all after it. Later grids scroll sideways. */
export const GRID_DROPS_COLUMNS: Span = { until: 15 };

cite(GRID, "update_default_colsize");
const DEFAULT_WIDTHS: Readonly<Record<string, number>> = { Check: 1, "Small Text": 3 };

export function columnWidth({ columns, fieldtype }: ColumnField): number {
  return Number(columns) || (DEFAULT_WIDTHS[fieldtype] ?? 2);
}

/** A child's fields that ask for a column: those that fit in the grid's width, and those past it. */
export function gridColumns<Field extends ColumnField>(fields: readonly Field[]): { fitting: Field[]; past: Field[] } {
  const wanted = fields.filter(
    ({ in_list_view, hidden, fieldtype }) =>
      Number(in_list_view) && !Number(hidden) && !BREAK_FIELDTYPES.includes(fieldtype) && fieldtype !== "Fold",
  );
  let used = 0;
  const fitting = wanted.filter((field) => (used += columnWidth(field)) <= GRID_WIDTH);
  return { fitting, past: wanted.slice(fitting.length) };
}

cite("public/js/frappe/form/formatters.js", "_right: function");
/** The types whose cell, cut short, would read as another value. */
export const UNBROKEN_FIELDTYPES: readonly string[] = ["Currency", "Float", "Int", "Percent", "Datetime"];

/** In pixels: the least that a column keeps when it gives room to a button. */
export const NARROWEST_COLUMNS = { date: 100, text: 52 } as const;
