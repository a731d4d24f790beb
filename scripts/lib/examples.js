/** A template literal's text, less its first line break and the indentation of its first line. */
export function dedent(text) {
  const indent = /^\n( *)/.exec(text)?.[1];
  return indent === undefined
    ? text
    : `${text
        .slice(1)
        .replace(new RegExp(`^${indent}`, "gm"), "")
        .trimEnd()}\n`;
}
