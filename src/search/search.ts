import { buildIndexes, type Indexes } from "./indexes.js";
import type { Section } from "./library.js";
import type { Excerpt } from "./passages.js";
import { conceptsIn, reportsTrouble, type Concept } from "./question.js";
import { rank, type Ranked } from "./ranking.js";
import { termsIn } from "./terms.js";

interface Matches {
  /** The best first, and then one for each other part of the question. */
  readonly sections: readonly Section[];
  /** Paragraphs and table rows of any section, best first. */
  readonly excerpts: readonly (Excerpt & { readonly section: Section })[];
  /** Whether the sections lack much of what was asked. */
  readonly isPartial: boolean;
  /** Whether, besides, they have too little to be on the same subject. */
  readonly isLoose: boolean;
}

const SECTION_CHARACTERS = 6500;
/** An excerpt is left out if it scores less than this share of the best passage. */
const EXCERPT_CUT_OFF = 0.1;
/** A match is partial if the first sections together cover less than this share of the question. */
const LEAST_COVERED = 0.56;
/** About what two rare terms score side by side. */
const LOW_SCORE = 92;

let indexes: Indexes | undefined;

export function searchSections(question: string): Matches {
  indexes ??= buildIndexes();
  const concepts = conceptsIn(question, indexes.text);
  const { all, chosen, passages } = rank(indexes, concepts, reportsTrouble(question), SECTION_CHARACTERS);
  const best = all.slice(0, 3);
  const telling = concepts.filter(({ isTelling }) => isTelling);
  const found = Math.max(0, ...best.map((match) => match.found.filter(({ isTelling }) => isTelling).length));
  const isInHeading = best.some(({ section }) => telling.some(({ term }) => termsIn(section.heading).includes(term)));
  const only = (sections: readonly Ranked[]): Matches => ({
    sections: sections.map(({ section }) => section),
    excerpts: [],
    isPartial: false,
    isLoose: false,
  });
  // Words that say nothing alone do so where a heading has them all.
  const asked = termsIn(question);
  if (found === 0)
    return only(
      chosen.filter(
        ({ section }) => asked.length > 1 && asked.every((term) => termsIn(section.heading).includes(term)),
      ),
    );
  if (found === 1 && telling.length >= 4 && !isInHeading) return only([]);

  const covered = shareOf(
    chosen.slice(0, 3).flatMap(({ found }) => found),
    telling,
    all,
  );
  const isLow = (best[0]?.score ?? 0) < LOW_SCORE;
  // A long question that scores so little has its words scattered over sections on other subjects.
  const isPartial = covered < LEAST_COVERED || (isLow && telling.length >= 4);
  const least = EXCERPT_CUT_OFF * (passages[0]?.score ?? 0);
  const excerpts = passages.flatMap(({ entry: { section, excerpt }, score }) =>
    excerpt && score >= least ? [{ section, ...excerpt }] : [],
  );
  return { sections: chosen.map(({ section }) => section), excerpts, isPartial, isLoose: isPartial && isLow };
}

/** How much of a question some of its concepts are. One weighs more the fewer sections have it, and most if none do. */
function shareOf(some: readonly Concept[], telling: readonly Concept[], all: readonly Ranked[]): number {
  const weightOf = (concept: Concept): number =>
    1 / Math.log(3 + all.filter(({ found }) => found.includes(concept)).length);
  const sum = (concepts: readonly Concept[]): number => concepts.reduce((total, each) => total + weightOf(each), 0);
  return sum(telling.filter((concept) => some.includes(concept))) / sum(telling);
}
