import type { Node, ObjectExpression } from "@babel/types";
import { isSet } from "../../bench/schemas/doctype.js";
import { didYouMean } from "../../bench/spelling.js";
import { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { fits } from "../../references/records/rows.js";
import { memberOf } from "../../syntax/javascript/members.js";
import { allNodesIn, keyOf, stringOf } from "../../syntax/javascript/parse.js";
import type { Rule, Verdict } from "../rule.js";
import { REPORT, REPORT_FILE } from "./examples.js";
import type { ShippedRecord } from "./subjects.js";

interface Filter {
  readonly name: string;
  readonly isRequired: boolean;
  readonly hasDefault: boolean;
  readonly isCheck: boolean;
}

const BY_VAN = { ...REPORT, query: "select name from `tabVan Route` where van = %(van)s" };
const VAN = { fieldname: "van", fieldtype: "Data", label: "Van" };

cite("public/js/frappe/views/reports/query_report.js", ".filter((f) => f.get_value");
export const reportFilterNotSent: Rule<ShippedRecord> = {
  id: "report-filter-not-sent",
  level: "warning",
  description:
    "A Query Report's SQL has `%(name)s` for a filter that is optional, or that the report lacks. The desk does not " +
    "send an empty filter, so the query fails. It is info where the filter has a default.",
  example: {
    file: REPORT_FILE,
    wrong: { ...BY_VAN, filters: [VAN] },
    right: { ...BY_VAN, filters: [{ ...VAN, mandatory: 1 }] },
  },

  *check(subject) {
    const { record } = subject;
    if (!fits(record, { doctype: ["Report"], report_type: ["Query Report"], disabled: [""] })) return;
    const query = record.get("query");
    const { text, offsetOf } = query.text;
    const used = [...text.matchAll(/(?<!%)%\((\w+)\)s/g)];
    const filters = used.length > 0 ? filtersOf(subject) : undefined;
    if (!filters) return;
    for (const { 1: name = "", index } of used) {
      const verdict = text.indexOf(`%(${name})s`) === index ? verdictOn(name, filters) : undefined;
      if (verdict) yield { ...verdict, offset: offsetOf(index) ?? query.offset };
    }
  },
};

function verdictOn(name: string, filters: readonly Filter[]): Verdict {
  const filter = filters.findLast((each) => each.name === name);
  if (!filter) {
    const near = didYouMean(
      name,
      filters.map((each) => each.name),
    );
    return {
      message: `The report has no filter "${name}", so the query fails on %(${name})s.`,
      fix: `Add that filter.${near}`,
    };
  }
  if (filter.isRequired) return undefined;
  return {
    level: filter.hasDefault ? "info" : "warning",
    message: `The filter "${name}" is not sent while it is ${filter.isCheck ? "unticked" : "empty"}, and then the query fails on %(${name})s.`,
    fix: `${filter.isCheck ? "Make it a mandatory Select" : "Make it mandatory"}, or build the condition in a Script Report.`,
  };
}

cite("desk/query_report.py", "def get_script");
/** The script's filters if it sets any, else the record's. Undefined where the script works them out. */
function filtersOf({ app, source, record, place }: ShippedRecord): Filter[] | undefined {
  const file = place === "standard" ? app.files.read(source.path.replace(/\.json$/, ".js")) : undefined;
  const script = file ?? new Source(source.path, record.get("javascript").string ?? "");
  const nodes = allNodesIn(script);
  const lists = nodes.flatMap((node) =>
    node.type === "ObjectProperty" && keyOf(node) === "filters" ? [node.value] : [],
  );
  const [list] = lists;
  const isPlain = !script.text.includes("{%") && !nodes.some(isIndirect);
  if (!isPlain || (list && list.type !== "ArrayExpression")) return undefined;
  if (list) {
    const filters = list.elements.map((each) => (each?.type === "ObjectExpression" ? filterIn(each) : undefined));
    return filters.every((each) => each !== undefined) ? filters : undefined;
  }
  return record
    .get("filters")
    .items()
    .map((row) => ({
      name: row.get("fieldname").string ?? "",
      isRequired: isSet(row.get("mandatory").value),
      hasDefault: isSet(row.get("default").value),
      isCheck: row.get("fieldtype").string === "Check",
    }));
}

/** Whether a node takes the report's settings from elsewhere, or changes its filters afterwards. */
function isIndirect(node: Node): boolean {
  if (node.type === "AssignmentExpression" && node.left.type === "MemberExpression") {
    const { object } = node.left;
    const isSettings =
      object.type === "MemberExpression" &&
      object.property.type === "Identifier" &&
      object.property.name === "query_reports";
    return isSettings && node.right.type !== "ObjectExpression";
  }
  return (
    node.type === "MemberExpression" &&
    (stringOf(node.property) ?? (node.property.type === "Identifier" && node.property.name)) === "filters"
  );
}

function filterIn(object: ObjectExpression): Filter | undefined {
  const valueOf = (key: string): Node | undefined => {
    const member = memberOf(object, key);
    return member?.type === "ObjectProperty" ? member.value : member;
  };
  const isOn = (key: string): boolean => {
    const value = valueOf(key);
    return value !== undefined && value.type !== "NullLiteral" && (!("value" in value) || Boolean(value.value));
  };
  const name = stringOf(valueOf("fieldname"));
  if (name === undefined || object.properties.some(({ type }) => type === "SpreadElement")) return undefined;
  return {
    name,
    isRequired: isOn("reqd") || isOn("mandatory"),
    hasDefault: isOn("default"),
    isCheck: stringOf(valueOf("fieldtype")) === "Check",
  };
}
