import { Refusal, unlessRefused } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import type { Version } from "../../framework/version.js";
import { RESERVED_PARAMETERS } from "../../framework/whitelisting.js";
import { asFunction, block, statementsIn } from "../../syntax/python/code.js";
import { assertIdentifier, isIdentifier } from "../../syntax/python/identifiers.js";
import { literalOf } from "../../syntax/python/literal.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { evaluate } from "../../syntax/python/values.js";

type Scalar = string | number | boolean | null;

export interface GivenParameter {
  readonly name: string;
  readonly type?: string;
  readonly default?: Scalar;
}

interface Parameter extends GivenParameter {
  readonly type: string;
}

const JSON_TYPES = new Map(
  Object.entries({ string: "str", number: "float", integer: "int", boolean: "bool", array: "list", null: "None" }),
);

/** Checked and typed, with the required ones first. */
export function parametersFrom(
  given: readonly (GivenParameter | string)[],
  level: keyof typeof RESERVED_PARAMETERS,
  code = "",
): Parameter[] {
  const parameters = given
    .map((each) => (typeof each === "string" ? parsed(each) : each))
    .map((each) => typed(each, code));
  for (const [index, { name }] of parameters.entries()) {
    assertIdentifier(name, "parameters");
    if (RESERVED_PARAMETERS[level].includes(name))
      throw new Refusal(`parameters: Frappe gives "${name}" a meaning of its own in such a call. Choose another name.`);
    if (parameters.findIndex((each) => each.name === name) < index)
      throw new Refusal(`parameters: "${name}" is there twice.`);
  }
  return parameters.sort((a, b) => Number(a.default !== undefined) - Number(b.default !== undefined));
}

export function declarationOf({ name, type, default: fallback }: Parameter): string {
  return `${name}: ${type}${fallback === undefined ? "" : ` = ${literalOf(fallback).inline}`}`;
}

cite("utils/typing_validations.py", "def transform_parameter_types", { since: 15 });
/**
 * `frappe.call` sends every argument as text. From v15 Frappe converts numbers and flags by their annotations,
 * and refuses text for a list or a dict. Gives the parameter as it must be declared, and the statement that converts it.
 */
export function asSentByForm(parameter: Parameter, version: Version): { parameter: Parameter; conversion?: string } {
  const { name, type } = parameter;
  if (/^(list|dict)\b/.test(type)) {
    const widened = / str( |$)/.test(type.replace(/\[.*\]/, "")) ? type : type.replace(/( \| None)?$/, " | str$1");
    return { parameter: { ...parameter, type: widened }, conversion: `${name} = frappe.parse_json(${name})` };
  }
  const converter = new Map([
    ["int", "cint"],
    ["float", "flt"],
    ["bool", "sbool"],
  ]).get(type.replace(" | None", ""));
  if (version >= 15 || !converter) return { parameter };
  const conversion = `${name} = ${converter}(${name})`;
  return { parameter, conversion: type.endsWith("None") ? block(`if ${name} is not None`, conversion) : conversion };
}

const COLLECTION_NAMES = /(^|_)(data|payload|list|dict|json|row)$|[^su]s$/;

/** From v15 Frappe refuses a list or a dict for a `str`. Such a parameter shows by its name, or by what the code does with it. */
function mayBeCollection(name: string, code: string): boolean {
  if (!isIdentifier(name)) return false;
  const uses = `(parse_json|loads|isinstance)\\(${name}\\b|\\bfor \\w+ in ${name}\\b(?![.[])|\\b${name}\\.(get|items)\\(`;
  return COLLECTION_NAMES.test(name) || new RegExp(uses).test(code);
}

function typed(parameter: GivenParameter, code: string): Parameter {
  const { name, default: fallback } = parameter;
  const isLoose = typeOfDefault(fallback) === "str" && mayBeCollection(name, code);
  const written = (parameter.type ?? (isLoose ? "str | list | dict" : typeOfDefault(fallback)))
    .trim()
    .replace(/ *\| */g, " | ");
  const type = written.replace(/[\w.]+/g, (word) => JSON_TYPES.get(word) ?? word);
  if (!/^[\w.[\], |]+$/.test(type) || !expressionIn(type, "x: "))
    throw new Refusal(
      `parameters: the type of ${name} must be a Python annotation, such as str, int, float, bool, list or dict.`,
    );
  return { ...parameter, type: fallback === null && !/\b(None|Optional)\b/.test(type) ? `${type} | None` : type };
}

function typeOfDefault(value: Scalar | undefined): string {
  if (typeof value === "boolean") return "bool";
  if (typeof value === "number") return Number.isInteger(value) ? "int" : "float";
  return "str";
}

function parsed(text: string): GivenParameter {
  const [, name = text, type, written] = /^([^:=]*)(?::([^=]*))?(?:=(.*))?$/.exec(text) ?? [];
  if (written === undefined) return { name: name.trim(), type };
  const node = expressionIn(written, "x = ")?.field("right");
  const value = node && evaluate(node);
  if (value?.kind === "string" || value?.kind === "constant") return { name: name.trim(), type, default: value.value };
  throw new Refusal(`parameters: the default of ${name.trim()} must be a string, a number, True, False or None.`);
}

function expressionIn(text: string, opening: string): PyNode | undefined {
  return unlessRefused(() => statementsIn(asFunction(opening + text)))?.[0]?.children[0];
}
