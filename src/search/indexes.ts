import MiniSearch from "minisearch";
import { groupBy } from "../bench/group.js";
import { sectionsOf, skillPages, type Section } from "./library.js";
import { passagesOf, type Excerpt } from "./passages.js";
import { PHRASINGS } from "./phrasings/index.js";
import { pairsOf, termsIn } from "./terms.js";

/** A whole section, or one of its paragraphs, table rows or phrasings. */
export interface Entry {
  readonly id: number;
  readonly section: Section;
  /** Its terms, apart by spaces. */
  readonly text: string;
  readonly weight: number;
  /** How to show it apart from its section, if it can stand alone. */
  readonly excerpt?: Excerpt | undefined;
}

/** An entry before it is indexed. */
type Part = Omit<Entry, "id" | "text"> & { readonly terms: readonly string[] };

export interface Index {
  readonly entries: readonly Entry[];
  readonly engine: MiniSearch<Entry>;
}

export interface Indexes {
  readonly whole: Index;
  readonly passages: Index;
  /** What each section is for: its heading and its phrasings, without its text. */
  readonly subjects: Index;
  readonly text: string;
}

/** A phrasing says what its section is for, where a passage may only mention the thing. */
const PHRASING_WEIGHT = 1.25;

export function buildIndexes(): Indexes {
  const sections = skillPages().flatMap(sectionsOf);
  const passages = sections.flatMap((section) => {
    const title = termsIn(section.title);
    const entry = (text: string, weight: number, excerpt?: Excerpt): Part & { title: string[] } => ({
      section,
      terms: termsAndPairsIn(text),
      title,
      weight,
      excerpt,
    });
    return [
      ...passagesOf(section).map(({ text, excerpt }) => entry(text, 1, excerpt)),
      ...phrasingsOf(section).map((text) => entry(text, PHRASING_WEIGHT)),
    ];
  });
  const whole = [...groupBy(passages, ({ section }) => section)].map(([section, parts]) => ({
    section,
    terms: [...termsIn(section.title), ...termsAndPairsIn(section.heading), ...parts.flatMap(({ terms }) => terms)],
    weight: 1,
  }));
  const subjects = sections.map((section) => ({
    section,
    terms: [section.heading, section.heading, ...phrasingsOf(section)].flatMap(termsAndPairsIn),
    weight: 1,
  }));
  return {
    whole: indexOf(whole),
    subjects: indexOf(subjects),
    passages: indexOf(passages.map(({ title, terms, ...rest }) => ({ ...rest, terms: [...title, ...terms] }))),
    text: sections.map(({ text }) => text).join("\n"),
  };
}

function phrasingsOf({ page, heading }: Section): string[] {
  const phrasings = Object.entries(PHRASINGS[page.skill] ?? {}).find(([start]) => heading.startsWith(start));
  return phrasings?.[1].split(";") ?? [];
}

function termsAndPairsIn(text: string): string[] {
  const terms = termsIn(text);
  return [...terms, ...pairsOf(terms)];
}

function indexOf(parts: readonly Part[]): Index {
  const entries = parts.map(({ terms, ...rest }, id) => ({ id, text: terms.join(" "), ...rest }));
  const engine = new MiniSearch<Entry>({
    fields: ["text"],
    tokenize: (text) => text.split(" "),
    processTerm: (term) => term,
  });
  engine.addAll(entries);
  return { entries, engine };
}
