import type { Node } from "@babel/types";
import { registrationsIn, type Handler } from "../../bench/scripts/form-scripts.js";
import type { Source } from "../../files/source.js";
import { js } from "../../syntax/javascript/code.js";
import { endOf, parentOf, startOf } from "../../syntax/javascript/parse.js";
import { render } from "../../syntax/javascript/render.js";
import { beginsLine } from "../../syntax/text.js";
import { renaming, unsafely } from "../fix/edits.js";
import type { Repair } from "../rule.js";
import type { Block } from "./subjects.js";

/** Not where the block has a handler of that name, which one of the two would replace. */
export function renamingHandler(block: Block, { node, event }: Handler, to: string | undefined): Repair | undefined {
  if (block.handlers.some((each) => each.event === to)) return undefined;
  return renaming(block.source, startOf("key" in node ? node.key : node), event, to);
}

/** Moves a handler's lines, with the comments over them, into the file's block for a child, or a new one. */
export function movingHandler(
  { source, call, object, isTopLevel }: Block,
  handler: Handler,
  child: string,
): Repair | undefined {
  const lines = object && isTopLevel ? linesOf(source, handler.node) : undefined;
  const blocks = registrationsIn(source).filter(({ doctype }) => doctype === child);
  // Registered in both places, it would run twice.
  if (!lines || blocks.some(({ handlers }) => handlers.some(({ event }) => event === handler.event))) return;
  const removal = { start: lines.start, end: lines.end, text: "" };
  const there = blocks.find((each) => each.isTopLevel && each.object)?.object;
  if (there) {
    const closer = endOf(there) - 1;
    if (there.extra?.trailingComma !== undefined && beginsLine(source, closer))
      return unsafely(removal, { start: source.lineStart(closer), text: `${lines.text}\n` });
    const start = startOf(there) + 1;
    const endsLine = source.text.charAt(start) === "\n";
    return unsafely(removal, { start, text: `\n${lines.text}${endsLine ? "" : "\n"}` });
  }
  const statement = parentOf(call) ?? call;
  const rest = source.text.slice(endOf(statement), source.lineEnd(endOf(statement)));
  if (!/^\s*(\/\/.*)?$/.test(rest)) return undefined;
  const name = render(source, js`${child}`, "expression", "");
  const added = `\n\nfrappe.ui.form.on(${name}, {\n${lines.text}\n})${source.text.charAt(endOf(statement) - 1) === ";" ? ";" : ""}`;
  return unsafely(removal, { start: source.lineEnd(endOf(statement)), text: added });
}

/** Undefined for a member that shares a line with other code. The text ends its member with a comma. */
function linesOf(source: Source, member: Node): { start: number; end: number; text: string } | undefined {
  const end = source.lineEnd(endOf(member));
  const comment = /^\s*,?(\s*(?:\/\/.*)?)$/.exec(source.text.slice(endOf(member), end))?.[1];
  if (comment === undefined || !beginsLine(source, startOf(member))) return undefined;
  let start = source.lineStart(startOf(member));
  while (/^\s*\/\//.test(source.text.slice(source.lineStart(start - 1), start))) start = source.lineStart(start - 1);
  const text = `${source.text.slice(start, endOf(member))},${comment.trimEnd()}`;
  return { start: source.text.endsWith("\n\n", start) ? start - 1 : start, end: end + 1, text };
}
