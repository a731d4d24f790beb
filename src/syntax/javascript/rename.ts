import { Source } from "../../files/source.js";
import type { FunctionNode } from "./bindings.js";
import { Code, parseBody } from "./code.js";
import { namesIn, variablesIn } from "./names.js";
import { endOf, parentOf, startOf } from "./parse.js";

/**
 * The statements with `name` spelt as the function spells its first parameter.
 * Undefined where that parameter is a pattern, or its name means something else in the statements.
 */
export function withParameterOf(target: FunctionNode, name: string, code: Code): Code | undefined {
  const [parameter] = target.params;
  if (!parameter || (parameter.type === "Identifier" && parameter.name === name)) return code;
  const body = parseBody(code.text);
  if (parameter.type !== "Identifier" || namesIn(body).has(parameter.name)) return undefined;

  const uses = variablesIn(body).filter((each) => each.name === name);
  const splices = uses.map((use) => {
    const parent = parentOf(use);
    const isShorthand = parent?.type === "ObjectProperty" && parent.shorthand;
    return { start: startOf(use), end: endOf(use), text: isShorthand ? `${name}: ${parameter.name}` : parameter.name };
  });
  let to = 0;
  const pieces = code.pieces.map((piece) => {
    const from = to;
    to += piece.text.length;
    const inside = splices
      .filter(({ start }) => from <= start && start < to)
      .map(({ start, end, text }) => ({ start: start - from, end: end - from, text }));
    return { ...piece, text: new Source("", piece.text).splice(...inside).text };
  });
  return new Code(pieces);
}
