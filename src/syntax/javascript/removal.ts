import type { BlockStatement, Node } from "@babel/types";
import type { Source } from "../../files/source.js";
import { beginsLine } from "../text.js";
import { parseBody, type Code } from "./code.js";
import { meaningOf, withoutEmptyStatements } from "./meaning.js";
import { endOf, parentOf, startOf } from "./parse.js";
import { CONTINUES } from "./semicolons.js";

/** The statements of a block that are the code's, in one run. None where it has no such run. */
export function runOf(block: BlockStatement, code: Code): Node[] {
  const wanted = withoutEmptyStatements(parseBody(code.text).body).map(meaningOf);
  const body = withoutEmptyStatements(block.body);
  const runs = body.map((_, index) => body.slice(index, index + wanted.length));
  return runs.findLast((run) => run.map(meaningOf).join("\n") === wanted.join("\n")) ?? [];
}

/** Takes out neighbouring statements, or members of an object, with their comma and their lines. */
export function withoutNodes(source: Source, first: Node, last = first): Source {
  const { text } = source;
  const parent = parentOf(first);
  const isMember = parent?.type === "ObjectExpression";
  const start = startOf(first);
  const end =
    endOf(last) +
    ((isMember ? /^(\s|\/\/.*\n|\/\*((?!\*\/)[^])*\*\/)*,/.exec(text.slice(endOf(last))) : null)?.[0].length ?? 0);
  const siblings: readonly Node[] =
    parent?.type === "BlockStatement" || parent?.type === "Program" ? parent.body : isMember ? parent.properties : [];
  if (siblings.length === 0) return source.splice({ start, end, text: "{}" });
  const next = siblings.find((each) => startOf(each) >= end);
  // The statements on either side must not run into each other.
  if (!isMember && next && CONTINUES.test(text.charAt(startOf(next)))) return source.splice({ start, end, text: ";" });
  if (!beginsLine(source, start) || !/^\s*(\/\/.*)?$/.test(text.slice(end, source.lineEnd(end))))
    return source.withText(text.slice(0, start) + text.slice(end).replace(/^[ \t]+/, ""));

  const [above, below] = [text.slice(0, source.lineStart(start)), text.slice(source.lineEnd(end) + 1)];
  if (!next) return source.withText((above.trim() ? above.replace(/\n\s*$/, "\n") : "") + below);
  const isSpaced = siblings[0] === first || above.endsWith("\n\n");
  return source.withText(above + (isSpaced ? below.replace(/^\s*\n/, "") : below));
}
