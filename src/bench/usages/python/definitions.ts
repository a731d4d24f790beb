import { unlessRefused } from "../../../files/refusal.js";
import type { Source } from "../../../files/source.js";
import { DOCUMENT_CLASS } from "../../../framework/events.js";
import { calleeOf } from "../../../syntax/python/expressions.js";
import { bindingsOf, findBinding, outlineOf } from "../../../syntax/python/outline.js";
import { nodeAt } from "../../../syntax/python/position.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import type { Bench } from "../../bench.js";
import { pathOfClass, resolutionOrder, type Ancestor } from "../../python/classes.js";
import { resolveExpression } from "../../python/names.js";
import { escaped, offsetsOf, type Search } from "../search.js";

export function nameOf(definition: PyNode): string {
  return definition.field("name")?.text ?? "";
}

/** The class of which a function is a method. */
export function classOf(definition: PyNode): PyNode | undefined {
  const above = definition.closest("class_definition", "function_definition");
  return above?.type === "class_definition" ? above : undefined;
}

/** The function or class that a call runs, where it is a name of an app's or a method of `self`. */
export function functionCalledBy(bench: Bench, call: PyNode): PyNode | undefined {
  const callee = call.field("function");
  if (!callee || calleeOf(call).startsWith("frappe.")) return undefined;
  if (callee.field("object")?.text !== "self") return definitionNamedBy(bench, callee);
  const classes = ancestryOf(bench, call.closest("class_definition")).filter((each) => typeof each !== "string");
  const members = classes.map((each) => findBinding(each.members, callee.field("attribute")?.text ?? ""));
  return members.find((member) => member?.kind === "function")?.node;
}

/** Every place where a function is named: in its own file, and in the files tied to the DocType that call it. */
export function* referencesTo(search: Search, definition: PyNode): Generator<PyNode> {
  const { bench } = search;
  const holder = classOf(definition);
  const named = holder && nameOf(definition) === "__init__" ? holder : definition;
  const name = nameOf(named);
  const isMethod = holder !== undefined && named === definition;
  const isLocal = named.closest("function_definition") !== undefined;
  const isIt = (found: PyNode | undefined): boolean => found?.path === named.path && found.start === named.start;
  const refers = (node: PyNode): boolean =>
    isMethod
      ? node.role === "function" && node.parent !== undefined && isIt(functionCalledBy(bench, node.parent))
      : node.role !== "name" && isIt(definitionNamedBy(bench, node));
  const mayCall = (source: Source): boolean =>
    !source.text.includes(`def ${name}(`) && (!isMethod || source.text.includes(`self.${name}(`));

  const others = isLocal ? [] : (search.callers.get(name) ?? []).filter((path) => path !== definition.path);
  const inOther = (path: string): PyNode[] => {
    const source = bench.files.open(path);
    return mayCall(source) ? namesIn(source, name).filter(refers) : [];
  };
  yield* namesIn(definition.source, name).filter(refers);
  for (const path of others) yield* unlessRefused(() => inOther(path)) ?? [];
}

/** What the methods of the class around `self` assign to `self.<name>`. */
export function assignedToMember(self: PyNode, name: string): PyNode[] {
  const holder = self.closest("class_definition");
  if (!holder) return [];
  return [...holder.text.matchAll(new RegExp(`\\bself\\.${escaped(name)} *[:=]`, "g"))].flatMap(({ index }) => {
    const target = nodeAt(self.source, holder.start + index).parent;
    return (target?.role === "left" && target.parent?.type === "assignment" && target.parent.field("right")) || [];
  });
}

/** Whether a node is in a class that derives from Frappe's `Document`. */
export function isInDocumentClass(bench: Bench, node: PyNode): boolean {
  return ancestryOf(bench, node.closest("class_definition")).some(
    (each) => pathOfClass(bench, each) === DOCUMENT_CLASS,
  );
}

function ancestryOf(bench: Bench, node: PyNode | undefined): Ancestor[] {
  const own = node && outlineOf(node.source).find((binding) => binding.node === node);
  return own?.kind === "class" ? resolutionOrder(bench, own) : [];
}

/** Looks in every enclosing function, as a mapper's helpers are often defined beside each other. */
function definitionNamedBy(bench: Bench, name: PyNode): PyNode | undefined {
  for (let outer = name.closest("function_definition"); outer; outer = outer.closest("function_definition")) {
    const body = outer.field("body");
    const local = body && findBinding(bindingsOf(body), name.text);
    if (local?.kind === "function") return local.node;
  }
  const resolved = resolveExpression(bench, name);
  return resolved.kind === "function" || resolved.kind === "class" ? resolved.node : undefined;
}

/** The expressions that end in a name: `name` itself, or `module.name`. */
function namesIn(source: Source, name: string): PyNode[] {
  return offsetsOf(source.text, name)
    .map((offset) => nodeAt(source, offset))
    .filter((node) => node.type === "identifier" && node.parent?.type !== "dotted_name")
    .map((node) => (node.role === "attribute" && node.parent) || node);
}
