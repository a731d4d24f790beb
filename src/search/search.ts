import MiniSearch, { type SearchResult } from "minisearch";
import { groupBy } from "../bench/group.js";
import { sectionsOf, skillPages, type Section } from "./library.js";
import { PHRASINGS } from "./phrasings/index.js";
import { conceptsIn, type Concept } from "./question.js";
import { pairsOf, termsIn } from "./terms.js";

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
  /** Its terms, apart by spaces. */
  readonly text: string;
  readonly weight: number;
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
/** A whole section's score, against its best passage's. */
const WHOLE_WEIGHT = 0.6;
/** A page's opening names every subject and answers none. */
const OPENING_WEIGHT = 0.6;
/** A section is left out if it scores less than this share of the best. */
const CUT_OFF = 0.25;
/** About what two rare terms score side by side. The rest of such a question is taken for its setting. */
const SURE_SCORE = 50;
/** A phrasing says what its section is for, where a passage may only mention the thing. */
const PHRASING_WEIGHT = 1.25;

let indexes: { readonly whole: Index; readonly passages: Index; readonly text: string } | undefined;

/**
 * A section is scored twice. As a whole, for a question about its subject; and by its best passage, since a
 * symptom is answered by one row of a table whose other rows say nothing of it.
 */
export function searchSections(question: string): Matches {
  indexes ??= buildIndexes();
  const concepts = conceptsIn(question, indexes.text);
  const passages = bestMatches(indexes.passages, concepts);
  const ranked = [...bestMatches(indexes.whole, concepts)]
    .map(([section, { score, found }]) => {
      const sum = WHOLE_WEIGHT * score + (passages.get(section)?.score ?? 0);
      return { section, found, score: section.heading === section.title ? OPENING_WEIGHT * sum : sum };
    })
    .sort((a, b) => b.score - a.score);

  const close = ranked.filter(({ score }) => score >= CUT_OFF * (ranked[0]?.score ?? 0));
  const best = close.slice(0, 3);
  const telling = concepts.filter(({ isTelling }) => isTelling).map(({ term }) => term);
  const found = Math.max(0, ...best.map((match) => match.found));
  const isInHeading = best.some(({ section }) => termsIn(section.heading).some((term) => telling.includes(term)));
  const isChance = found === 0 || (found === 1 && telling.length >= 4 && !isInHeading);
  // A long section has a few words of any question, so only those that one passage has together count.
  const together = Math.max(0, ...best.map(({ section }) => passages.get(section)?.found ?? 0));
  const isLoose = together < 3 && together <= telling.length / 2 && (best[0]?.score ?? 0) < SURE_SCORE;
  return { sections: isChance ? [] : close.map(({ section }) => section), isLoose };
}

/** For each section, its entry that matches best. */
function bestMatches(index: Index, concepts: readonly Concept[]): Map<Section, Match> {
  const totals = new Map<number, Match>();
  for (const concept of concepts) {
    for (const [id, score] of scoresFor(index, concept)) {
      const total = totals.get(id) ?? { score: 0, found: 0 };
      totals.set(id, { score: total.score + score, found: total.found + Number(concept.isTelling) });
    }
  }
  const best = new Map<Section, Match>();
  for (const { id, section, weight } of index.entries) {
    const match = totals.get(id);
    if (!match) continue;
    // Several of the question's concepts together say more than one rare word.
    const score = weight * match.score * Math.sqrt(1 + match.found);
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

function buildIndexes(): { whole: Index; passages: Index; text: string } {
  const sections = skillPages().flatMap(sectionsOf);
  const passages = sections.flatMap((section) => {
    const title = termsIn(section.title);
    const entry = (weight: number) => (text: string) => ({ section, terms: termsAndPairsIn(text), title, weight });
    return [...passagesOf(section).map(entry(1)), ...phrasingsOf(section).map(entry(PHRASING_WEIGHT))];
  });
  const whole = [...groupBy(passages, ({ section }) => section)].map(([section, parts]) => ({
    section,
    terms: [...termsIn(section.title), ...termsAndPairsIn(section.heading), ...parts.flatMap(({ terms }) => terms)],
    weight: 1,
  }));
  return {
    whole: indexOf(whole),
    passages: indexOf(passages.map(({ title, terms, ...rest }) => ({ ...rest, terms: [...title, ...terms] }))),
    text: sections.map(({ text }) => text).join("\n"),
  };
}

function passagesOf({ text }: Section): string[] {
  // A heading counts twice, and so does a row's first cell, which is the symptom or the goal.
  const prose = text.replace(/^Source: .*|^`library\/.*/gm, "").replace(/^(## .*|\| [^|]+)/gm, "$1 $1");
  return prose.split(/\n\n|\n(?=\| |- |\d\. )/);
}

function phrasingsOf({ page, heading }: Section): string[] {
  const phrasings = Object.entries(PHRASINGS[page.skill] ?? {}).find(([start]) => heading.startsWith(start));
  return phrasings?.[1].split(";") ?? [];
}

function termsAndPairsIn(text: string): string[] {
  const terms = termsIn(text);
  return [...terms, ...pairsOf(terms)];
}

function indexOf(parts: readonly { section: Section; terms: readonly string[]; weight: number }[]): Index {
  const entries = parts.map(({ terms, ...rest }, id) => ({ id, text: terms.join(" "), ...rest }));
  const engine = new MiniSearch<Entry>({
    fields: ["text"],
    tokenize: (text) => text.split(" "),
    processTerm: (term) => term,
  });
  engine.addAll(entries);
  return { entries, engine };
}
