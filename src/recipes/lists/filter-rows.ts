import { timespansOn } from "../../bench/frappe/features.js";
import type { Field } from "../../bench/schemas/doctype.js";
import { matchDocType } from "../../bench/schemas/doctypes.js";
import { tablesOf } from "../../bench/schemas/effective.js";
import { selectOptions } from "../../bench/scripts/list-fields.js";
import { didYouMean, looseKey } from "../../bench/spelling.js";
import { Refusal } from "../../files/refusal.js";
import { FILTER_OPERATORS } from "../../framework/list-view.js";
import { holdsIn } from "../../framework/version.js";
import { storedField } from "./fields.js";
import { operandOf, type Operand } from "./operands.js";
import type { FilterCell, FilterRows, ListPlan } from "./request.js";

/** One condition, checked and in the desk's own spelling. */
export interface Filter {
  /** The child DocType that has the field, where it is not the list's own. */
  readonly child?: string;
  readonly fieldname: string;
  /** Undefined where the DocType cannot be seen. */
  readonly field: Field | undefined;
  readonly operator: string;
  /** Several for `in` and `not in`, two for `Between`, else one. */
  readonly operands: readonly Operand[];
}

const OTHER_SPELLINGS = new Map([
  ["==", "="],
  ["===", "="],
  ["!==", "!="],
  ["<>", "!="],
]);

export function filtersOf(plan: ListPlan, rows: FilterRows, argument: string): Filter[] {
  return rows.map((row) => {
    const cells = row.length === 2 ? [row[0], "=", row[1]] : row;
    const [fieldname, operator, value] = cells.slice(-3);
    if (typeof fieldname !== "string" || typeof operator !== "string" || value === undefined || cells.length > 4)
      throw new Refusal(`${argument}: ${JSON.stringify(row)} is not [field, operator, value].`);
    const child = cells.length === 4 ? childNamed(plan, String(cells[0]), argument) : undefined;
    const doctype = child === undefined ? plan.target.doctype : matchDocType(plan.target.app.bench, child);
    const field = storedField(doctype, fieldname.trim(), argument);
    const subject = { child, fieldname: fieldname.trim(), field };
    const filter = withOperands({ ...subject, operator: operatorOf(plan, operator, argument) }, value, argument);
    assertKnownTimespan(plan, filter, argument);
    warnOfUnknownOptions(plan, filter);
    return filter;
  });
}

export function isListOperator(operator: string): boolean {
  return operator === "in" || operator === "not in";
}

function childNamed({ target }: ListPlan, given: string, argument: string): string | undefined {
  if (looseKey(given) === looseKey(target.name)) return undefined;
  const children = target.doctype ? tablesOf(target.doctype).flatMap(({ options }) => options ?? []) : [given];
  const child = children.find((name) => looseKey(name) === looseKey(given));
  if (child) return child;
  throw new Refusal(`${argument}: "${given}" is neither ${target.name} nor one of its child tables.`);
}

function operatorOf({ target }: ListPlan, given: string, argument: string): string {
  const known = FILTER_OPERATORS.filter((each) => holdsIn(target.app.bench.version, each)).map((each) => each.operator);
  const wanted = OTHER_SPELLINGS.get(given.trim()) ?? given.trim().toLowerCase();
  const operator = known.find((each) => each.toLowerCase() === wanted);
  if (operator) return operator;
  throw new Refusal(`${argument}: "${given}" is not a filter operator. Use one of: ${known.join(", ")}.`);
}

function withOperands(filter: Omit<Filter, "operands">, value: FilterCell, argument: string): Filter {
  const { fieldname, field, operator } = filter;
  const refusal = (wanted: string): Refusal =>
    new Refusal(`${argument}: ${fieldname} ${operator} takes ${wanted}, not ${JSON.stringify(value)}.`);
  const takesSeveral = isListOperator(operator) || operator === "Between";
  const cells = typeof value === "object" ? value : takesSeveral ? String(value).split(",") : [value];
  if (operator === "Between" && cells.length !== 2) throw refusal("two values");
  if (takesSeveral && cells.length === 0) throw refusal("a list of values");
  if (!takesSeveral && cells.length !== 1) throw refusal("one value");
  if (operator === "is" || operator === "Timespan") {
    const word = String(cells[0]).trim().toLowerCase();
    if (operator === "is" && word !== "set" && word !== "not set") throw refusal('"set" or "not set"');
    return { ...filter, operands: [word] };
  }
  const operands = cells.map((cell) => operandOf(field, operator, cell, refusal));
  if (field?.fieldtype !== "Check" || operator === "=") return { ...filter, operands };
  // The desk's filter box has only "equals" for a Check.
  if (operator === "!=") return { ...filter, operator: "=", operands: [operands[0] ? 0 : 1] };
  throw new Refusal(`${argument}: ${fieldname} is a Check, so filter it with = and 1 or 0.`);
}

function assertKnownTimespan({ target }: ListPlan, { operator, operands: [given] }: Filter, argument: string): void {
  const known = timespansOn(target.app.bench);
  if (operator === "Timespan" && !known.some((timespan) => timespan === given))
    throw new Refusal(`${argument}: ${JSON.stringify(given)} is not a Timespan. Use one of: ${known.join(", ")}.`);
}

function warnOfUnknownOptions({ change }: ListPlan, { field, fieldname, operator, operands }: Filter): void {
  const options = selectOptions(field);
  if (!options || !(isListOperator(operator) || operator === "=" || operator === "!=")) return;
  for (const value of operands) {
    if (typeof value === "string" && value !== "" && !options.includes(value))
      change.warn(`"${value}" is not an option of ${fieldname}.${didYouMean(value, options)}`);
  }
}
