import type { ColumnType } from "../../framework/migration.js";
import type { SiteConfig } from "./config.js";
import { errorNumber, ERRORS, quoted, readDatabase, tableOf, TIME_LIMITS, type Select } from "./database.js";
import type { Count, RowQuery, ValueTest } from "./row-query.js";

type Sql = readonly [text: string, ...values: (string | number)[]];

/** A count for each query, in their order. The database does the counting, so no value leaves it. */
export function countRows(config: SiteConfig, queries: readonly RowQuery[]): Promise<Count[]> {
  const lastStart = Date.now() + (TIME_LIMITS.total - 2 * TIME_LIMITS.statement) * 1000;
  return readDatabase(config, async (select) => {
    const counts: Count[] = [];
    for (const query of queries) counts.push(Date.now() < lastStart ? await countOf(select, query) : "too slow");
    return counts;
  });
}

async function countOf(select: Select, query: RowQuery): Promise<Count> {
  try {
    const [row] = await select(...statementFor(query));
    return Number(row?.count ?? 0);
  } catch (error) {
    const number = errorNumber(error);
    if (number === ERRORS.noTable || number === ERRORS.noColumn) return "absent";
    if (number === ERRORS.tooSlow || number === ERRORS.locked) return "too slow";
    throw error;
  }
}

export function statementFor(query: RowQuery): Sql {
  const [column, ...inColumn] = columnOf(query);
  const from = `FROM (${column}) AS \`stored\``;
  if (query.test.kind === "repeated") {
    const groups = `SELECT COUNT(*) AS \`size\` ${from} WHERE \`value\` IS NOT NULL GROUP BY \`value\` HAVING \`size\` > 1`;
    return [`SELECT SUM(\`size\`) AS \`count\` FROM (${groups}) AS \`groups\``, ...inColumn];
  }
  const [condition, ...inCondition] = conditionFor(query.test);
  return [`SELECT COUNT(*) AS \`count\` ${from} WHERE ${condition}`, ...inColumn, ...inCondition];
}

/** One row for each document, with the field's value as `value`. */
function columnOf({ doctype, isSingle, field }: RowQuery): Sql {
  const [documents, ...values]: Sql = isSingle
    ? ["(SELECT DISTINCT `doctype` AS `name` FROM `tabSingles` WHERE `doctype` = ?)", doctype]
    : [tableOf(doctype)];
  const from = `FROM ${documents} AS \`document\``;
  if (!field) return [`SELECT NULL AS \`value\` ${from}`, ...values];
  if (field.child !== undefined) {
    const rows = `${tableOf(field.child)} WHERE \`parent\` = \`document\`.\`name\` AND \`parenttype\` = ? AND \`parentfield\` = ?`;
    return [`SELECT (SELECT 'rows' FROM ${rows} LIMIT 1) AS \`value\` ${from}`, doctype, field.name, ...values];
  }
  if (!isSingle) return [`SELECT ${quoted(field.name)} AS \`value\` ${from}`];
  const value = "SELECT `value` FROM `tabSingles` WHERE `doctype` = ? AND `field` = ? LIMIT 1";
  return [`SELECT (${value}) AS \`value\` ${from}`, doctype, field.name, ...values];
}

const TEXT = "CAST(`value` AS CHAR)";
const FILLED = `${TEXT} <> ''`;

function conditionFor(test: Exclude<ValueTest, { kind: "repeated" }>): Sql {
  switch (test.kind) {
    case "any":
      return ["TRUE"];
    case "filled":
      return [FILLED];
    case "empty":
      return [`\`value\` IS NULL OR ${TEXT} = ''`];
    case "nonzero":
      return ["`value` <> 0"];
    case "longer":
      return ["CHAR_LENGTH(`value`) > ?", test.length];
    case "rounded":
      return ["`value` <> ROUND(`value`, ?)", test.places];
    case "timed":
      return ["TIME(`value`) <> '00:00:00'"];
    case "outside":
      // Python compares them, so case counts.
      return [`${FILLED}${` AND BINARY TRIM(${TEXT}) <> BINARY ?`.repeat(test.options.length)}`, ...test.options];
    case "unlinked":
      return [
        `${FILLED} AND NOT EXISTS (SELECT 1 FROM ${tableOf(test.doctype)} WHERE \`name\` = \`stored\`.\`value\`)`,
      ];
    case "unconvertible": {
      const [misfit, ...values] = misfitFor(test.to, test.isNumber);
      return [`${test.takesNull ? "" : "`value` IS NULL OR "}(\`value\` IS NOT NULL AND (${misfit}))`, ...values];
    }
  }
}

const WHOLE_NUMBER = String.raw`^\s*[+-]?\d+\s*$`;
const NUMBER = String.raw`^\s*[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\s*$`;
const DATE_OR_TIME = String.raw`^[\d\s:./T-]+$`;

function misfitFor(to: ColumnType, isNumber: boolean): Sql {
  if (to === "json") return ["NOT JSON_VALID(`value`)"];
  if (to === "date" || to === "datetime" || to === "time")
    return [`${TEXT} NOT REGEXP ? OR CAST(${TEXT} AS ${to === "time" ? "TIME" : "DATETIME"}) IS NULL`, DATE_OR_TIME];
  const tooLarge = to === "rating" ? "ABS(`value`) >= 10" : "FALSE";
  return isNumber ? [tooLarge] : [`${TEXT} NOT REGEXP ? OR ${tooLarge}`, to === "int" ? WHOLE_NUMBER : NUMBER];
}
