import type { PyNode } from "./tree.js";

const EXPECTS_FAILURE = /\b(assertRaises\w*|raises)\(/;

/** Whether a node is under `with self.assertRaises(…)`, or among the arguments of such a call. */
export function isExpectedToRaise(node: PyNode): boolean {
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.type === "with_statement" && EXPECTS_FAILURE.test(outer.children[0]?.text ?? "")) return true;
    if (outer.type === "call" && EXPECTS_FAILURE.test(`${outer.field("function")?.text ?? ""}(`)) return true;
  }
  return false;
}

/** Whether a node is in a test that expects some failure, and so may be setting up a bad value on purpose. */
export function isInTestOfFailure(node: PyNode): boolean {
  const definition = node.closest("function_definition");
  return definition?.field("name")?.text.startsWith("test") === true && EXPECTS_FAILURE.test(definition.text);
}
