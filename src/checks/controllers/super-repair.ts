import { isDocstring, statementsIn } from "../../syntax/python/code.js";
import { beginsLine } from "../../syntax/text.js";
import { unsafely } from "../fix/edits.js";
import type { Repair } from "../rule.js";
import type { HookBody } from "./hook-body.js";

/** Makes a hook call the one that it hides before anything else. Not one that is given arguments. */
export function callingSuper({ event, definition: { node } }: HookBody): Repair | undefined {
  const first = statementsIn(node).find((each) => !isDocstring(each));
  const takesOnlySelf = event.parameters.length === 0 && node.field("parameters")?.children.length === 1;
  if (!first || !takesOnlySelf || !beginsLine(node.source, first.start)) return undefined;
  const { source } = node;
  let start = source.lineStart(first.start);
  // A comment stays with the statement under it.
  while (/^\s*#/.test(source.text.slice(source.lineStart(start - 1), start))) start = source.lineStart(start - 1);
  return unsafely({ start, text: `${source.indentAt(first.start)}super().${event.name}()\n` });
}
