import type { Bench } from "../../bench/bench.js";
import { skillPages, titleOf, type Section } from "../../search/library.js";
import { searchSections } from "../../search/search.js";

const MOST_CHARACTERS = 7900;
const MOST_SECTIONS = 5;
const RULE = "\n\n---\n";
const LOOSE = "No section matches much of that question. These are the nearest, and may not answer it.";
const PARTIAL = "These sections match only part of that question, and may not answer it. If not, ask in fewer words.";

export function skillsAnswer(_bench: Bench, { query }: { query: string }): string {
  const { sections, isPartial, isLoose } = searchSections(query);
  if (sections.length === 0) return `Nothing in the skills matches that. ${contents()}`;

  const opening = isPartial ? [isLoose ? LOOSE : PARTIAL] : [];
  const closing = isLoose ? [contents()] : [];
  const quotes: string[] = [];
  for (const quote of sections.slice(0, MOST_SECTIONS).map(quoted))
    if ([...opening, ...quotes, quote, ...closing].join(RULE).length <= MOST_CHARACTERS) quotes.push(quote);
  return [...opening, ...quotes, ...closing].join(RULE);
}

function quoted({ page, text }: Section): string {
  return `From ${page.uri}\n${text}`;
}

function contents(): string {
  return [
    "Try other words, or the name of a hook or setting. The skills cover these subjects:",
    ...skillPages().map((page) => `${page.uri}: ${titleOf(page)}`),
  ].join("\n");
}
