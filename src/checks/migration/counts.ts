import { isTable, type DocType, type Field } from "../../bench/schemas/doctype.js";
import type { Count, RowQuery, ValueTest } from "../../bench/site/row-query.js";
import { columnTypeOf, NUMBER_COLUMNS } from "../../framework/migration.js";
import type { SchemaChange } from "./changes/fields.js";
import type { Migration, MigrationFinding } from "./migration.js";

/** The rows in which a field, as the site has it, passes a test. With no field, it is new and so empty. */
export function rowsWhere({ oldName, doctype }: SchemaChange, field: Field | undefined, test: ValueTest): RowQuery {
  const stored = field && { name: field.fieldname, child: isTable(field) ? field.options : undefined };
  return { doctype: oldName, isSingle: doctype?.isSingle ?? false, field: stored, test };
}

export function rowsHolding(schema: SchemaChange, field: Field): RowQuery {
  const isNumber = NUMBER_COLUMNS.includes(columnTypeOf(field.fieldtype) ?? "text");
  return rowsWhere(schema, field, { kind: isNumber ? "nonzero" : "filled" });
}

export function allRowsOf({ name, isSingle }: DocType): RowQuery {
  return { doctype: name, isSingle, test: { kind: "any" } };
}

/** With a site, each finding says how many of its rows it is about. */
export async function counted({ after }: Migration, findings: MigrationFinding[]): Promise<MigrationFinding[]> {
  const site = after.options.siteData;
  const asking = findings.flatMap((finding) => (finding.rows ? [{ finding, rows: finding.rows }] : []));
  if (!site || asking.length === 0) return findings;
  const { siteConfigOf } = await import("../../bench/site/config.js");
  const { countRows } = await import("../../bench/site/count.js");
  const counts = await countRows(
    siteConfigOf(after, site.name),
    asking.map(({ rows }) => rows),
  );
  const byFinding = new Map(asking.map(({ finding }, index) => [finding, counts[index]]));
  return findings.map((finding) => {
    const count = byFinding.get(finding);
    return count === undefined ? finding : withCount(finding, count, site.name);
  });
}

/** A finding that no row bears out is kept as info, as other sites have other rows. */
export function withCount(finding: MigrationFinding, count: Count, site: string): MigrationFinding {
  const saying = (sentence: string, level = finding.level): MigrationFinding => ({
    ...finding,
    level,
    message: `${finding.message} ${sentence}`,
  });
  if (count === "absent") return saying(`Not counted: site ${site} lacks that table or column, so is not at that ref.`);
  if (count === "too slow") return saying(`Not counted: site ${site} did not answer in time.`);
  if (count === 0) return saying(`No row on site ${site} is affected, though another site's may be.`, "info");
  const sentence = `${count} ${count === 1 ? "row" : "rows"} on site ${site} ${count === 1 ? "is" : "are"} affected.`;
  // A new unique column takes one row with its default.
  if (finding.outcome === "aborts" && finding.rows?.test.kind === "any" && count === 1)
    return saying(`Site ${site} has one row, and another site may have more.`, "info");
  return saying(sentence, finding.outcome === "aborts" ? "error" : finding.level);
}
