import { looseKey } from "../bench/spelling.js";

/**
 * Claude Code splits a prompt's text at spaces, gives each input one word and drops the rest. Where the values look
 * so made, puts the first few together again as a name, and moves the others up.
 * `known` gives the DocTypes that hold some text. Without it, a name is a run of capitalised words.
 */
export async function withNameJoined(
  values: readonly string[],
  known?: (typed: string) => Promise<readonly string[]>,
): Promise<readonly string[]> {
  const words = values.slice(0, values.findLastIndex(Boolean) + 1);
  const [first = ""] = words;
  if (words.length < 2 || words.some((word) => !/^\S+$/.test(word))) return values;
  const candidates = (await known?.(first)) ?? [];
  for (let count = words.length; count > 1; count--) {
    const typed = words
      .slice(0, count)
      .join(" ")
      .replace(/^["']|["']$/g, "");
    const longer = count === values.length ? candidates.filter((each) => startsWithWords(each, typed)) : [];
    const name = known
      ? (candidates.find((each) => looseKey(each) === looseKey(typed)) ??
        (longer.length > 1 ? `${typed} …` : longer[0]))
      : /^\p{Lu}\S*( \p{Lu}\S*)+$/u.exec(typed)?.[0];
    if (name) return [name, ...words.slice(count)];
  }
  return values;
}

function startsWithWords(name: string, words: string): boolean {
  return name.toLowerCase().startsWith(`${words.toLowerCase()} `);
}
