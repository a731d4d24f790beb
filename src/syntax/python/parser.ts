import { readFileSync } from "node:fs";
import { LRUCache } from "lru-cache";
import { Edit, Language, Parser, type Point, type Tree } from "web-tree-sitter";
import { packageFile } from "../../files/package.js";
import type { Source } from "../../files/source.js";
import { withCommentsJoined, withLinesJoined, withoutOpenSlices, withoutTypeDefaults } from "./masks.js";

await Parser.init({ wasmBinary: new Uint8Array(readFileSync(packageFile("dist", "web-tree-sitter.wasm"))).buffer });
const python = await Language.load(readFileSync(packageFile("dist", "tree-sitter-python.wasm")));
const parser = new Parser().setLanguage(python);

/** Below this many characters, parsing anew is as quick as reusing a tree. */
const WORTH_REUSING = 5000;
/** In characters. A tree is many times the size of its text, and WebAssembly never gives memory back. */
const MOST_KEPT = 600_000;

const parsed = new LRUCache<Source, { source: Source; tree: Tree; isReusable: boolean }>({
  // Each keeps its source alive too, with all that was made of it, and every edit leaves old ones behind.
  max: 32,
  maxSize: MOST_KEPT,
  sizeCalculation: (_, { text }) => Math.min(text.length + 1, MOST_KEPT / 4),
  dispose: ({ tree }) => {
    tree.delete();
  },
});

/** Tree-sitter's own tree. Its nodes last only until a few more files are parsed: look at them at once. */
export function treeOf(source: Source): Tree {
  const known = parsed.get(source);
  if (known) return known.tree;
  const text = withCommentsJoined(source);
  const isAsWritten = text === source.text;
  const clean = (isAsWritten ? reparsed(source) : undefined) ?? withoutError(parser.parse(text));
  const tree =
    clean ??
    withoutError(parser.parse(withoutOpenSlices(withoutTypeDefaults(withLinesJoined(source, text))))) ??
    parser.parse(text);
  if (!tree) throw source.refusal(0, "The Python parser gave up on it.");
  parsed.set(source, { source, tree, isReusable: isAsWritten && clean !== undefined });
  return tree;
}

function withoutError(tree: Tree | null): Tree | undefined {
  if (tree?.rootNode.hasError === false) return tree;
  tree?.delete();
  return undefined;
}

/** An edit goes through several versions of a file, so each is parsed as a change to the one before. */
function reparsed(source: Source): Tree | undefined {
  if (source.text.length <= WORTH_REUSING) return undefined;
  const earlier = parsed.find(({ isReusable }, { path }) => isReusable && path === source.path);
  if (!earlier) return undefined;
  const old = earlier.tree.copy();
  old.edit(editBetween(earlier.source, source));
  const tree = parser.parse(source.text, old);
  old.delete();
  return withoutError(tree);
}

function editBetween(before: Source, after: Source): Edit {
  const shorter = Math.min(before.text.length, after.text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before.text[head] === after.text[head]) head++;
  while (head + tail < shorter && before.text.at(-1 - tail) === after.text.at(-1 - tail)) tail++;
  const [oldEndIndex, newEndIndex] = [before.text.length - tail, after.text.length - tail];
  const pointIn = (source: Source, at: number): Point => ({
    row: source.lineAt(at) - 1,
    column: source.columnAt(at) - 1,
  });
  return new Edit({
    startIndex: head,
    oldEndIndex,
    newEndIndex,
    startPosition: pointIn(before, head),
    oldEndPosition: pointIn(before, oldEndIndex),
    newEndPosition: pointIn(after, newEndIndex),
  });
}
