import type { Bench } from "../../bench/bench.js";
import { CHILD_COLUMNS, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { stringsIn, type Expression } from "../../syntax/jinja/tree.js";
import { HOLE } from "../embedded.js";
import { fieldOf } from "../fields.js";
import { exactly, UNKNOWN_DOCTYPE, type DocTypes } from "../reference.js";
import { declare, innerScope, MOST_NAMES, UNKNOWN, type Scope } from "./types.js";

/** The reading of a field: `doc.x`, `doc["x"]`, `doc.get("x")` or `doc.meta.has_field("x")`. */
interface FieldRead {
  /** Undefined where the document is not a plain variable. */
  readonly variable: string | undefined;
  readonly field: string;
}

/** The scope of the code that runs where a condition is true, or where it is false. It is a copy only if it differs. */
export function narrow(bench: Bench, scope: Scope, test: Expression, truth: boolean): Scope {
  if (test.kind === "not") return narrow(bench, scope, test.operand, !truth);
  if (test.kind === "binary" && (test.operator === "and" || test.operator === "or")) {
    const isBoth = truth === (test.operator === "and");
    if (isBoth) return narrow(bench, narrow(bench, scope, test.left, truth), test.right, truth);
  }
  const comparison = doctypeComparison(test);
  if (comparison) return narrowDocType(scope, comparison.variable, comparison.names, truth === comparison.isEqual);
  if (test.kind === "binary" && test.operator === "or") {
    return withTested(
      scope,
      [test.left, test.right].flatMap((side) => [...narrow(bench, scope, side, true).tested]),
    );
  }
  const isTest = test.kind === "binary" && test.operator === "is";
  const read = fieldRead(isTest ? test.left : test);
  if (!read) return scope;
  const isPresent = truth && (!isTest || (test.right.kind === "variable" && test.right.text === "defined"));
  return isPresent && isAbsent(bench, scope, read)
    ? { ...scope, isUnreachable: true }
    : withTested(scope, [read.field]);
}

function withTested(scope: Scope, fields: readonly string[]): Scope {
  const { tested } = scope;
  if (scope.isUnreachable || fields.every((field) => tested.has(field))) return scope;
  // Past so many tests, every field counts as tested.
  return tested.size > MOST_NAMES
    ? { ...scope, isUnreachable: true }
    : { ...scope, tested: new Set([...tested, ...fields]) };
}

function fieldRead(expression: Expression): FieldRead | undefined {
  const isCall = expression.kind === "call";
  const member = isCall ? expression.callee : expression;
  if (member.kind !== "member" || member.key.kind !== "string") return undefined;
  if (isCall && !["get", "has_field", "get_field"].includes(member.key.text)) return undefined;
  const key = isCall ? expression.positional[0] : member.key;
  const { object } = member;
  const document = isCall && member.key.text !== "get" && object.kind === "member" ? object.object : object;
  const variable = document.kind === "variable" ? document.text : undefined;
  return key?.kind === "string" ? { variable, field: key.text } : undefined;
}

function isAbsent(bench: Bench, scope: Scope, { variable = "", field }: FieldRead): boolean {
  const { names, certainty } = doctypesOf(scope, variable);
  if (certainty !== "exact" || [...STANDARD_COLUMNS, ...CHILD_COLUMNS].includes(field)) return false;
  return !names.some((name) => fieldOf(bench, name, field));
}

function doctypesOf({ variables }: Scope, variable: string): DocTypes {
  const type = variables.get(variable);
  return type?.kind === "document" ? type.doctypes : UNKNOWN_DOCTYPE;
}

/** `doc.doctype == "A"`, `doc.doctype != "A"`, `doc.doctype in ("A", "B")`, or several such joined by `or`. */
function doctypeComparison(test: Expression): { variable: string; names: string[]; isEqual: boolean } | undefined {
  if (test.kind !== "binary") return undefined;
  const { operator, left, right } = test;
  if (operator === "or") {
    const [a, b] = [doctypeComparison(left), doctypeComparison(right)];
    return a?.isEqual && b?.isEqual && a.variable === b.variable
      ? { ...a, names: [...a.names, ...b.names] }
      : undefined;
  }
  if (operator === "in" ? right.kind !== "list" : operator !== "==" && operator !== "!=") return undefined;
  const [read, strings] = left.kind === "string" ? [fieldRead(right), [left]] : [fieldRead(left), stringsIn(right)];
  if (read?.field !== "doctype" || read.variable === undefined || !strings?.length) return undefined;
  if (strings.length > MOST_NAMES || strings.some(({ text }) => text.includes(HOLE))) return undefined;
  return { variable: read.variable, names: strings.map(({ text }) => text), isEqual: operator !== "!=" };
}

function narrowDocType(scope: Scope, variable: string, named: readonly string[], isOneOf: boolean): Scope {
  const { kind } = scope.variables.get(variable) ?? UNKNOWN;
  if (kind !== "document" && kind !== "unknown") return scope;
  const { names, certainty } = doctypesOf(scope, variable);
  const left = names.filter((name) => named.includes(name) === isOneOf);
  const isUnreachable = certainty === "exact" && left.length === 0;
  const rest = left.length > 0 ? { names: left, certainty } : UNKNOWN_DOCTYPE;
  const doctypes = isOneOf && (certainty !== "exact" || isUnreachable) ? exactly(...named) : rest;
  const inner = innerScope(scope);
  declare(inner, variable, () => ({ kind: "document", doctypes }));
  return { ...inner, isUnreachable: scope.isUnreachable || isUnreachable };
}
