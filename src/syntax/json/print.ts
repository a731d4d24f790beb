import { isObject } from "./parse.js";

export interface JsonStyle {
  /** One level. Undefined puts the value on one line. */
  readonly indent: string | undefined;
  /** What follows a key, such as `": "`. */
  readonly colon: string;
  /** What parts two items, before any line break. */
  readonly comma: string;
  /** What stands inside the braces of an object on one line. */
  readonly padding: string;
  /** Whether text outside ASCII is written as `\uXXXX`. */
  readonly escapes: boolean;
  /** Keys that go first, in this order. The rest are sorted. */
  readonly keyOrder: readonly string[];
}

/** Python's `json.dumps(value, indent=1, sort_keys=True)`. */
export const SORTED_STYLE: JsonStyle = {
  indent: " ",
  colon: ": ",
  comma: ",",
  padding: "",
  escapes: true,
  keyOrder: [],
};

/** Python's `json.dumps(value, sort_keys=True)`. */
export const ONE_LINE_STYLE: JsonStyle = { ...SORTED_STYLE, indent: undefined, comma: ", " };

/** `margin` is the indentation of the line on which the value starts. Undefined members are left out. */
export function printJson(value: unknown, style: JsonStyle, margin = ""): string {
  const inner = margin + (style.indent ?? "");
  const enclose = (open: string, items: readonly string[], close: string, padding = ""): string => {
    if (items.length === 0) return open + close;
    if (style.indent === undefined) return open + padding + items.join(style.comma) + padding + close;
    return `${open}\n${inner}${items.join(`${style.comma}\n${inner}`)}\n${margin}${close}`;
  };
  if (Array.isArray(value)) {
    const items = value.map((item) => printJson(item, style, inner));
    return enclose("[", items, "]");
  }
  if (isObject(value)) {
    const keys = [...new Set([...style.keyOrder, ...Object.keys(value).sort()])];
    const members = keys
      .filter((key) => Object.hasOwn(value, key) && value[key] !== undefined)
      .map((key) => printJson(key, style) + style.colon + printJson(value[key], style, inner));
    return enclose("{", members, "}", style.padding);
  }
  const text = JSON.stringify(value);
  return style.escapes ? text.replace(/[^ -~]/g, escaped) : text;
}

function escaped(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
