import { filesMentioning } from "../bench/apps/code-files.js";
import type { App } from "../bench/bench.js";
import { unlessRefused } from "../files/refusal.js";
import { digestOf } from "../files/view.js";

/** What a file's text seems to do with a name. It chooses the files that are worth parsing, and errs towards yes. */
export type Mark = "defines" | "sets" | "reads" | "keys" | "stores" | "adds column";

const PATTERNS: Readonly<Record<Mark, RegExp>> = {
  defines: /\bdef (\w+)|^(?:\t| {4})(\w+) *(?::[^=\n]+)?=(?!=)/gm,
  sets: /\.(\w+)(?= *(?:, *[\w.]+ *)*=(?!=))|\b(?:setattr\(\w+, *|\.set\()["'](\w+)|\[["'](\w+)["']\] *=(?!=)/g,
  reads: /\.(\w+)\b(?! *=(?!=))|\b(?:(?:get|has)attr\(\w+, *|\.get\()["'](\w+)/g,
  keys: /["'](\w+)["'] *:|[(,]\s*(\w+)=(?!=)|\b[aA][sS] `?(\w+)/g,
  stores: /\b(?:db_set\(|set_single_value\([^,()]+,|db\.set_value\([^,()]+,[^,()]+,)\s*["'](\w+)/g,
  "adds column": /\badd (?:column )?(?:if not exists )?`?(\w+)`? +(?:varchar|int|decimal|text|date|tinyint)/gi,
};

const SEARCHES = new Map(
  Object.entries(PATTERNS).map(([mark, pattern]) => {
    const namesIn = (text: string): string[] => [...text.matchAll(pattern)].map((match) => match.slice(1).join(""));
    return [mark, digestOf(({ text }) => ["", ...new Set(namesIn(text)), ""].join(" "), `what a file ${mark}`)];
  }),
);

/** Those of the files that bear a mark for a name. */
export function marked({ files }: App, paths: readonly string[], name: string, ...marks: readonly Mark[]): string[] {
  const bears = (path: string, mark: Mark): boolean =>
    unlessRefused(() => SEARCHES.get(mark)?.(files, path))?.includes(` ${name} `) ?? false;
  return paths.filter((path) => marks.some((mark) => bears(path, mark)));
}

/** Whether the app gives some table such a column behind Frappe's back. */
export function isAddedBySql(app: App, column: string): boolean {
  return marked(app, filesMentioning(app, column), column, "adds column").length > 0;
}

/** Whether any of the app's code has a word. */
export function isMentioned(app: App, word: string): boolean {
  return filesMentioning(app, word).length > 0;
}
