import { once } from "../files/once.js";
import { unlessRefused } from "../files/refusal.js";
import type { Source } from "../files/source.js";
import { digestOf } from "../files/view.js";
import type { App } from "./bench.js";
import { remembered } from "./remember.js";

/** Up to this many searches of an app's words are quicker one by one than an index is to build. */
const FEW_SEARCHES = 25;

/**
 * Makes a search for the files of an app that have a word, which holds no line break. Who asks depends on the answer
 * alone, and not on every file that was searched.
 */
export function wordSearch(
  name: string,
  filesOf: (app: App) => readonly string[],
  wordsOf: (source: Source) => Iterable<string | undefined>,
): (app: App, word: string) => readonly string[] {
  const wordsAt = digestOf((source) => [...new Set(wordsOf(source))].filter(Boolean).join("\n"), `${name} in a file`);
  const tableOf = once((app: App) => ({
    searches: 0,
    rows: filesOf(app).flatMap((path) => {
      const words = unlessRefused(() => wordsAt(app.files, path));
      return words ? [{ path, words }] : [];
    }),
  }));
  const indexOf = once((app: App) => {
    const index = new Map<string, string[]>();
    for (const { path, words } of tableOf(app).rows)
      for (const word of words.split("\n")) if (!index.get(word)?.push(path)) index.set(word, [path]);
    return index;
  });
  return remembered(name, (app, word) => {
    const table = tableOf(app);
    if (++table.searches > FEW_SEARCHES) return indexOf(app).get(word) ?? [];
    const has = (words: string): boolean => words.includes(word) && `\n${words}\n`.includes(`\n${word}\n`);
    return table.rows.flatMap(({ path, words }) => (has(words) && !word.includes("\n") ? [path] : []));
  });
}
