import { unlessRefused } from "../../../files/refusal.js";
import { argumentsOf } from "../../../syntax/python/expressions.js";
import { bindersOf } from "../../../syntax/python/flow.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { EVERYTHING } from "../../reference.js";
import { nameOf } from "../definitions.js";
import { importedPath } from "../imported.js";
import { definitionOf, frameFor } from "../infer/functions.js";
import type { Value } from "../types.js";
import { collectCall } from "./calls.js";
import { touchingFocus } from "./carriers.js";
import type { Collector } from "./collector.js";
import { collectAssignment, collectComparison, collectDeclaration, collectMember } from "./members.js";
import { collectShape } from "./shapes.js";
import { collectLooseStrings } from "./loose-strings.js";
import { collectWebsite } from "./website.js";

const SIMPLE = new Set(["expression_statement", "return_statement", "assert_statement", "raise_statement"]);

/** Walks the code in focus, and the code that may use a string which is written there. */
export function walkModule(module: PyNode, collector: Collector): void {
  const isOutermost = (node: PyNode): boolean => node.type === "function_definition";
  const functions = module.findAll("function_definition", isOutermost);
  const inFocus = functions.filter(({ start, end }) => collector.focus(start, end));
  const gaps = [0, ...functions.map(({ end }) => end)].map((start, index) => ({
    start,
    end: functions[index]?.start ?? module.end,
  }));
  const isOpen = gaps.some(({ start, end }) => collector.focus(start, end));
  const givers = new Set(isOpen ? [] : inFocus.filter(({ text }) => /\breturn\b/.test(text)).map(nameOf));
  const callsGiver = ({ text }: PyNode): boolean => text.match(/\w+(?=\()/g)?.some((name) => givers.has(name)) === true;
  const skipped = new Set(isOpen ? [] : functions.filter((each) => givers.size === 0 || !callsGiver(each)));
  for (const each of inFocus) skipped.delete(each);

  const touches = collector.focus === EVERYTHING ? undefined : touchingFocus(module, collector.focus, skipped);
  const isAside = (node: PyNode): boolean =>
    touches !== undefined && (SIMPLE.has(node.type) || node.role === "condition") && !touches(node);

  const strings: PyNode[] = [];
  walk(module, collector, (node) => {
    if (node.type === "string" && collector.focus(node.start, node.end)) strings.push(node);
    return !skipped.has(node) && !isAside(node);
  });
  collectLooseStrings(strings, collector);
}

function walk(node: PyNode, collector: Collector, enters: (node: PyNode) => boolean): void {
  if (!enters(node)) return;
  switch (node.type) {
    case "attribute":
    case "subscript":
      collectMember(node, collector);
      break;
    case "call":
      if (!collectCall(node, collector)) followCall(node, collector);
      break;
    case "comparison_operator":
      collectComparison(node, collector);
      break;
    case "assignment":
      collectAssignment(node, collector);
      collectWebsite(node, collector);
      collectDeclaration(node, collector);
      break;
    case "function_definition":
      collectDeclaration(node, collector);
      break;
  }
  if (!collector.isInCallee && (node.type === "dictionary" || node.type === "call")) collectShape(node, collector);
  for (const child of node.tokens) walk(child, collector, enters);
}

/** How many calls deep a string is followed. */
const DEEPEST = 2;

/** A string that is handed to a function is whatever that function makes of it. */
function followCall(call: PyNode, collector: Collector): void {
  const callee = call.field("function");
  const mayBeString = ({ type }: PyNode): boolean => /^(string|identifier|list|tuple|dictionary)$/.test(type);
  const given = argumentsOf(call).map((each) => (each.type === "keyword_argument" && each.field("value")) || each);
  const isNamed = callee?.type === "identifier" || callee?.field("object")?.type === "identifier";
  if (!callee || !isNamed || callee.text === "_" || collector.frame.depth >= DEEPEST) return;
  if (
    !given.some(
      (each) => mayBeString(each) && !isFromCallers(each, collector) && holdsName(collector.infer(each), collector),
    )
  )
    return;
  // Following a string into another app would parse much of that app.
  const [root = ""] = importedPath(callee)?.split(".") ?? [];
  if (root && collector.frame.bench.findApp(root)?.holds(collector.source.path) === false) return;
  const definition = unlessRefused(() => definitionOf(callee, collector.frame));
  const body = definition?.type === "function_definition" ? definition.field("body") : undefined;
  const frame = definition && body && frameFor(definition, call, collector.frame);
  if (frame) walk(body, collector.inside(call, frame), () => true);
}

/** What callers give is followed from where they write it, and finding them would parse their files. */
function isFromCallers(node: PyNode, { frame }: Collector): boolean {
  const binders = node.type === "identifier" && !frame.call ? bindersOf(node) : [];
  return binders.length > 0 && binders.every(({ parent }) => /^(parameters|typed_parameter)$/.test(parent?.type ?? ""));
}

function holdsName(value: Value, collector: Collector, depth = 0): boolean {
  return value.some((type) => {
    if (type.kind === "text") return /^[\w -]+$/.test(type.text) && collector.owns(type);
    if (type.kind === "list")
      return depth < 2 && type.isExact && type.items.some((item) => holdsName(item(), collector, depth + 1));
    return type.kind === "dict" && type.entries.some(({ key }) => holdsName(key, collector, depth + 1));
  });
}
