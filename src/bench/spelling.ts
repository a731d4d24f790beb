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

/** The share of its letters that a name may differ by, and still be near. */
const FARTHEST = 0.45;

/** The few candidates that someone who typed `wanted` may have meant, best first. */
export function nearestNames(wanted: string, candidates: Iterable<string>, count = 4): string[] {
  const key = looseKey(wanted).slice(0, LONGEST_NAME);
  const scored = [...new Set(candidates)].flatMap((name) => {
    const other = looseKey(name);
    const overlaps = Math.min(key.length, other.length) >= 3 && (other.includes(key) || key.includes(other));
    const whole = Math.max(key.length, other.length, 1) * (overlaps ? 2 : 1);
    // The lengths alone rule most out.
    const score = Math.abs(key.length - other.length) / whole > FARTHEST ? 1 : distance(key, other) / whole;
    return score > FARTHEST ? [] : [{ name, score }];
  });
  return scored
    .sort((a, b) => a.score - b.score)
    .slice(0, count)
    .map(({ name }) => name);
}

/** A sentence to append to an error, with its leading space; empty where nothing is near. */
export function didYouMean(wanted: string, candidates: Iterable<string>): string {
  const near = nearestNames(wanted, candidates);
  return near.length > 0 ? ` Did you mean ${near.join(", ")}?` : "";
}
