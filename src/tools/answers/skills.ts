import type { Bench } from "../../bench/bench.js";
import { skillPages, titleOf, type Section } from "../../search/library.js";
import { searchSections } from "../../search/search.js";

const MOST_CHARACTERS = 7900;
const MOST_SECTIONS = 5;
const RULE = "\n\n---\n";

export function skillsAnswer(_bench: Bench, { query }: { query: string }): string {
  const { sections, isLoose } = searchSections(query);
  if (sections.length === 0) return nothingFits();

  const parts = isLoose
    ? ["No section matches much of that question. These are the nearest, and may not answer it."]
    : [];
  for (const section of sections.slice(0, MOST_SECTIONS)) {
    const part = quoted(section);
    if ([...parts, part].join(RULE).length <= MOST_CHARACTERS) parts.push(part);
  }
  return parts.join(RULE);
}

function quoted({ page, text }: Section): string {
  return `From ${page.uri}\n${text}`;
}

function nothingFits(): string {
  const skills = skillPages().filter(({ path }) => path === "SKILL.md");
  return [
    "Nothing in the skills matches that. Try other words or the name of a hook or setting, or read one of these:",
    ...skills.map((page) => `${page.uri}: ${titleOf(page)}`),
  ].join("\n");
}
