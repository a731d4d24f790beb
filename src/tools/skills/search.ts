import MiniSearch from "minisearch";
import { sectionsOf, skillPages, type Section } from "./library.js";
import { conceptsIn, termsIn, type Concept } from "./terms.js";

export interface Matches {
  /** Best first. */
  readonly sections: readonly Section[];
  /** Whether even the best has little of what was asked. */
  readonly isLoose: boolean;
}

/** A whole section, or one of its paragraphs or table rows. */
interface Entry {
  readonly id: number;
  readonly section: Section;
  readonly topic: string;
  readonly heading: string;
  /** A row's first cell, which is the symptom or the goal. */
  readonly lead: string;
  readonly body: string;
}

interface Index {
  readonly entries: readonly Entry[];
  readonly engine: MiniSearch<Entry>;
}

/** How well something matches: its score, and how many of the question's concepts it has. */
interface Match {
  readonly score: number;
  readonly found: number;
}

const BOOST = { topic: 0.6, heading: 1.5, lead: 1.3, body: 1 };
const SYNONYM_WEIGHT = 0.65;
const LONGEST_QUESTION = 60;

let indexes: { readonly whole: Index; readonly passages: Index } | undefined;

/**
 * A section is scored twice. As a whole, for a question about its subject; and by its best passage, since a
 * symptom is answered by one row of a table whose other rows say nothing of it.
 */
export function searchSections(question: string): Matches {
  indexes ??= buildIndexes();
  const concepts = conceptsIn(question).slice(0, LONGEST_QUESTION);
  const whole = bestMatches(indexes.whole, concepts);
  const passages = bestMatches(indexes.passages, concepts);
  const ranked = [...whole]
    .map(([section, { score, found }]) => ({ section, found, score: score + (passages.get(section)?.score ?? 0) }))
    .sort((a, b) => b.score - a.score);

  const close = ranked.filter(({ score }) => score >= 0.4 * (ranked[0]?.score ?? 0));
  const found = Math.max(0, ...close.slice(0, 3).map((match) => match.found));
  const telling = concepts.filter(({ isCommon }) => !isCommon).length;
  return {
    sections: found === 0 || (found === 1 && telling >= 3) ? [] : close.map(({ section }) => section),
    isLoose: found < 4 && found <= telling / 2,
  };
}

/** For each section, its entry that matches best. A concept counts once, by the best of its terms. */
function bestMatches({ entries, engine }: Index, concepts: readonly Concept[]): Map<Section, Match> {
  const totals = new Map<number, Match>();
  for (const concept of concepts) {
    for (const [id, score] of scoresFor(engine, concept)) {
      const total = totals.get(id) ?? { score: 0, found: 0 };
      totals.set(id, { score: total.score + score, found: total.found + (concept.isCommon ? 0 : 1) });
    }
  }
  const best = new Map<Section, Match>();
  for (const { id, section } of entries) {
    const match = totals.get(id);
    if (match && match.score > (best.get(section)?.score ?? 0)) best.set(section, match);
  }
  return best;
}

function scoresFor(engine: MiniSearch<Entry>, { term, synonyms, isCommon }: Concept): Map<number, number> {
  const scores = new Map<number, number>();
  const lookUp = (word: string, weight: number, fuzzy: number | false = false): void => {
    for (const { id, score } of engine.search(word, { boost: BOOST, tokenize: (text) => [text], fuzzy }))
      scores.set(Number(id), Math.max(scores.get(Number(id)) ?? 0, score * weight * (isCommon ? 0.4 : 1)));
  };
  lookUp(term, 1);
  for (const synonym of synonyms) lookUp(synonym, SYNONYM_WEIGHT);
  // A word that stands nowhere may be a typing slip.
  if (scores.size === 0 && term.length >= 6) lookUp(term, 1, 1);
  return scores;
}

function buildIndexes(): { whole: Index; passages: Index } {
  const sections = skillPages().flatMap(sectionsOf);
  return {
    whole: indexOf(sections, (text) => [text]),
    passages: indexOf(sections, (text) => text.split(/\n\n|\n(?=\| |- |\d\. )/)),
  };
}

function indexOf(sections: readonly Section[], split: (text: string) => string[]): Index {
  const entries = sections
    .flatMap((section) =>
      split(section.text.replace(/^#+ .*|^Source: .*/gm, "").trim()).map((body) => ({
        section,
        topic: section.title,
        heading: section.heading,
        lead: body.match(/^\| [^|]+/gm)?.join(" ") ?? "",
        body,
      })),
    )
    .map((entry, id) => ({ id, ...entry }));
  const engine = new MiniSearch<Entry>({ fields: Object.keys(BOOST), tokenize: termsIn, processTerm: (term) => term });
  engine.addAll(entries);
  return { entries, engine };
}
