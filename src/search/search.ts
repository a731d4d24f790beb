import MiniSearch, { type SearchResult } from "minisearch";
import { sectionsOf, skillPages, type Section } from "./library.js";
import { PHRASINGS } from "./phrasings.js";
import { conceptsIn, termsIn, type Concept } from "./terms.js";

interface Matches {
  /** Best first. */
  readonly sections: readonly Section[];
  /** Whether even the best has little of what was asked. */
  readonly isLoose: boolean;
}

/** A whole section, or one of its paragraphs, table rows or phrasings. */
interface Entry {
  readonly id: number;
  readonly section: Section;
  readonly text: string;
}

interface Index {
  readonly entries: readonly Entry[];
  readonly engine: MiniSearch<Entry>;
}

/** How well something matches: its score, and how many of the question's telling concepts it has. */
interface Match {
  readonly score: number;
  readonly found: number;
}

const SYNONYM_WEIGHT = 0.7;
const COMMON_WEIGHT = 0.4;
/** A whole section's score, against its best passage's. */
const WHOLE_WEIGHT = 0.6;
/** A page's opening names every subject and answers none. */
const OPENING_WEIGHT = 0.6;
/** A section is left out if it scores less than this share of the best. */
const CUT_OFF = 0.25;
const MOST_CONCEPTS = 60;

let indexes: { readonly whole: Index; readonly passages: Index } | undefined;

/**
 * A section is scored twice. As a whole, for a question about its subject; and by its best passage, since a
 * symptom is answered by one row of a table whose other rows say nothing of it.
 */
export function searchSections(question: string): Matches {
  indexes ??= buildIndexes();
  const concepts = conceptsIn(question).slice(0, MOST_CONCEPTS);
  const passages = bestMatches(indexes.passages, concepts);
  const ranked = [...bestMatches(indexes.whole, concepts)]
    .map(([section, { score, found }]) => {
      const sum = WHOLE_WEIGHT * score + (passages.get(section)?.score ?? 0);
      return { section, found, score: section.heading === section.title ? OPENING_WEIGHT * sum : sum };
    })
    .sort((a, b) => b.score - a.score);

  const close = ranked.filter(({ score }) => score >= CUT_OFF * (ranked[0]?.score ?? 0));
  const found = Math.max(0, ...close.slice(0, 3).map((match) => match.found));
  const asked = concepts.filter(({ isCommon }) => !isCommon).length;
  const isChance = found === 0 || (found === 1 && asked >= 4);
  return { sections: isChance ? [] : close.map(({ section }) => section), isLoose: found < 3 && found <= asked / 2 };
}

/** For each section, its entry that matches best. */
function bestMatches(index: Index, concepts: readonly Concept[]): Map<Section, Match> {
  const totals = new Map<number, Match>();
  for (const concept of concepts) {
    for (const [id, score] of scoresFor(index, concept)) {
      const total = totals.get(id) ?? { score: 0, found: 0 };
      totals.set(id, { score: total.score + score, found: total.found + (concept.isCommon ? 0 : 1) });
    }
  }
  const best = new Map<Section, Match>();
  for (const { id, section } of index.entries) {
    const match = totals.get(id);
    if (!match) continue;
    // Several of the question's concepts together say more than one rare word.
    const score = match.score * Math.sqrt(1 + match.found);
    if (score > (best.get(section)?.score ?? 0)) best.set(section, { ...match, score });
  }
  return best;
}

/** By entry. A concept counts once, by the best of its terms. */
function scoresFor({ engine, entries }: Index, { term, synonyms, isCommon }: Concept): Map<number, number> {
  const lookUp = (word: string, fuzzy: number | false = false): SearchResult[] =>
    engine.search(word, { tokenize: (text) => [text], fuzzy });
  const rarity = (count: number): number => Math.log((entries.length + 1) / (count + 0.5));

  const exact = lookUp(term);
  const related = synonyms.map((synonym) => lookUp(synonym));
  // A word that stands nowhere may be a typing slip.
  if (exact.length === 0 && synonyms.length === 0 && term.length >= 6) related.push(lookUp(term, 1));
  // An unusual word for a usual thing must not score as something rare.
  const shared = rarity(new Set([exact, ...related].flat().map(({ id }) => Number(id))).size);

  const scores = new Map<number, number>();
  for (const results of [exact, ...related]) {
    const share = shared / rarity(results.length);
    const weight = (results === exact ? (1 + share) / 2 : SYNONYM_WEIGHT * share) * (isCommon ? COMMON_WEIGHT : 1);
    for (const { id, score } of results) scores.set(Number(id), Math.max(scores.get(Number(id)) ?? 0, score * weight));
  }
  return scores;
}

function buildIndexes(): { whole: Index; passages: Index } {
  const sections = skillPages().flatMap(sectionsOf);
  return {
    whole: indexOf(sections, (section) => [[section.title, section.heading, ...passagesOf(section)].join("\n")]),
    passages: indexOf(sections, (section) => passagesOf(section).map((text) => `${section.title}\n${text}`)),
  };
}

function passagesOf({ page, heading, text }: Section): string[] {
  const phrasings = Object.entries(PHRASINGS[page.skill] ?? {}).find(([start]) => heading.startsWith(start));
  // A heading counts twice, and so does a row's first cell, which is the symptom or the goal.
  const prose = text.replace(/^Source: .*|^`library\/.*/gm, "").replace(/^(## .*|\| [^|]+)/gm, "$1 $1");
  return [...prose.split(/\n\n|\n(?=\| |- |\d\. )/), ...(phrasings?.[1].split(";") ?? [])];
}

function indexOf(sections: readonly Section[], textsOf: (section: Section) => string[]): Index {
  const entries = sections
    .flatMap((section) => textsOf(section).map((text) => ({ section, text })))
    .map((entry, id) => ({ id, ...entry }));
  const engine = new MiniSearch<Entry>({ fields: ["text"], tokenize: termsIn, processTerm: (term) => term });
  engine.addAll(entries);
  return { entries, engine };
}
