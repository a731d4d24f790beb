import { differenceOf, looseKey } from "../../bench/spelling.js";

/** The candidate that `name` is most likely a slip for: one letter in four may differ, and three at most. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const most = Math.min(3, Math.floor(looseKey(name).length / 4));
  const letters = (text: string): string => Array.from(text).sort().join("");
  const scored = [...candidates]
    .filter((each) => each !== name && Math.abs(each.length - name.length) <= most + 1)
    .map((each) => ({ each, difference: differenceOf(name, each) }))
    .filter(({ each, difference }) => difference <= most || (difference === 2 && letters(each) === letters(name)));
  return scored.sort((a, b) => a.difference - b.difference)[0]?.each;
}

/** A fix: the nearest name if there is one, else the general advice. */
export function suggestion(name: string, candidates: Iterable<string>, otherwise: string): string {
  const near = nearestName(name, candidates);
  return near ? `Did you mean ${near}?` : otherwise;
}
