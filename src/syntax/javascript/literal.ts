import { print, types } from "recast";
import type { Style } from "./style.js";

export type Data = string | number | boolean | null | readonly Data[] | { readonly [key: string]: Data };

const build = types.builders;

/** A value as JavaScript, indented by tabs. */
export function literalOf(value: Data, quote: Style["quote"] = "double"): string {
  const options = { quote, tabWidth: 1, wrapColumn: 80, trailingComma: true, lineTerminator: "\n" };
  const { code } = print(nodeOf(value), options);
  return (
    code
      // `{%` would open an include directive, even inside a string.
      .replaceAll("{%", "{\\x25")
      // Frappe's lint takes a backslash before a space for a string that is split over two lines.
      .replace(/\\. ?/g, (escape) => (escape === "\\\\ " ? "\\x5c " : escape))
      .replace(/\n+( *)/g, (_, indent: string) => `\n${"\t".repeat(indent.length)}`)
  );
}

/** Whether the name can follow a dot, or be an object's key without quotes. */
export function isPlainKey(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

function nodeOf(
  value: Data,
): ReturnType<typeof build.literal | typeof build.arrayExpression | typeof build.objectExpression> {
  if (value === null || typeof value !== "object") return build.literal(value);
  if (isList(value)) return build.arrayExpression(value.map(nodeOf));
  return build.objectExpression(
    Object.entries(value).map(([key, item]) =>
      build.objectProperty(isPlainKey(key) ? build.identifier(key) : build.literal(key), nodeOf(item)),
    ),
  );
}

function isList(value: Data): value is readonly Data[] {
  return Array.isArray(value);
}
