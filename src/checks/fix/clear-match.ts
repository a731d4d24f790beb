import type { Bench } from "../../bench/bench.js";
import { allDocTypeNames } from "../../bench/schemas/doctypes.js";
import { isWithin, looseKey } from "../../bench/spelling.js";
import { once } from "../../files/once.js";

// A suggestion is read before it is taken. A repair is not, so it needs a match that can hardly be another name.

/** Two functions or parameters that differ by a plural, or by the case of their first letter, are different things. */
type Kind = "data" | "code";

const SHORTEST_WORD = 5;

/** The candidate that a name is a slip for, where there is exactly one and no other is as near. */
export function clearMatch(
  bench: Bench,
  name: string,
  candidates: Iterable<string>,
  kind: Kind = "data",
): string | undefined {
  const near = [...new Set(candidates)].filter((other) => other !== name && isNear(name, other));
  const alike = near.filter((other) => looseKey(other) === looseKey(name));
  const [meant, rival] = alike.length > 0 ? alike : near;
  if (meant === undefined || rival !== undefined || numbersIn(name) !== numbersIn(meant)) return undefined;
  if (kind === "code" && !meant.startsWith(name.charAt(0))) return undefined;
  if (alike.length > 0) return name.length > 3 || name.toLowerCase() === meant.toLowerCase() ? meant : undefined;
  return isMistyped(bench, name, meant, kind) ? meant : undefined;
}

/** One letter more, less or other, or two neighbours swapped. */
function isNear(name: string, other: string): boolean {
  if (!isWithin(name, other, 2)) return false;
  const [typed, meant] = [looseKey(name), looseKey(other)];
  const at = firstDifference(typed, meant);
  const swapped = typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2);
  return isWithin(name, other, 1) || swapped === meant;
}

/** Short words lie one letter apart (api, app), as do those that differ at one end (employer, employee). */
function isMistyped(bench: Bench, name: string, other: string, kind: Kind): boolean {
  const [words, otherWords] = [wordsOf(name), wordsOf(other)];
  const index = words.findIndex((word, at) => word !== otherWords[at]);
  const [typed, meant] = [words[index], otherWords[index]];
  if (!typed || !meant || words.length !== otherWords.length) return false;
  if (Math.max(typed.length, meant.length) < SHORTEST_WORD) return false;
  if (typed === `${meant}s` || meant === `${typed}s`) return kind === "data";
  const at = firstDifference(typed, meant);
  const isOtherEnding = typed.length === meant.length && at === typed.length - 1;
  return at > 0 && !isOtherEnding && !knownWords(bench).has(typed);
}

/** Such a word is spelt as it was meant, as contact is beside contract. */
const knownWords = once((bench: Bench): ReadonlySet<string> => new Set(allDocTypeNames(bench).flatMap(wordsOf)));

function wordsOf(name: string): string[] {
  return name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .split(/[ _.-]+/);
}

function firstDifference(first: string, second: string): number {
  let at = 0;
  while (at < first.length && first[at] === second[at]) at++;
  return at;
}

/** With the signs that open or end the name, as in `-1` and `AB-`. */
function numbersIn(name: string): string {
  return name.match(/^-|\d+|[+-]$/g)?.join() ?? "";
}
