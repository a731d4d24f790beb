import type { Node } from "web-tree-sitter";
import type { Source } from "../../files/source.js";
import { linesOf, syntaxError } from "./lines.js";
import { treeOf } from "./parser.js";

/** Refuses what the grammar rejects; `assertValidPython` is stricter. */
export function assertGrammatical(source: Source): void {
  const root = treeOf(source).rootNode;
  if (!root.hasError) return;
  // These know a string or a bracket that is left open, and a wrong space, better than the grammar does.
  linesOf(source);
  assertNoStrayCharacter(source);
  let node = root;
  for (let inner: Node | undefined = node; inner; inner = node.children.find((child) => child.hasError)) node = inner;
  throw syntaxError(source, faultIn(node), node.isMissing ? `missing "${node.type}"` : undefined);
}

/** Python takes no other kind of space for a space. The grammar takes most, and none shows in an editor. */
export function assertNoStrayCharacter(source: Source): void {
  for (const { 0: character, index } of source.text.matchAll(/[^\S \t\n\f]|[\u200b\u2060]/g)) {
    const { type = "" } = treeOf(source).rootNode.descendantForIndex(index, index + 1) ?? {};
    const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    if (!/^(string|comment|format_specifier)/.test(type))
      throw syntaxError(source, index, `the invisible character U+${code}`);
  }
}

/** An error node holds all the good code that the parser gave up, and ends where it stopped. */
function faultIn(node: Node): number {
  if (node.isError) return node.lastChild ? Math.max(node.lastChild.startIndex, node.endIndex - 1) : node.startIndex;
  // In a block, what is missing is the line end between two statements.
  const statements = node.children.filter(({ isExtra }) => !isExtra);
  const runOn = statements.find(
    (each, index) =>
      each.isNamed &&
      statements[index - 1]?.isNamed &&
      statements[index - 1]?.endPosition.row === each.startPosition.row,
  );
  return (runOn ?? node).startIndex;
}
