import type { Node } from "@babel/types";
import { parseBody, type Code } from "./code.js";
import { meaningOf, withoutEmptyStatements } from "./meaning.js";

/** Whether a script or block has these statements in a row, however they are laid out. */
export function hasStatements(block: Node, code: Code): boolean {
  if (block.type !== "Program" && block.type !== "BlockStatement") return false;
  const run = (statements: readonly Node[]): string =>
    `\n${withoutEmptyStatements(statements).map(meaningOf).join("\n")}\n`;
  return run(block.body).includes(run(parseBody(code.text).body));
}

/** Whether a node is this expression, however it is laid out. */
export function isSameExpression(node: Node, code: Code): boolean {
  const [statement] = parseBody(`(${code.text}\n)`).body;
  return statement?.type === "ExpressionStatement" && meaningOf(statement.expression) === meaningOf(node);
}
