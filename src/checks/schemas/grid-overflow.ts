import type { DocType, Field } from "../../bench/doctype.js";
import { findDocType } from "../../bench/doctypes.js";
import { effectiveSchema } from "../../bench/schema.js";
import { GRID_DROPS_COLUMNS, GRID_WIDTH, gridColumns } from "../../framework/grid.js";
import { holdsIn } from "../../framework/version.js";
import { objectsIn, offsetOf, type JsonPath } from "../../syntax/json/parse.js";
import type { Problem, Rule } from "../rule.js";
import { customisedIn, pathOfSetting, type SchemaFile } from "./subjects.js";

export const gridOverflow: Rule<SchemaFile> = {
  id: "grid-overflow",
  level: "info",
  description:
    "A child table's in_list_view fields need more than the grid's 10 units of width. Frappe v14 and v15 drop the first column that does not fit, and all after it.",
  *check({ app, source, kind, doctype }) {
    if (kind === "other" || !holdsIn(app.bench.version, GRID_DROPS_COLUMNS)) return;
    const report = (dropped: readonly Field[], pathOf: (field: Field) => JsonPath | undefined): Problem[] =>
      dropped.flatMap((field) => {
        const path = pathOf(field);
        return path ? [{ offset: offsetOf(source, path), ...overflowOf(field) }] : [];
      });
    if (doctype?.isChild) yield* report(gridColumns(doctype.fields).past, (field) => ownPath(doctype, field));
    for (const child of doctype ? [] : customisedIn(app, source).map((name) => findDocType(app.bench, name))) {
      if (!child?.isChild) continue;
      const { past } = gridColumns(effectiveSchema(child).fields);
      yield* report(past, ({ fieldname }) => pathOfSetting(child, source, fieldname, "in_list_view"));
    }
  },
};

function overflowOf({ fieldname }: Field): Pick<Problem, "message" | "fix"> {
  return {
    message: `"${fieldname}" gets no column: with those before it, the grid would be over ${GRID_WIDTH} units wide.`,
    fix: "Lower the columns of other fields, or remove in_list_view from one.",
  };
}

function ownPath({ json }: DocType, { fieldname }: Field): JsonPath {
  return ["fields", objectsIn(json.fields).findIndex((row) => row.fieldname === fieldname), "in_list_view"];
}
