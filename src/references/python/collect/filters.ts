import { findDocType } from "../../../bench/schemas/doctypes.js";
import { tablesOf } from "../../../bench/schemas/effective.js";
import type { FieldUse } from "../../../framework/field-use.js";
import { STANDARD_COLUMNS } from "../../../framework/fieldtypes.js";
import { isFilterOperator } from "../../../framework/list-view.js";
import { isListQuery, OUTCOMES, useOf } from "../../../framework/document-api.js";
import { fieldOf } from "../../fields.js";
import type { DocTypes } from "../../reference.js";
import type { ApiCall } from "../arguments.js";
import { itemsOf } from "../containers.js";
import { doctypesNamedBy, soleText, wholeTexts } from "../text.js";
import { only, type Lazy, type List, type Value } from "../types.js";
import type { Collector } from "./collector.js";
import { collectCompared } from "./members.js";
import { collectColumns } from "./sql.js";

/** Where names are given: to which call, of which DocTypes, and what becomes of one that is unknown. */
export interface Site {
  readonly call: ApiCall;
  readonly doctypes: DocTypes;
  readonly use: FieldUse;
  readonly collector: Collector;
  /** Whether the DocTypes are those of a table's rows. */
  readonly isRow?: boolean;
}

/** Filters as a dict, as one list such as `["status", "=", "Open"]`, or as a list of either. */
export function collectFilters(filters: Value, site: Site, isNested = false): void {
  for (const { key, value } of only(filters, "dict").flatMap(({ entries }) => entries))
    if (soleText(key) !== "doctype") collectFilter(key, () => operandsIn(value()), site);
  for (const list of only(filters, "list"))
    if (!collectFilterList(list, site) && !isNested) collectFilters(itemsOf([list]), site, true);
}

function collectFilterList({ items, isExact }: List, site: Site): boolean {
  const operator = [2, 1].find((position) => isExact && isFilterOperator(soleText(items[position]?.() ?? [])));
  if (operator === undefined) return false;
  const named = operator === 2 ? (items[0]?.() ?? []) : undefined;
  if (named) site.collector.doctypes(named, useOf(site.use.via, "value", OUTCOMES.raises), site.call.node);
  const operands = (): Value => operandsIn([{ kind: "list", items: items.slice(operator), isExact }]);
  collectFilter(items[operator - 1]?.() ?? [], operands, named ? { ...site, doctypes: doctypesNamedBy(named) } : site);
  return true;
}

/** The values that a condition such as `"Open"` or `["in", ["Open"]]` tests for equality. */
function operandsIn(condition: Value): Value {
  return condition.flatMap((type) => {
    if (type.kind !== "list") return [type];
    const [operator, operand = []] = type.items.map((item) => item());
    const name = soleText(operator ?? [])?.toLowerCase() ?? "";
    return /^!?=$/.test(name) ? operand : /^(not )?in$/.test(name) ? itemsOf(only(operand, "list")) : [];
  });
}

function collectFilter(names: Value, operands: Lazy, site: Site): void {
  const { call, use, collector } = site;
  for (const name of wholeTexts(names)) {
    const doctypes = isListQuery(call.signature) ? withChildHaving(name.text, site) : site.doctypes;
    collectColumns([name], doctypes, use, call.node, collector);
    if (names.length === 1) collectCompared(operands, doctypes, name.text, call.node, collector);
  }
}

/** A list query looks in the DocType's tables for a field that it lacks itself. */
function withChildHaving(field: string, { doctypes, collector: { frame } }: Site): DocTypes {
  const has = (name: string | undefined): boolean =>
    name !== undefined && fieldOf(frame.bench, name, field) !== undefined;
  const names = doctypes.names.map((name) => {
    const doctype = STANDARD_COLUMNS.includes(field) || has(name) ? undefined : findDocType(frame.bench, name);
    return (doctype && tablesOf(doctype).find(({ options }) => has(options))?.options) ?? name;
  });
  return { ...doctypes, names };
}
