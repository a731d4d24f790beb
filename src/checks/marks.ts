import { isForeignScript } from "../bench/apps/foreign-code.js";
import type { App } from "../bench/bench.js";
import { slashed } from "../files/paths.js";
import { unlessRefused } from "../files/refusal.js";
import { once } from "../files/source.js";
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

const CODE = /\.(py|js|html|vue|xml|jinja|md)$|[\\/]print_format[\\/].*\.json$/;

/** Those of the files that bear a mark for a name. */
export function marked(app: App, paths: readonly string[], name: string, ...marks: readonly Mark[]): string[] {
  const bears = (text: string, mark: Mark): boolean =>
    [...text.matchAll(PATTERNS[mark])].some((match) => match.includes(name));
  return paths.filter((path) => {
    if (!hasWord(app, path, name)) return false;
    const text = unlessRefused(() => app.files.read(path))?.text ?? "";
    return marks.some((mark) => bears(text, mark));
  });
}

/** One string, as slices of the text would keep all of it in memory. */
const wordsIn = digestOf(({ text }) => ["", ...new Set(text.match(/\w+/g)), ""].join(" "));

export const codeFilesOf = once((app: App): readonly string[] =>
  app.allFiles.filter((path) => CODE.test(path) && !isForeignScript(slashed(app.packageDir, path))),
);

/** Whether the app gives some table such a column behind Frappe's back. */
export function isAddedBySql(app: App, column: string): boolean {
  return marked(app, codeFilesOf(app), column, "adds column").length > 0;
}

/** Whether any of the app's code has a word. */
export function isMentioned(app: App, word: string): boolean {
  return codeFilesOf(app).some((path) => hasWord(app, path, word));
}

export function filesMentioning(app: App, word: string): string[] {
  return codeFilesOf(app).filter((path) => hasWord(app, path, word));
}

function hasWord({ files }: App, path: string, word: string): boolean {
  return unlessRefused(() => wordsIn(files, path))?.includes(` ${word} `) ?? false;
}
