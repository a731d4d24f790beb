import type { Node } from "@babel/types";
import type { Source } from "../../files/source.js";
import {
  childrenOf,
  dottedName,
  endOf,
  isCall,
  isMember,
  keyOf,
  parseJavaScript,
  startOf,
  stringOf,
} from "../../syntax/javascript/parse.js";
import { ANY, qualified, wordAt, type Anchor } from "./anchor.js";

export function anchorAt(source: Source, offset: number): Anchor {
  const route = routeTo(parseJavaScript(source).program, offset);
  const [symbol, leaf] = [symbolOf(route, offset), route.at(-1)];
  if (!leaf) return { symbol, subject: "", end: source.lineEnd(offset) };
  if (startOf(leaf) < offset || leaf.type === "TemplateElement") {
    const { subject, end } = wordAt(source, offset);
    const first = route.findLast(isCall)?.arguments[0];
    return { symbol, subject: qualified(subject, first && !route.includes(first) ? stringOf(first) : undefined), end };
  }
  // A name stands for the chain that it begins or ends.
  const chain = route.find((node) => startOf(node) === offset && (isMember(node) || isCall(node)));
  const parent = route.at(-2);
  const node = chain ?? (isMember(parent) && !parent.computed ? parent : leaf);
  const head = isCall(node) && source.lineAt(endOf(node)) > source.lineAt(offset) ? node.callee : node;
  return { symbol, subject: subjectOf(node), end: endOf(head) };
}

/** The nodes that hold an offset, outermost first. */
function routeTo(program: Node, offset: number): Node[] {
  const route: Node[] = [];
  for (let node: Node | undefined = program; node;) {
    node = childrenOf(node).find((child) => startOf(child) <= offset && offset < endOf(child));
    if (node) route.push(node);
  }
  return route;
}

/** Within a named function only declarations count, so that code may move into a callback. */
function symbolOf(route: readonly Node[], offset: number): string[] {
  const names: string[] = [];
  let isInFunction = false;
  for (const node of route) {
    const isDeclaration = /^(FunctionDeclaration|Class(Declaration|Method))$/.test(node.type);
    const name = isDeclaration || !isInFunction ? nameGivenBy(node, offset) : undefined;
    if (name) names.push(name);
    isInFunction ||= names.length > 0 && "params" in node;
  }
  return names;
}

function nameGivenBy(node: Node, offset: number): string | undefined {
  // As in frappe.ui.form.on("Van Route", …).
  if (isCall(node))
    return node.arguments.slice(1).some((each) => startOf(each) <= offset) ? stringOf(node.arguments[0]) : undefined;
  if (node.type === "AssignmentExpression") return startOf(node.right) <= offset ? dottedName(node.left) : undefined;
  return "key" in node ? keyOf(node) : "id" in node ? dottedName(node.id) : undefined;
}

function subjectOf(node: Node): string {
  const itemsOf = (items: readonly (Node | null)[]): string =>
    items.map((item) => stringOf(item) ?? (isCall(item) ? subjectOf(item) : ANY)).join(", ");
  if (isCall(node)) return `${subjectOf(node.callee)}(${itemsOf(node.arguments)})`;
  if (isMember(node)) return `${subjectOf(node.object)}.${keyOf(node) ?? ANY}`;
  if (node.type === "ArrayExpression") return `[${itemsOf(node.elements)}]`;
  if (node.type === "ReturnStatement") return node.argument ? `return ${subjectOf(node.argument)}` : "return";
  if (node.type === "ImportDeclaration") return node.source.value;
  if (node.type === "VariableDeclaration") return node.declarations.map(subjectOf).join(", ");
  if (node.type === "ExportNamedDeclaration" && node.declaration) return subjectOf(node.declaration);
  return stringOf(node) ?? dottedName("id" in node ? node.id : node) ?? keyOf(node) ?? ANY;
}
