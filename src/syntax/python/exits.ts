import { statementsIn } from "./code.js";
import type { PyNode } from "./tree.js";

/** The first statement of a function that nothing can run after. */
export function exitOf(definition: PyNode): PyNode | undefined {
  return statementsIn(definition).find(alwaysExits);
}

/** A `return` or a `raise`, or a block statement with one on every way through it. */
export function alwaysExits(statement: PyNode): boolean {
  const { type, children } = statement;
  if (type === "return_statement" || type === "raise_statement") return true;
  const clauses = (kind: string): PyNode[] => children.filter((each) => each.type === `${kind}_clause`);
  switch (type) {
    case "if_statement":
      return clauses("else").length > 0 && [statement, ...clauses("elif"), ...clauses("else")].every(blockExits);
    case "try_statement":
      return (
        clauses("finally").some(blockExits) ||
        ([statement, ...clauses("else")].some(blockExits) && clauses("except").every(blockExits))
      );
    default:
      return type === "with_statement" && blockExits(statement);
  }
}

function blockExits({ children }: PyNode): boolean {
  return children.some((each) => each.type === "block" && each.children.some(alwaysExits));
}
