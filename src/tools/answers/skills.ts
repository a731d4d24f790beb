import type { Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { skillPages, titleOf, type Section } from "../../search/library.js";
import type { Excerpt } from "../../search/passages.js";
import { searchSections } from "../../search/search.js";

const MOST_CHARACTERS = 9900;
const MOST_EXCERPTS = 30;
const RULE = "\n\n---\n";
const LOOSE = "No section matches much of that question. These are the nearest, and may not answer it.";
const PARTIAL = "These sections match only part of that question, and may not answer it. If not, ask in fewer words.";

export function skillsAnswer(_bench: Bench, { query }: { query: string }): string {
  const { sections, excerpts, isPartial, isLoose } = searchSections(query);
  if (sections.length === 0) return `Nothing in the skills matches that. ${contents()}`;

  const opening = isPartial ? [isLoose ? LOOSE : PARTIAL] : [];
  const closing = isLoose ? [contents()] : [];
  const others = isLoose ? [] : excerpts.filter(({ section }) => !sections.includes(section)).slice(0, MOST_EXCERPTS);
  const parts = [...groupBy(others, ({ section }) => section)].map(([section, group]) => excerpted(section, group));
  const quotes: string[] = [];
  for (const quote of [...sections.map(quoted), ...parts])
    if ([...opening, ...quotes, quote, ...closing].join(RULE).length <= MOST_CHARACTERS) quotes.push(quote);
  return [...opening, ...quotes, ...closing].join(RULE);
}

/** Rows of one table share its head. */
function excerpted({ page, heading }: Section, parts: readonly Excerpt[]): string {
  const blocks = [...groupBy(parts, ({ head }) => head)].map(([head, group]) => {
    const texts = group.map(({ text }) => text);
    return head ? [head, ...texts].join("\n") : texts.join("\n\n");
  });
  return `Part of "${heading}" in ${page.uri}\n${blocks.join("\n\n")}`;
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
