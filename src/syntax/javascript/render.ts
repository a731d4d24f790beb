import type { Node } from "@babel/types";
import { Source, type Splice } from "../../files/source.js";
import { joined, parseBody, raw, type Code } from "./code.js";
import { literalOf } from "./literal.js";
import { endOf, nodesOf, startOf } from "./parse.js";
import { CONTINUES, takesSemicolon } from "./semicolons.js";
import { styleOf, type Style } from "./style.js";

/** What must stand around each kind of code for it to parse. */
const WRAPPERS = { statements: ["", ""], member: ["({", "\n})"], expression: ["(", "\n)"] } as const;

export type CodeKind = keyof typeof WRAPPERS;

/** The code as text in the style of `source`. Every line but the first starts with `indent`. */
export function render(source: Source, code: Code, kind: CodeKind, indent: string): string {
  const [before, after] = WRAPPERS[kind];
  const styled = inStyle(joined([raw(before), code, raw(after)], ""), styleOf(source));
  const unit = source.indent;
  return styled
    .slice(before.length, styled.length - after.length)
    .replace(/\n(\t*)(?=(.?))/g, (_, tabs: string, next: string) =>
      next ? `\n${indent}${unit.repeat(tabs.length)}` : "\n",
    )
    .replaceAll("\r", "\n");
}

function inStyle(code: Code, style: Style): string {
  const { text } = code;
  const isGiven = givenOffsets(code);
  const nodes = nodesOf(parseBody(text));
  const continuing = nodes.filter((node) => takesSemicolon(node) && CONTINUES.test(text.charAt(startOf(node))));
  const keys = new Set<Node>(nodes.flatMap((node) => (node.type === "ObjectMethod" ? [node.key] : [])));
  const ours = nodes.filter((node) => !isGiven[startOf(node)] && !keys.has(node));
  const splices = ours.flatMap((node) => restyled(node, text, style, continuing));
  return new Source("", text).splice(...splices).text;
}

function restyled(node: Node, text: string, style: Style, continuing: readonly Node[]): Splice[] {
  const [start, end] = [startOf(node), endOf(node)];
  const removal = (at: number): Splice[] => [{ start: at, end: at + 1, text: "" }];
  const comma = node.extra?.trailingComma;
  if (node.type === "StringLiteral" && !node.value.includes("'")) {
    return [{ start, end, text: literalOf(node.value, style.quote) }];
  }
  if (node.type === "ObjectMethod" && style.memberKeyword) {
    const keyword = node.async ? style.memberKeyword.replace(" ", " async ") : style.memberKeyword;
    return [{ start, end: endOf(node.key), text: text.slice(startOf(node.key), endOf(node.key)) + keyword }];
  }
  if (typeof comma === "number" && !style.trailingCommas) return removal(comma);
  const isSpare = !style.semicolons && continuing.every((each) => startOf(each) < end);
  return isSpare && takesSemicolon(node) && text[end - 1] === ";" ? removal(end - 1) : [];
}

/** For each offset of the code's text, whether a caller wrote it. */
function givenOffsets({ pieces }: Code): boolean[] {
  return pieces.flatMap(({ text, isGiven }) => new Array<boolean>(text.length).fill(isGiven));
}
