import type { PyNode } from "../../../syntax/python/tree.js";
import { nameOf } from "../definitions.js";
import type { Focus } from "../../reference.js";

/** Where a value is written, and the code that names what then holds it. */
interface Flow {
  readonly from: PyNode;
  readonly to: string;
}

/** After so many rounds a chain that runs against the order of the file is given up, and all code counts. */
const MOST_ROUNDS = 8;

/**
 * Makes a test of whether code may have to do with what is in focus: it is in focus itself, or names a variable or a
 * function that may hold something written there. It goes by names alone, and errs towards yes.
 */
export function touchingFocus(module: PyNode, focus: Focus, skipped: ReadonlySet<PyNode>): (node: PyNode) => boolean {
  const carriers = new Set<string>();
  const touches = ({ start, end, text }: PyNode): boolean =>
    focus(start, end) || (carriers.size > 0 && wordsOf(text).some((word) => carriers.has(word)));
  let flows = flowsUnder(module, skipped, []);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = flows.length;
    flows = flows.filter(({ from, to }) => {
      if (!touches(from)) return true;
      for (const word of wordsOf(to)) if (word !== "self" && word !== "frappe") carriers.add(word);
      return false;
    });
    if (flows.length === before) return touches;
  }
  return () => true;
}

function wordsOf(text: string): readonly string[] {
  return text.match(/[\p{L}\p{N}_]+/gu) ?? [];
}

function flowsUnder(node: PyNode, skipped: ReadonlySet<PyNode>, flows: Flow[]): Flow[] {
  const to = holderOf(node);
  if (to) flows.push({ from: (node.type === "for_statement" && node.field("right")) || node, to });
  if (!skipped.has(node) && node.type !== "string") for (const child of node.tokens) flowsUnder(child, skipped, flows);
  return flows;
}

function holderOf(node: PyNode): string | undefined {
  switch (node.type) {
    case "assignment":
    case "augmented_assignment":
    case "for_statement":
    case "for_in_clause":
      return node.field("left")?.text;
    case "named_expression":
    case "default_parameter":
    case "typed_default_parameter":
      return node.field("name")?.text;
    case "as_pattern":
      return node.field("alias")?.text;
    case "return_statement":
    case "yield": {
      const definition = node.closest("function_definition");
      return definition && nameOf(definition);
    }
    // As in `fields.append("total")`.
    case "expression_statement":
      return node.tokens[0]?.field("function")?.field("object")?.text;
    default:
      return undefined;
  }
}
