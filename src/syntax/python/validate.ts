import { once, type Source } from "../../files/source.js";
import { EXPRESSION_FAULTS } from "./expression-faults.js";
import { assertNoStrayCharacter } from "./grammar.js";
import { levelsOf } from "./indentation.js";
import { opensBlock, readLines, syntaxError } from "./lines.js";
import { treeOf } from "./parser.js";
import { STATEMENT_FAULTS } from "./statement-faults.js";
import { scopeOfName, symbolsOf } from "./symbols.js";
import { parsePython } from "./tree.js";

const FAULTS = { ...STATEMENT_FAULTS, ...EXPRESSION_FAULTS };
const FAULTY_TYPES = Object.keys(FAULTS);

const OTHER_CODING = /^(#.*\n)?#.*?coding[:=][ \t]*(?!utf[-_]8)\w/i;

const HEADER = /^(async|case|class|def|elif|else|except|finally|for|if|match|try|while|with)\b/;

// The grammar reads on into the next line after these. `import *`, `...` and `1.` are complete.
const UNFINISHED =
  /([-+/%&|^~<>=@]|(?<!import\s*)\*|(?<!\.\.|\b\d[\d_]*)\.|(?<![\p{ID_Continue}.])(and|as|assert|async|await|class|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|try|while|with))$/u;

/** Refuses what CPython would not compile. The grammar alone is lenient: it ignores indentation, and reads Python 2. */
export const assertValidPython = once((source: Source): void => {
  if (source.text === "") return;
  if (source.encoding.bom && OTHER_CODING.test(source.text))
    throw syntaxError(source, 0, 'after a byte order mark, the encoding must be spelt "utf-8"');
  assertLayout(source);
  parsePython(source);
  assertNoStrayCharacter(source);
  assertNoKeywordAsName(source);

  for (const node of treeOf(source).rootNode.descendantsOfType(FAULTY_TYPES)) {
    const fault = FAULTS[node.type]?.(node, source.text.slice(node.startIndex, node.endIndex));
    if (fault) throw syntaxError(source, node.startIndex, fault);
  }
  if (/\bnonlocal\b/.test(source.text)) assertNonlocalsBound(source);
});

function assertNonlocalsBound(source: Source): void {
  for (const { name, node, scope } of symbolsOf(source).nonlocals) {
    const owner = scope.parent && scopeOfName(name, { ...scope, binders: new Map() });
    if (owner?.kind !== "function" && name !== "__class__")
      throw syntaxError(source, node.start, `no outer function has a variable named ${name}`);
  }
}

function assertLayout(source: Source): void {
  const lines = readLines(source);
  let start = 0;
  for (const line of lines) {
    if (line.kind === "statement") start = line.start + line.indent.length;
    const isUnfinished = opensBlock(line)
      ? !HEADER.test(source.text.slice(start, start + 9))
      : UNFINISHED.test(line.ending ?? "");
    if (isUnfinished) throw syntaxError(source, line.start, "the statement is unfinished");
  }
  levelsOf(source, lines);
}

/** The grammar reserves every keyword but these two. */
function assertNoKeywordAsName(source: Source): void {
  for (const { 0: keyword, index } of source.text.matchAll(/\ba(?:sync|wait)\b/g)) {
    const node = treeOf(source).rootNode.descendantForIndex(index, index + keyword.length);
    if (node?.text === keyword && [node.type, node.parent?.type].includes("identifier"))
      throw syntaxError(source, index, `the keyword "${keyword}" is out of place`);
  }
}
