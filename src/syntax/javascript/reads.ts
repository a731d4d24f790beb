import type { Node } from "@babel/types";
import type { Source } from "../../files/source.js";
import { bindingOf, usesOf } from "./bindings.js";
import { functionBehind } from "./follow.js";
import { isCall, isMember, keyOf, parentOf, startOf } from "./parse.js";

export interface Read {
  readonly name: string;
  /** The member expression, or the property of a destructuring pattern. */
  readonly node: Node;
  /** Whether the property is assigned here, not read. */
  readonly isWrite: boolean;
}

/**
 * The properties that a callback uses of one of its parameters, in the order of the text: directly, by
 * destructuring, under another name, or in a helper of the same file. The callback may be given by name.
 */
export function propertiesRead(source: Source, callback: Node, parameter = 0): Read[] {
  const reads: Read[] = [];
  const followed = new Set<Node>();

  const followInto = (pattern: Node | undefined): void => {
    if (!pattern || followed.has(pattern)) return;
    followed.add(pattern);
    if (pattern.type === "AssignmentPattern") followInto(pattern.left);
    if (pattern.type === "Identifier") usesOf(bindingOf(pattern) ?? pattern).forEach(followUse);
    for (const node of pattern.type === "ObjectPattern" ? pattern.properties : []) {
      if (node.type === "RestElement") followInto(node.argument);
      else record(node, false);
    }
  };

  const followUse = (use: Node): void => {
    const parent = parentOf(use);
    if (isMember(parent)) {
      const above = parentOf(parent);
      if (parent.object !== use || (above && "callee" in above && above.callee === parent)) return;
      record(parent, above?.type === "AssignmentExpression" && above.operator === "=" && above.left === parent);
    } else if (parent?.type === "VariableDeclarator") followInto(parent.id);
    else if (parent?.type === "AssignmentExpression" && parent.right === use) followInto(parent.left);
    else if (parent?.type === "LogicalExpression" && (parent.operator !== "&&" || parent.right === use))
      followUse(parent);
    else if (isCall(parent)) {
      const index = parent.arguments.findIndex((argument) => argument === use);
      if (index >= 0) followInto(parameterFor(source, parent.callee, index));
    }
  };

  const record = (node: Node, isWrite: boolean): void => {
    const name = keyOf(node);
    if (name !== undefined) reads.push({ name, node, isWrite });
  };

  followInto(functionBehind(source, callback)?.params[parameter]);
  return reads.sort((a, b) => startOf(a.node) - startOf(b.node));
}

/** The parameter that takes a call's argument. `helper.call(this, doc)` passes its second as the first. */
function parameterFor(source: Source, callee: Node, argument: number): Node | undefined {
  return "object" in callee && keyOf(callee) === "call"
    ? functionBehind(source, callee.object)?.params[argument - 1]
    : functionBehind(source, callee)?.params[argument];
}
