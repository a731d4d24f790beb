import { distance } from "fastest-levenshtein";

/** `Sales Invoice`, `sales invoice`, `sales_invoice` and `SalesInvoice` all give the same. */
export function looseKey(name: string): string {
  let key = keys.get(name);
  if (key === undefined) {
    key = name.trim().toLowerCase().replace(/[ _-]/g, "");
    if (keys.size >= MOST_KEYS) keys.clear();
    if (name.length <= LONGEST_NAME) keys.set(name, key);
  }
  return key;
}

// One check compares the same few thousand names over and over.
const keys = new Map<string, string>();
const MOST_KEYS = 20_000;
/** No real name is longer, but a caller's argument may be. */
const LONGEST_NAME = 200;

/** How many letters two names differ by, spelling of case and separators aside. */
export function differenceOf(a: string, b: string): number {
  return distance(looseKey(a), looseKey(b));
}

/** Whether two names differ by at most so many letters, spelling of case and separators aside. */
export function isWithin(a: string, b: string, letters: number): boolean {
  const [first, second] = [looseKey(a), looseKey(b)];
  return Math.abs(first.length - second.length) <= letters && distance(first, second) <= letters;
}

/** The share of its letters that a name may differ by, and still be a misspelling. Vendor is not one of Gender. */
const FARTHEST = 0.25;

/** The few candidates that someone who typed `wanted` may have meant, best first. */
export function nearestNames(wanted: string, candidates: Iterable<string>, count = 4): string[] {
  const name = wanted.slice(0, LONGEST_NAME);
  const words = wordsOf(name);
  const scored = [...new Set(candidates)]
    .flatMap((other) => {
      const score = misspelling(name, other) ?? rewording(words, other);
      return score === undefined ? [] : [{ other, score }];
    })
    .sort((a, b) => a.score - b.score);
  // Beside a plain misspelling, a name that only shares some words is noise.
  const worst = (scored[0]?.score ?? 0) <= FARTHEST ? FARTHEST : Infinity;
  return scored.flatMap(({ other, score }) => (score <= worst ? [other] : [])).slice(0, count);
}

/** A slip is so close that it is hardly another name. A misspelling is only worth suggesting. */
type Nearness = "slip" | "misspelling";

/** The candidate that a name was most likely meant to be. */
export function nameMeantBy(
  name: string,
  candidates: Iterable<string>,
  nearness: Nearness = "slip",
): string | undefined {
  const all = [...candidates];
  if (name.length > LONGEST_NAME || (nearness === "slip" && all.includes(name))) return undefined;
  const scored = all.flatMap((other) => {
    const score = other === name ? undefined : misspelling(name, other);
    return score === undefined || (nearness === "slip" && !isSlip(name, other)) ? [] : [{ other, score }];
  });
  const key = looseKey(name);
  const prefixed = all.find((other) => other.startsWith("custom_") && looseKey(other) === `custom${key}`);
  const best = scored.sort((a, b) => a.score - b.score)[0];
  return best?.score === 0 ? best.other : (prefixed ?? best?.other);
}

/** Other case or separators; or in a name that is long enough, one wrong letter or two that are swapped. */
function isSlip(name: string, other: string): boolean {
  const [first, second] = [looseKey(name), looseKey(other)];
  if (first === second) return true;
  // Numbered names are siblings.
  if (first.replace(/\d/g, "") === second.replace(/\d/g, "")) return false;
  const { length } = looseKey(name.replace(/^custom_/, ""));
  return editsBetween(first, second) === 1 && length >= (isAnagram(first, second) ? 5 : 7);
}

/** From 0 to `FARTHEST`. One wrong letter, or two that are swapped, count in a short name too, after its first. */
function misspelling(name: string, other: string): number | undefined {
  const [first, second] = [looseKey(name), looseKey(other)];
  const length = Math.max(first.length, second.length, 1);
  if (!isWithin(name, other, Math.max(2, length * FARTHEST))) return undefined;
  const edits = editsBetween(first, second);
  return edits <= (length > 4 ? Math.max(1, length * FARTHEST) : first[0] === second[0] ? 1 : 0)
    ? Math.min(edits / length, FARTHEST)
    : undefined;
}

/** A swap of two letters is one edit. */
function editsBetween(first: string, second: string): number {
  return distance(first, second) - (first !== second && isAnagram(first, second) ? 1 : 0);
}

function isAnagram(first: string, second: string): boolean {
  const letters = (text: string): string => Array.from(text).sort().join("");
  return first.length === second.length && letters(first) === letters(second);
}

/** From 1 to 2, for a name that has at least half of the words of the longer one, or their beginnings. */
function rewording(words: readonly string[], other: string): number | undefined {
  const key = looseKey(other);
  if (!words.some((word) => key.includes(word.slice(0, 3)))) return undefined;
  const others = wordsOf(other);
  const isAlike = (a: string, b: string): boolean =>
    a === b ||
    (Math.min(a.length, b.length) >= 3 && (a.startsWith(b) || b.startsWith(a))) ||
    (a.length > 4 && isWithin(a, b, 1));
  const shared = words.filter((word) => others.some((each) => isAlike(word, each))).length;
  const [fewer, more] = [Math.min(words.length, others.length), Math.max(words.length, others.length)];
  const isNear = shared >= fewer ? shared / more >= 0.5 : shared / more > 0.6;
  return isNear ? 2 - Math.min(shared / more, 1) : undefined;
}

function wordsOf(name: string): string[] {
  return name
    .replace(/^custom_/, "")
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .split(/[ _.-]+/)
    .filter(Boolean);
}

/** A sentence to append to an error, with its leading space; empty where nothing is near. */
export function didYouMean(wanted: string, candidates: Iterable<string>): string {
  const near = nearestNames(wanted, candidates);
  return near.length > 0 ? ` Did you mean ${near.join(", ")}?` : "";
}
