import { Source } from "../../files/source.js";
import type { FunctionNode } from "./bindings.js";
import { Code, parseBody } from "./code.js";
import { namesIn } from "./names.js";
import { childrenOf, endOf, nodesOf, startOf } from "./parse.js";

/**
 * The statements with `name` spelt as the function spells its first parameter.
 * Undefined where that parameter is a pattern, or its name means something else in the statements.
 */
export function withParameterOf(target: FunctionNode, name: string, code: Code): Code | undefined {
  const [parameter] = target.params;
  if (!parameter || (parameter.type === "Identifier" && parameter.name === name)) return code;
  const body = parseBody(code.text);
  if (parameter.type !== "Identifier" || namesIn(body).has(parameter.name)) return undefined;

  const splices = nodesOf(body).flatMap((parent) => {
    const key = "computed" in parent && !parent.computed ? ("key" in parent ? parent.key : parent.property) : undefined;
    const text = parent.type === "ObjectProperty" && parent.shorthand ? `${name}: ${parameter.name}` : parameter.name;
    return childrenOf(parent)
      .filter((node) => node.type === "Identifier" && node.name === name && node !== key)
      .map((node) => ({ start: startOf(node), end: endOf(node), text }));
  });
  let offset = 0;
  const pieces = code.pieces.map((piece) => {
    const [from, to] = [offset, (offset += piece.text.length)];
    const inside = splices
      .filter(({ start }) => from <= start && start < to)
      .map(({ start, end, text }) => ({ start: start - from, end: end - from, text }));
    return { ...piece, text: new Source("", piece.text).splice(...inside).text };
  });
  return new Code(pieces);
}
