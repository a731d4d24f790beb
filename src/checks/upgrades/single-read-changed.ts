import { findDocType } from "../../bench/schemas/doctypes.js";
import { cite } from "../../framework/evidence.js";
import { NUMERIC_FIELDTYPES } from "../../framework/fieldtypes.js";
import { calleeOf, literalOf, literalsOf, placeInCall } from "../../syntax/python/expressions.js";
import { assignedValue, mentionsOf } from "../../syntax/python/flow.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { PythonFile } from "../python/python-file.js";
import { problemsFor } from "../python/severity.js";
import type { Problem, Rule } from "../rule.js";
import { queriesIn } from "./python-queries.js";
import type { Query } from "./query.js";
import { replacing } from "../fix/python-edits.js";
import { advised, applies, isAhead } from "./step.js";

const CONVERTS = /(^|\.)(cint|flt|int|float|getdate|get_datetime|get_time|sbool)$/;

cite("database/database.py", "table not found, look in singles", { until: 15 });
cite("database/database.py", "def _cast(field, val)", { since: 16 });
export const singleReadChanged: Rule<PythonFile> = {
  id: "single-read-changed",
  level: "warning",
  description:
    "`db.get_value` reads a Single. With filters or another name, v16 looks for a table and raises. Otherwise it " +
    'gives numbers and dates where earlier versions gave text, so a comparison with `"1"` never holds.',
  example: {
    file: IN.module,
    targetVersion: 16,
    wrong: `
      import frappe

      def takes_backorders():
          return frappe.db.get_value("Depot Settings", None, "allow_backorders") == "1"`,
    right: `
      import frappe

      def takes_backorders():
          return frappe.db.get_single_value("Depot Settings", "allow_backorders")`,
  },

  *check(file) {
    const { app } = file;
    for (const query of applies(app, 16) ? queriesIn(file) : []) {
      const doctype = query.kind === "value" && query.doctype ? findDocType(app.bench, query.doctype) : undefined;
      if (!doctype?.isSingle || doctype.isVirtual) continue;
      const given = query.filters && assignedValue(query.filters);
      if (given && (given.type === "dictionary" || (literalOf(given) ?? doctype.name) !== doctype.name)) {
        yield* lookedUpInTable(file, query, given);
        continue;
      }
      const [name, other] = literalsOf(query.fields) ?? [];
      const type = doctype.fields.find(({ fieldname }) => fieldname === name)?.fieldtype ?? "";
      if (!other && (NUMERIC_FIELDTYPES.includes(type) || /^(Date|Datetime|Time)$/.test(type)))
        yield* typed(file, query, type);
    }
  },
};

function lookedUpInTable(file: PythonFile, { call, doctype = "", filters }: Query, given: PyNode): Problem[] {
  // Filters that name fields are compared with the Single's values, so to drop them changes the result.
  const isIdle = given.type !== "dictionary" || given.children.length === 0;
  return problemsFor(file, {
    node: filters ?? call,
    raises: /\b(Programming|TableMissing)Error\b/,
    level: "error",
    message: `${doctype} is a Single. With these filters v16 looks for its table, so this raises ProgrammingError.`,
    repair:
      filters && isIdle
        ? { safety: isAhead(file.app, 16) ? "safe" : "unsafe", splices: [replacing(filters, "None")] }
        : undefined,
    ...advised(file.app, 16, "Pass None for the filters.", { effect: "raises" }),
  });
}

function typed({ app }: PythonFile, { call }: Query, type: string): Problem[] {
  const variable = call.role === "right" ? call.parent?.field("left") : undefined;
  const uses =
    variable?.type === "identifier" ? mentionsOf(variable).filter((use) => assignedValue(use) === call) : [call];
  const compared = uses.flatMap(({ parent }) =>
    parent?.type === "comparison_operator" &&
    parent.children.every((each) => !literalsOf(each)?.[0] || /^\d/.test(literalsOf(each)?.[0] ?? ""))
      ? parent.children.filter((each) => literalOf(each))
      : [],
  );
  const [text] = compared;
  const advice = advised(app, 16, "Use frappe.db.get_single_value, which is typed on every version.", {
    effect: "silent",
  });
  const change = `v16 gives this ${type} field as a ${NUMERIC_FIELDTYPES.includes(type) ? "number" : "date or time"}`;
  if (text) return [{ offset: call.start, message: `${change}, so it never equals the text ${text.text}.`, ...advice }];
  if (!isAhead(app, 16) || uses.every((use) => CONVERTS.test(calleeOf(placeInCall(use)?.call)))) return [];
  const zero = NUMERIC_FIELDTYPES.includes(type) ? ', in which "0" counts as true' : "";
  return [{ offset: call.start, level: "info", message: `${change}. Here it is text${zero}.`, ...advice }];
}
