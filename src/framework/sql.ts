import { cite } from "./evidence.js";
import type { FieldUse } from "./field-use.js";

cite("utils/__init__.py", "def get_table_name");
/** A DocType's table has this before its name. */
export const TABLE_PREFIX = "tab";

cite("database/mariadb/framework_mariadb.sql", "tabSingles");
/** It holds the values of every Single, one to a row, by `doctype` and `field`. */
export const SINGLES_TABLE = "tabSingles";

cite("database/mariadb/framework_mariadb.sql", "tabSeries");
cite("database/mariadb/framework_mariadb.sql", "tabSessions");
/** Named as a DocType's table is, though no DocType has them. */
export const PLAIN_TABLES: readonly string[] = [SINGLES_TABLE, "tabSeries", "tabSessions"];

export const SQL_COLUMN: FieldUse = {
  via: "SQL",
  expects: "column",
  failure: "raises",
  effect: 'the query raises "Unknown column"',
};

export const SQL_TABLE: Omit<FieldUse, "expects"> = {
  via: "SQL",
  failure: "raises",
  effect: "the query raises, as its table does not exist",
};

/** A DocType's name as the value of `parenttype`, or of `doctype` in the table of Singles. */
export const SQL_DOCTYPE_VALUE: Omit<FieldUse, "expects"> = { via: "SQL", failure: "silent", effect: "no row has it" };
export const SQL_PARENTFIELD: FieldUse = { ...SQL_DOCTYPE_VALUE, expects: "table" };
export const SQL_SINGLE_FIELD: FieldUse = { ...SQL_DOCTYPE_VALUE, expects: "column" };
