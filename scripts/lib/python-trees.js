// Compares our Python trees with tree-sitter's, whose names for nodes and roles they take.
import { createRequire } from "node:module";
import { Language, Parser } from "web-tree-sitter";
import { importSource } from "./import-source.js";

const [{ parsePython }, { Source }] = await importSource("syntax/python/tree.ts", "files/source.ts");

await Parser.init();
const grammar = createRequire(import.meta.url).resolve("tree-sitter-python/tree-sitter-python.wasm");
const parser = new Parser().setLanguage(await Language.load(grammar));

/** We read an annotation as the expression that it is. */
const OPAQUE = /^(type|import_prefix|not in|is not)$/;

/** The first place where the trees of a text differ, in words. Undefined where they agree. */
export function treeDifference(text) {
  const tree = parser.parse(text);
  const cursor = tree.walk();
  try {
    return differenceIn(parsePython(new Source("sample.py", text)), cursor);
  } finally {
    cursor.delete();
    tree.delete();
  }
}

function differenceIn(node, cursor) {
  const ours = `${node.role ?? null}: ${node.type} at ${node.start}`;
  const theirs = `${cursor.currentFieldName}: ${cursor.nodeType} at ${cursor.startIndex}`;
  const startsEarlier = !node.parent || (node.parent.type === "match_statement" && node.type === cursor.nodeType);
  if (ours !== theirs && !startsEarlier) return `line ${node.line}: ${ours}, not ${theirs}`;
  const tokens = OPAQUE.test(node.type) ? [] : [...node.tokens];
  if (!OPAQUE.test(node.type) && cursor.gotoFirstChild()) {
    do {
      if (cursor.nodeType === "line_continuation") continue;
      const child = tokens.shift();
      const difference = child ? differenceIn(child, cursor) : `line ${node.line}: ${ours} lacks ${cursor.nodeType}`;
      if (difference) return difference;
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }
  if (tokens.length > 0) return `line ${node.line}: ${ours} has ${tokens[0].type} too`;
  return node.end === cursor.endIndex || !node.parent
    ? undefined
    : `line ${node.line}: ${ours} ends at ${node.end}, not ${cursor.endIndex}`;
}
