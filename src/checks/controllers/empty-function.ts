import { isDocstring, statementsIn } from "../../syntax/python/code.js";
import type { PyNode } from "../../syntax/python/tree.js";

/** Whether a function has no more than a docstring, `pass`, `...` or a bare `return`. */
export function doesNothing(definition: PyNode): boolean {
  return statementsIn(definition).every((each) => isDocstring(each) || ["pass", "return", "..."].includes(each.text));
}
