import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { GRID_DROPS_COLUMNS, GRID_WIDTH, gridColumns } from "../../framework/grid.js";
import { holdsIn } from "../../framework/version.js";
import { objectsIn, offsetOf, type JsonPath } from "../../syntax/json/parse.js";
import type { Rule } from "../rule.js";
import { customisedIn, pathOfSetting, type SchemaFile } from "./subjects.js";

export const gridOverflow: Rule<SchemaFile> = {
  id: "grid-overflow",
  level: "info",
  description:
    "A child table's in_list_view fields need more than the grid's 10 units of width. Frappe v14 and v15 drop the first column that does not fit, and all after it.",
  example: {
    file: "courier/custom/depot_order_line.json",
    wrong: {
      doctype: "Depot Order Line",
      custom_fields: [
        { dt: "Depot Order Line", fieldname: "custom_note", fieldtype: "Data", in_list_view: 1, columns: 11 },
      ],
      property_setters: [],
      sync_on_migrate: 1,
    },
    right: {
      doctype: "Depot Order Line",
      custom_fields: [
        { dt: "Depot Order Line", fieldname: "custom_note", fieldtype: "Data", in_list_view: 1, columns: 1 },
      ],
      property_setters: [],
      sync_on_migrate: 1,
    },
  },
  *check(file) {
    if (file.kind === "other" || !holdsIn(file.app.bench.version, GRID_DROPS_COLUMNS)) return;
    for (const { fieldname, path } of file.doctype ? droppedFromOwn(file.doctype) : droppedFromCustomised(file)) {
      yield {
        offset: offsetOf(file.source, path),
        message: `"${fieldname}" gets no column: with those before it, the grid would be over ${GRID_WIDTH} units wide.`,
        fix: "Lower the columns of other fields, or remove in_list_view from one.",
      };
    }
  },
};

/** A field that gets no column, and where the file asks for one. */
interface Dropped {
  readonly fieldname: string;
  readonly path: JsonPath;
}

function droppedFromOwn({ isChild, fields, json }: DocType): Dropped[] {
  if (!isChild) return [];
  return gridColumns(fields).past.map(({ fieldname }) => {
    const index = objectsIn(json.fields).findIndex((row) => row.fieldname === fieldname);
    return { fieldname, path: ["fields", index, "in_list_view"] };
  });
}

function droppedFromCustomised({ app, source }: SchemaFile): Dropped[] {
  return customisedIn(app, source).flatMap((name) => {
    const child = findDocType(app.bench, name);
    if (!child?.isChild) return [];
    return gridColumns(effectiveSchema(child).fields).past.flatMap(({ fieldname }) => {
      const path = pathOfSetting(child, source, fieldname, "in_list_view");
      return path ? [{ fieldname, path }] : [];
    });
  });
}
