import type { SearchResult } from "minisearch";
import { buildIndexes, type Index, type Indexes } from "./indexes.js";
import type { Section } from "./library.js";
import { conceptsIn, isHowTo, type Concept } from "./question.js";
import { termsIn } from "./terms.js";

interface Matches {
  /** Best first. */
  readonly sections: readonly Section[];
  /** Whether even the best lacks about half of what was asked. */
  readonly isPartial: boolean;
  /** Whether, besides, it has too little to be on the same subject. */
  readonly isLoose: boolean;
}

/** How well something matches: its score, and which of the question's telling terms it has. */
interface Match {
  readonly score: number;
  readonly found: readonly string[];
}

const SYNONYM_WEIGHT = 0.7;
/** A whole section's score, against its best passage's. */
const WHOLE_WEIGHT = 0.6;
const SUBJECT_WEIGHT = 0.7;
/** A table of pitfalls touches many subjects, and seldom answers a question that reports no trouble. */
const PITFALLS_WEIGHT = 0.7;
/** A page's opening names every subject and answers none. */
const OPENING_WEIGHT = 0.6;
/** A section is left out if it scores less than this share of the best. */
const CUT_OFF = 0.25;
/** A match is partial if no section near the top covers this share of the question. */
const LEAST_COVERED = 0.52;
/** About what two rare terms score side by side. */
const LOW_SCORE = 60;

let indexes: Indexes | undefined;

/**
 * A section is scored three times. As a whole; by its best passage, since a symptom is answered by one row of a table
 * whose other rows say nothing of it; and by its subject, since a long question shares stray words with any text.
 */
export function searchSections(question: string): Matches {
  indexes ??= buildIndexes();
  const concepts = conceptsIn(question, indexes.text);
  const whole = bestMatches(indexes.whole, concepts);
  const passages = bestMatches(indexes.passages, concepts);
  const subjects = bestMatches(indexes.subjects, concepts);
  const pitfallsWeight = isHowTo(question) ? PITFALLS_WEIGHT : 1;
  const ranked = [...whole]
    .map(([section, { score, found }]) => {
      const sum =
        WHOLE_WEIGHT * score +
        SUBJECT_WEIGHT * (subjects.get(section)?.score ?? 0) +
        (passages.get(section)?.score ?? 0);
      const weight = /pitfalls/i.test(section.heading) ? pitfallsWeight : 1;
      return { section, found, score: sum * (section.heading === section.title ? OPENING_WEIGHT : weight) };
    })
    .sort((a, b) => b.score - a.score);

  const close = ranked.filter(({ score }) => score >= CUT_OFF * (ranked[0]?.score ?? 0));
  const best = close.slice(0, 3);
  const telling = concepts.filter(({ isTelling }) => isTelling).map(({ term }) => term);
  const found = Math.max(0, ...best.map((match) => match.found.length));
  const isInHeading = best.some(({ section }) => termsIn(section.heading).some((term) => telling.includes(term)));
  // Words that say nothing alone do so where a heading has them all.
  const asked = termsIn(question);
  const titled = close.filter(({ section }) => asked.every((term) => termsIn(section.heading).includes(term)));
  if (found === 0 && asked.length > 1 && titled.length > 0)
    return { sections: titled.map(({ section }) => section), isPartial: false, isLoose: false };
  const isChance = found === 0 || (found === 1 && telling.length >= 4 && !isInHeading);
  const share = shareOf(telling, whole);
  // A long section has a few words of any question, so those that one passage has together count as much again.
  const covered = best.map(({ section, found }) => (share(found) + share(passages.get(section)?.found ?? [])) / 2);
  const isPartial = Math.max(0, ...covered) < LEAST_COVERED;
  const isLoose = isPartial && (best[0]?.score ?? 0) < LOW_SCORE;
  return { sections: isChance ? [] : close.map(({ section }) => section), isPartial, isLoose };
}

/** How much of a question some of its terms are. A term weighs more the fewer sections have it, and most if none do. */
function shareOf(telling: readonly string[], whole: ReadonlyMap<Section, Match>): (terms: readonly string[]) => number {
  const matches = [...whole.values()];
  const weightOf = (term: string): number =>
    1 / Math.log(3 + matches.filter(({ found }) => found.includes(term)).length);
  const sum = (terms: readonly string[]): number => terms.reduce((total, term) => total + weightOf(term), 0);
  return (terms) => sum(terms) / sum(telling);
}

/** For each section, its entry that matches best. */
function bestMatches(index: Index, concepts: readonly Concept[]): Map<Section, Match> {
  const totals = new Map<number, Match>();
  for (const concept of concepts) {
    for (const [id, score] of scoresFor(index, concept)) {
      const total = totals.get(id) ?? { score: 0, found: [] };
      const found = concept.isTelling ? [...total.found, concept.term] : total.found;
      totals.set(id, { score: total.score + score, found });
    }
  }
  const best = new Map<Section, Match>();
  for (const { id, section, weight } of index.entries) {
    const match = totals.get(id);
    if (!match) continue;
    // Several of the question's concepts together say more than one rare word.
    const score = weight * match.score * Math.sqrt(1 + match.found.length);
    if (score > (best.get(section)?.score ?? 0)) best.set(section, { ...match, score });
  }
  return best;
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
