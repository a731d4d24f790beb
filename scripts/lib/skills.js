import { readdirSync, readFileSync } from "node:fs";

const folder = new URL("../../skills/", import.meta.url);

/** Every Markdown page of every skill, with its path from the top of the project. */
export function skillFiles() {
  return readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll("\\", "/"))
    .filter((name) => name.endsWith(".md"))
    .sort()
    .map((name) => ({ path: `skills/${name}`, text: readFileSync(new URL(name, folder), "utf8") }));
}

/**
 * What a page cites on its "Source:" lines. A citation is `frappe/<file>#<symbol>` in backticks, followed by
 * (v15+), (v16) or (v14, v15) unless it holds in every version.
 */
export function citationsIn({ path, text }) {
  const entries = (text.match(/(?<=^Source: ).*/gm) ?? []).flatMap((line) => line.split(/, (?=`)/));
  return entries.map((entry) => {
    const [, file, symbol, since, open, until] =
      /^`frappe\/([^`#]+)#([^`]+)`(?: \(v(\d+)(?:(\+)|, v(\d+))?\))?$/.exec(entry) ?? [];
    if (!file) throw new Error(`${path}: this is not a citation: ${entry}`);
    return {
      file,
      symbol,
      ...(since && { since: Number(since) }),
      ...(since && !open && { until: Number(until ?? since) }),
    };
  });
}
