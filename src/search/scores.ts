import type { SearchResult } from "minisearch";
import type { Entry, Index } from "./indexes.js";
import type { Concept } from "./question.js";

/** How well an entry matches: its score, and which of the question's concepts it has. */
export interface Match {
  readonly entry: Entry;
  readonly score: number;
  readonly found: readonly Concept[];
}

/** What each concept scores in each entry that has it. */
export type Hits = ReadonlyMap<Entry, readonly (readonly [Concept, number])[]>;

const SYNONYM_WEIGHT = 0.7;
const TOGETHER_POWER = 0.75;

export function hitsIn(index: Index, concepts: readonly Concept[]): Hits {
  const hits = new Map<Entry, [Concept, number][]>();
  for (const concept of concepts) {
    for (const [id, score] of scoresFor(index, concept)) {
      const entry = index.entries[id];
      if (entry) hits.set(entry, [...(hits.get(entry) ?? []), [concept, score]]);
    }
  }
  return hits;
}

/** Best first. `need` is how much a concept still counts, from 0 to 1. */
export function matchesOf(hits: Hits, need: (concept: Concept) => number): Match[] {
  return [...hits]
    .map(([entry, scores]) => {
      const sum = scores.reduce((total, [concept, score]) => total + need(concept) * score, 0);
      const found = scores.map(([concept]) => concept);
      // Several of the question's concepts together say more than one rare word.
      const together = (1 + found.filter(({ isTelling }) => isTelling).length) ** TOGETHER_POWER;
      return { entry, found, score: entry.weight * sum * together };
    })
    .sort((a, b) => b.score - a.score);
}

/** By entry. A concept counts once, by the best of its terms. */
function scoresFor({ engine, entries }: Index, { term, synonyms, weight, isTelling }: Concept): Map<number, number> {
  const lookUp = (word: string, fuzzy: number | false = false): SearchResult[] => engine.search(word, { fuzzy });
  const rarity = (count: number): number => Math.log((entries.length + 1) / (count + 0.5));

  const exact = lookUp(term);
  const related = synonyms.map((synonym) => lookUp(synonym));
  // A word that stands nowhere may be a typing slip.
  if (isTelling && exact.length === 0 && synonyms.length === 0 && term.length >= 6) related.push(lookUp(term, 1));
  // An unusual word for a usual thing must not score as something rare.
  const shared = rarity(new Set([exact, ...related].flat().map(({ id }) => Number(id))).size);

  const scores = new Map<number, number>();
  for (const results of [exact, ...related]) {
    const share = shared / rarity(results.length);
    const factor = weight * (results === exact ? (1 + share) / 2 : SYNONYM_WEIGHT * share);
    for (const { id, score } of results) scores.set(Number(id), Math.max(scores.get(Number(id)) ?? 0, score * factor));
  }
  return scores;
}
