import type { Node } from "@babel/types";
import {
  CONTROL_USED,
  NEVER_TRUE,
  NO_CONTROL,
  NOT_FIRED,
  READ,
  ROW_READ,
  ROW_WRITE,
  WRITE,
} from "../../framework/desk-api.js";
import { assignedValue } from "../../syntax/javascript/assignments.js";
import { constantOf } from "../../syntax/javascript/bindings.js";
import { comparisonIn } from "../../syntax/javascript/conditions.js";
import { dottedName, isCall, isMember, keyOf, parentOf, stringOf, type Member } from "../../syntax/javascript/parse.js";
import { valuesOf, wordOf, type Word } from "../../syntax/javascript/values.js";
import { holdersOf } from "../fields.js";
import { UNKNOWN_DOCTYPE, type DocTypes } from "../reference.js";
import { wordsOf, type Collector } from "./collector.js";
import { controllerHandler } from "./events.js";
import { typeOf } from "./infer/expressions.js";
import { typeOfTarget } from "./infer/variables.js";
import { isUnknown, unwrapRef, type Type } from "./types.js";

/** What any array, string or function has, and so says nothing on a value of unknown type. */
const BUILT_IN = ["length", "prototype", "constructor"];

export function collectMember(found: Collector, member: Member): void {
  const { object, property, computed } = member;
  if (property.type === "NumericLiteral") return;
  const type = typeOf(found.script, object);
  if (type.kind === "ref" && keyOf(member) === "value") return;
  if (computed && isUnknown(type) && stringOf(property) === undefined) return;
  if (!isUnknown(unwrapRef(type)) && !("doctypes" in unwrapRef(type))) return;
  const words = computed
    ? valuesOf(property).flatMap((value) => (stringOf(value) ? (wordOf(value) ?? []) : []))
    : [wordOf(member)];
  for (const word of words) if (word) collectProperty(found, unwrapRef(type), word, member);
}

export function collectPattern(found: Collector, pattern: Extract<Node, { type: "ObjectPattern" }>): void {
  const type = unwrapRef(typeOfTarget(found.script, pattern));
  for (const property of pattern.properties) {
    const word = wordOf(property);
    if (word) collectProperty(found, type, word, property);
  }
}

/** The strings that a field's value, a DocType's name or a row's table is compared with. */
export function collectComparison(found: Collector, node: Node): void {
  const compare = (tested: Node, against: Node | null | undefined): void => {
    if (!against || stringOf(tested) !== undefined || wordsOf(against).length === 0) return;
    const type = unwrapRef(typeOf(found.script, tested));
    if (type.kind === "value") found.options(against, type.doctypes, type.field, "compare");
    const [key, site] = [keyOf(constantOf(tested)), { at: node, via: "comparison", outcome: NEVER_TRUE }];
    const isDocType = key === "doctype" || key === "parenttype" || dottedName(tested) === "cdt";
    for (const word of wordsOf(against)) {
      if (isDocType) found.doctype(word, site);
      if (key === "parentfield") found.field(word, holdersOfRow(found, constantOf(tested)), site);
    }
  };
  if (node.type === "SwitchStatement") for (const { test } of node.cases) compare(node.discriminant, test);
  const comparison = comparisonIn(node);
  // A string's `includes` looks for a part of it.
  if (!comparison || (isCall(node) && stringOf(comparison.right) !== undefined)) return;
  compare(comparison.left, comparison.right);
  if (!isCall(node)) compare(comparison.right, comparison.left);
}

/** Whose table a row's `parentfield` names. */
function holdersOfRow({ script }: Collector, parentfield: Node): DocTypes {
  const row = isMember(parentfield) ? typeOf(script, parentfield.object) : undefined;
  return row?.kind === "document" ? holdersOf(script.bench, row.doctypes) : UNKNOWN_DOCTYPE;
}

function collectProperty(found: Collector, type: Type, word: Word, at: Node): void {
  const parent = parentOf(at);
  if (type.kind === "events") found.existingField(word, type.doctypes, { at, via: "frm.events", outcome: NOT_FIRED });
  const isCalled = (isCall(parent) || parent?.type === "NewExpression") && parent.callee === at;
  if (type.kind === "controller" && (isCalled || (isMember(at) && keyOf(at.object) === "cscript")))
    controllerHandler(found, word, type.doctypes, at);
  if (isCalled) return;
  if (type.kind === "controls") {
    const isUsed = parent?.type === "MemberExpression" && parent.object === at;
    found.field(word, type.doctypes, { at, via: "fields_dict", outcome: isUsed ? CONTROL_USED : NO_CONTROL });
  }
  const isWrite =
    parent?.type === "UpdateExpression" || (parent?.type === "AssignmentExpression" && parent.left === at);
  const site = { at, via: "property", outcome: isWrite ? WRITE : READ, access: isWrite ? "write" : "read" } as const;
  if (isUnknown(type) && !BUILT_IN.includes(word.name)) found.field(word, UNKNOWN_DOCTYPE, site);
  if (type.kind !== "document" || type.aliases?.includes(word.name)) return;
  const { doctypes, origin } = type;
  const ofRow = { ...site, outcome: isWrite ? ROW_WRITE : ROW_READ };
  const own = origin === "list" ? { ...site, via: "listview.row" } : origin === "query" ? ofRow : site;
  // By convention, code keeps its own state under names that start with an underscore.
  if (word.name.startsWith("_") || BUILT_IN.includes(word.name)) found.existingField(word, doctypes, own);
  else found.field(word, doctypes, own);
  if (origin !== "query") found.options(assignedValue(at), doctypes, word.name, "write");
}
