import { isEveryday } from "./everyday.js";
import type { Indexes } from "./indexes.js";
import type { Section } from "./library.js";
import type { Concept } from "./question.js";
import { hitsIn, matchesOf, type Hits, type Match } from "./scores.js";

export interface Ranked {
  readonly section: Section;
  readonly score: number;
  /** The question's concepts that it has anywhere. */
  readonly found: readonly Concept[];
  /** Those that its best passage has together. */
  readonly together: readonly Concept[];
}

export interface Ranking {
  /** Every section that has anything of the question, best first. */
  readonly all: readonly Ranked[];
  /** The best, and then each that best answers what those before it left open. */
  readonly chosen: readonly Ranked[];
  /** Single paragraphs and table rows, best first for what is still open. */
  readonly passages: readonly Match[];
}

const MOST_SECTIONS = 7;
/** A section is left out if it scores less than this share of the best. */
const CUT_OFF = 0.15;
/** What a concept still counts each time that a chosen section has dealt with it, down to the least. */
const ANSWERED_WEIGHT = 0.8;
const LEAST_NEED = 0.3;
/** A table of pitfalls touches many subjects, and seldom answers a question that reports no trouble. */
const PITFALLS_WEIGHT = 0.7;
/** A page's opening names every subject and answers none. */
const OPENING_WEIGHT = 0.6;
/** A question in the words of a business matches any section a little, and most often wants an everyday one. */
const EVERYDAY_WEIGHT = 1.3;
const PASSAGE_WEIGHT = 0.67;
/** Of two sections that match alike, the shorter leaves more room for others. */
const USUAL_LENGTH = 1200;
const BREVITY = 0.2;
const SECTION_POWER = 1.5;

/**
 * A section is scored three times. As a whole; by its best passage, since a symptom is answered by one row of a table
 * whose other rows say nothing of it; and by its subject, since a long question shares stray words with any text.
 * The chosen sections have at most `room` characters together.
 */
export function rank(indexes: Indexes, concepts: readonly Concept[], isTrouble: boolean, room: number): Ranking {
  const whole = hitsIn(indexes.whole, concepts);
  const passages = hitsIn(indexes.passages, concepts);
  const subjects = hitsIn(indexes.subjects, concepts);
  const needs = new Map<Concept, number>();
  const need = (concept: Concept): number => needs.get(concept) ?? 1;
  const bestIn = (hits: Hits): Map<Section, Match> =>
    new Map(
      matchesOf(hits, need)
        .toReversed()
        .map((match) => [match.entry.section, match]),
    );
  const ranked = (): Ranked[] => {
    const [passage, subject] = [bestIn(passages), bestIn(subjects)];
    return [...bestIn(whole)]
      .map(([section, { score, found }]) => {
        const sum = score + (subject.get(section)?.score ?? 0) + PASSAGE_WEIGHT * (passage.get(section)?.score ?? 0);
        return {
          section,
          found,
          together: passage.get(section)?.found ?? [],
          score: sum * weightOf(section, isTrouble),
        };
      })
      .sort((a, b) => b.score - a.score);
  };

  const all = ranked();
  const close = new Set(
    all.filter(({ score }) => score >= CUT_OFF * (all[0]?.score ?? 0)).map(({ section }) => section),
  );
  const chosen: Ranked[] = [];
  let left = room;
  while (chosen.length < MOST_SECTIONS) {
    const next = ranked().find(({ section }) => close.has(section) && section.text.length <= left);
    if (!next) break;
    close.delete(next.section);
    chosen.push(next);
    left -= next.section.text.length;
    for (const concept of next.together) needs.set(concept, Math.max(LEAST_NEED, need(concept) * ANSWERED_WEIGHT));
  }
  return { all, chosen, passages: bySection(matchesOf(passages, need), all) };
}

/** Of two passages that match alike, the one whose section is on the question's subject comes first. */
function bySection(passages: readonly Match[], all: readonly Ranked[]): Match[] {
  const scores = new Map(all.map(({ section, score }) => [section, score]));
  const worth = ({ entry, score }: Match): number => score * (scores.get(entry.section) ?? 0) ** SECTION_POWER;
  return passages.toSorted((a, b) => worth(b) - worth(a));
}

function weightOf(section: Section, isTrouble: boolean): number {
  if (section.heading === section.title) return OPENING_WEIGHT;
  const brevity = (USUAL_LENGTH / section.text.length) ** BREVITY;
  if (isEveryday(section)) return brevity * EVERYDAY_WEIGHT;
  return brevity * (!isTrouble && /pitfalls/i.test(section.heading) ? PITFALLS_WEIGHT : 1);
}
