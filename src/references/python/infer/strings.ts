import { argumentsOf, entryOf } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { HOLE } from "../../embedded.js";
import { itemAt, itemsOf, valueUnder } from "../containers.js";
import { concatenated, filled, joinTexts, plainText, writtenText } from "../text.js";
import { mapTypes, only, OTHER, UNKNOWN, type Frame, type Text, type Value } from "../types.js";
import { infer } from "./expression.js";

export function inferString(node: PyNode, frame: Frame): Value {
  const parts = node.children.flatMap((part): Value[] => {
    if (part.type === "string") return [inferString(part, frame)];
    if (part.type === "interpolation") return [infer(part.children[0], frame)];
    return part.type === "string_content" ? [[contentOf(part, frame)]] : [];
  });
  const [first] = parts;
  return first && parts.length === 1 && first.every(({ kind }) => kind === "text") ? first : concatenated(parts);
}

const ESCAPED: Readonly<Record<string, string>> = {
  "\\n": "\n",
  "\\t": "\t",
  "\\r": "\r",
  "\\\n": "",
  "{{": "{",
  "}}": "}",
};

function contentOf(content: PyNode, frame: Frame): Text {
  const parts: Text[] = [];
  let done = content.start;
  for (const { start, end, text } of content.children) {
    const character = ESCAPED[text] ?? (text.length === 2 ? text.slice(1) : HOLE);
    parts.push(writtenText(content, done, start, frame), plainText(character));
    done = end;
  }
  const rest = writtenText(content, done, content.end, frame);
  return parts.length === 0 ? rest : joinTexts([...parts, rest]);
}

/** `template % values`. */
export function percentFormatted(templates: Value, right: PyNode | undefined, frame: Frame): Value {
  return mapTypes(templates, (template) => {
    if (template.kind !== "text") return template.kind === "unknown" ? UNKNOWN : OTHER;
    const values = infer(right, frame);
    let position = 0;
    return filled(template, /%(?:\((\w+)\))?[-+ #\d.]*([a-z%])/g, ([, key, conversion]) => {
      if (conversion === "%") return [plainText("%")];
      if (key) return mapTypes(values, (type) => (type.kind === "dict" && valueUnder(type, key)) || UNKNOWN);
      return right?.type === "tuple" ? itemAt(values, position++) : values;
    });
  });
}

export function inferStringMethod(text: Text, method: string, call: PyNode, frame: Frame): Value {
  if (method === "format") return formatted(text, call, frame);
  if (method === "join") return joined(text, infer(argumentsOf(call)[0], frame));
  return /^[lr]?strip$/.test(method) ? [text] : UNKNOWN;
}

function formatted(template: Text, call: PyNode, frame: Frame): Value {
  const positional = argumentsOf(call).filter(({ type }) => !/^keyword_argument$|_splat$/.test(type));
  let position = 0;
  return filled(template, /\{\{|\}\}|\{([^{}]*)\}/g, ([whole, name]) => {
    if (name === undefined) return [plainText(whole.slice(1))];
    return infer(/^\d*$/.test(name) ? positional[name ? Number(name) : position++] : entryOf(call, name), frame);
  });
}

/** As if the list held everything that it may hold. */
function joined(separator: Text, list: Value): Value {
  const items = itemsOf(list);
  const texts: Text[] = only(items, "text");
  if (texts.length < items.length || texts.length === 0) texts.push(plainText(HOLE));
  return concatenated(texts.flatMap((text, index) => (index > 0 ? [[separator], [text]] : [[text]])));
}
