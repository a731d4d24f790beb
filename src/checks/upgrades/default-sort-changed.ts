import { findDocType } from "../../bench/schemas/doctypes.js";
import { cite } from "../../framework/evidence.js";
import { entryOf, literalOf } from "../../syntax/python/expressions.js";
import { IN } from "../example.js";
import type { PythonFile } from "../python/python-file.js";
import type { Rule } from "../rule.js";
import { queriesIn, reachesEngine } from "./python-queries.js";
import { conditionsOf, valuesOf, type Query } from "./query.js";
import { advised, isAhead } from "./step.js";

cite("database/database.py", '"creation" if order_by == DefaultOrderBy', { since: 16 });
cite("database/utils.py", "def get_doctype_sort_info", { since: 16 });
export const defaultSortChanged: Rule<PythonFile> = {
  id: "default-sort-changed",
  level: "info",
  description:
    "A query takes the first rows of several and gives no `order_by`. v16 sorts by `creation` where earlier " +
    "versions sorted by `modified`. Only reported with `--target-version`, and never fixed unasked.",
  example: {
    file: IN.module,
    targetVersion: 16,
    wrong: `
      import frappe

      def last_route(driver):
          return frappe.db.get_value("Van Route", {"driver": driver})`,
    right: `
      import frappe

      def last_route(driver):
          return frappe.db.get_value("Van Route", {"driver": driver}, order_by="modified desc")`,
  },

  *check(file) {
    const { app } = file;
    for (const query of isAhead(app, 16) ? queriesIn(file) : []) {
      if (query.orderBy || !takesFirstRows(query) || !reachesEngine(app, query) || !followsDefault(file, query))
        continue;
      yield {
        offset: query.call.start,
        message: "If several rows match, v16 takes the one created last, where this takes the one modified last.",
        ...advised(app, 16, 'Where that matters, add order_by="modified desc".', { effect: "silent" }),
      };
    }
  },
};

function takesFirstRows(query: Query): boolean {
  const { call, path, kind } = query;
  if (call.role === "condition" || call.parent?.type === "not_operator") return false;
  const isLimited = ["limit", "limit_page_length", "page_length"].some(
    (key) => !/^(0|None|)$/.test(entryOf(call, key)?.text ?? ""),
  );
  const conditions = conditionsOf(query);
  const isFirst =
    kind === "list"
      ? path !== "frappe.get_last_doc" && (isLimited || call.parent?.type === "subscript")
      : path === "frappe.db.get_value" && conditions.length > 0;
  return (
    isFirst &&
    !conditions.some(({ key, operator }) => literalOf(key) === "name" && operator === "=") &&
    !isComputed(query)
  );
}

/** An aggregate, in any of its forms, has one row. */
function isComputed({ fields }: Query): boolean {
  return fields !== undefined && valuesOf(fields).some(({ text }) => /\w\(|\{/.test(text));
}

/** A list follows its DocType's own sort, which only Frappe's apps change. No unique field matches two rows. */
function followsDefault({ app }: PythonFile, query: Query): boolean {
  const doctype = query.doctype === undefined ? undefined : findDocType(app.bench, query.doctype);
  if (!doctype) return true;
  const isUnique = conditionsOf(query).some(
    ({ key, operator }) =>
      operator === "=" && doctype.fields.some((field) => field.fieldname === literalOf(key) && field.unique),
  );
  const { sort_field: sorted } = doctype.json;
  const isChanged = !sorted || (sorted === "modified" && doctype.app !== app && doctype.app.isPublishedByFrappe);
  return !isUnique && (query.kind !== "list" || isChanged);
}
