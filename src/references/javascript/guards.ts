import type { Node } from "@babel/types";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { constantOf } from "../../syntax/javascript/bindings.js";
import { branchesIn, comparisonIn, holds, leaves, rangeOf, type Range } from "../../syntax/javascript/conditions.js";
import { textOf } from "../../syntax/javascript/expressions.js";
import { allNodesIn, dottedName, isCall, isMember, keyOf, parentOf } from "../../syntax/javascript/parse.js";
import { exactly, type DocTypes } from "../reference.js";
import type { Script } from "./script.js";
import type { Type } from "./types.js";

/** That a value, spelt `subject`, is one of some strings or none of them. */
interface Fact {
  readonly subject: string;
  readonly names: readonly string[];
  readonly isAmong: boolean;
}

const OPEN_FORM = /^((((this|me)\.)?(cur_)?frm)(\.doc)?|doc)\.doctype$/;
const FIELD_TESTS = ["has_field", "get_docfield", "get_field", "hasOwnProperty", "hasOwn"];
const FIELD_MAPS = ["fields_dict", "docfield_map"];

/** A value's type, given what the conditions around it and the early exits before it say of its DocType. */
export function narrowed(script: Script, node: Node, type: Type): Type {
  const facts = factsIn(script.source).filter((fact) => holds(fact, node));
  if (facts.length === 0) return type;
  const spelling = dottedName(node);
  const own = type.kind === "name" ? spelling : `${spelling ?? ""}.doctype`;
  if (type.kind === "unknown") {
    const fact = facts.findLast(({ subject, isAmong }) => isAmong && subject === own);
    return fact && /^(doc|row|d|item|child)$|[._]doc$/.test(spelling ?? "")
      ? { kind: "document", doctypes: exactly(...fact.names) }
      : type;
  }
  if (type.kind !== "name" && type.kind !== "document" && type.kind !== "form") return type;
  const isOpenForm = type.kind === "form" || type.origin === "form";
  const relevant = facts.filter((fact) => fact.subject === own || (isOpenForm && isOfOpenForm(script, fact)));
  return relevant.length > 0 ? { ...type, doctypes: relevant.reduce(applied, type.doctypes) } : type;
}

/** The forms that can be open at a node. */
export function narrowedForm(script: Script, node: Node, form: DocTypes): DocTypes {
  const facts = factsIn(script.source).filter((fact) => holds(fact, node) && isOfOpenForm(script, fact));
  return facts.reduce(applied, form);
}

/** Whether a node is in a `try`, is itself a test of whether a field exists, or runs only after such a test. */
export function isGuarded({ source }: Script, node: Node): boolean {
  return guardedIn(source).some((range) => holds(range, node));
}

function isOfOpenForm({ bench }: Script, { subject, names }: Fact): boolean {
  return OPEN_FORM.test(subject) && !names.some((name) => findDocType(bench, name)?.isChild);
}

/** Where no known DocType passes, the code is there for others, and is taken at its word. */
function applied({ names, certainty }: DocTypes, fact: Fact): DocTypes {
  const left = names.filter((name) => fact.names.includes(name) === fact.isAmong);
  if (!fact.isAmong) return { names: left, certainty: left.length > 0 ? certainty : "guess" };
  if (certainty !== "exact") return exactly(...fact.names);
  return left.length > 0 ? exactly(...left) : { names: fact.names, certainty: "partial" };
}

const factsIn = once((source: Source): readonly (Fact & Range)[] => {
  const inBranches = branchesIn(source).flatMap(({ start, end, test, isTrue }) =>
    impliedBy(test, isTrue).map((fact) => ({ ...fact, start, end })),
  );
  return [...inBranches, ...allNodesIn(source).flatMap(factsOfSwitch)];
});

function factsOfSwitch(node: Node): (Fact & Range)[] {
  if (node.type !== "SwitchStatement") return [];
  const subject = subjectOf(node.discriminant);
  let reaching: (string | undefined)[] = [];
  return node.cases.flatMap((each) => {
    const names = [...reaching, textOf(each.test)];
    reaching = leaves(each.consequent.at(-1)) ? [] : names;
    return subject && names.every((name) => name !== undefined)
      ? [{ subject, names, isAmong: true, ...rangeOf(each) }]
      : [];
  });
}

function impliedBy(condition: Node, isTrue: boolean, depth = 0): Fact[] {
  const test = depth < 8 ? constantOf(condition) : condition;
  if (test.type === "UnaryExpression" && test.operator === "!") return impliedBy(test.argument, !isTrue, depth + 1);
  if (test.type === "LogicalExpression") {
    const [first = [], second = []] = [test.left, test.right].map((side) => impliedBy(side, isTrue, depth + 1));
    if ((test.operator === "&&") === isTrue) return [...first, ...second];
    return first.flatMap((one) => {
      const other = second.find(({ subject, isAmong }) => isAmong && subject === one.subject);
      return one.isAmong && other ? [{ ...one, names: [...one.names, ...other.names] }] : [];
    });
  }
  const comparison = comparisonIn(test);
  if (!comparison) return [];
  const { left, right, isEqual } = comparison;
  const [tested, against] = left.type === "StringLiteral" ? [right, left] : [left, right];
  const subject = subjectOf(tested);
  if (!subject) return [];
  const value = constantOf(against);
  const names = (value.type === "ArrayExpression" ? value.elements : [value]).map(textOf);
  return names.every((name) => name !== undefined) ? [{ subject, names, isAmong: isEqual === isTrue }] : [];
}

/** The spelling of an expression that holds a DocType's name. */
function subjectOf(node: Node): string | undefined {
  const spellings = [dottedName(constantOf(node)), dottedName(node)];
  return spellings.find((spelling) => /(^|\.)(doctype|c?dt)$/.test(spelling ?? ""));
}

const guardedIn = once((source: Source): readonly Range[] => [
  ...branchesIn(source).flatMap((branch) => {
    const tests = existenceTestsIn(branch.test);
    return tests.length > 0 ? [branch, ...tests.map(rangeOf)] : [];
  }),
  ...allNodesIn(source).flatMap((node) => {
    if (node.type === "TryStatement" && node.handler) return [rangeOf(node.block)];
    const parent = parentOf(node);
    const isOptional = parent?.type === "OptionalMemberExpression" && parent.optional && parent.object === node;
    return isOptional && isExistenceTest(node) ? [rangeOf(node)] : [];
  }),
]);

function existenceTestsIn(condition: Node, depth = 0): Node[] {
  const test = depth < 8 ? constantOf(condition) : condition;
  const within = (...parts: Node[]): Node[] => parts.flatMap((part) => existenceTestsIn(part, depth + 1));
  if (isExistenceTest(test)) return [test];
  if (test.type === "UnaryExpression") return within(test.argument);
  if (test.type === "OptionalMemberExpression") return within(test.object);
  return test.type === "LogicalExpression" || test.type === "BinaryExpression" ? within(test.left, test.right) : [];
}

function isExistenceTest(node: Node): boolean {
  if (isCall(node)) return FIELD_TESTS.includes(keyOf(node.callee) ?? "");
  if (isMember(node)) {
    const { object } = node;
    return [object, ...(isMember(object) && object.computed ? [object.object] : [])].some(
      (map, index) => keyOf(map) === FIELD_MAPS[index],
    );
  }
  if (node.type === "UnaryExpression") return node.operator === "typeof" && isMember(node.argument);
  if (node.type !== "BinaryExpression") return false;
  return node.operator === "in" || (isMember(node.left) && dottedName(node.right) === "undefined");
}
