import { INTENTS } from "./intents.js";
import { isCommon, pairsOf, synonymsOf, termsIn } from "./terms.js";

/** One thing that a question mentions, and the other terms that may stand for it. */
export interface Concept {
  readonly term: string;
  readonly synonyms: readonly string[];
  readonly weight: number;
  /** Whether a section that lacks it has missed part of the question. */
  readonly isTelling: boolean;
}

const COMMON_WEIGHT = 0.4;
/** One of Frappe's own names, such as `get_cached_value`, says more than a word. */
const IDENTIFIER_WEIGHT = 1.5;
const PAIR_WEIGHT = 0.45;
const NAME_WEIGHT = 0.2;
const MOST_TERMS = 60;

/** Words in title case, after the start of a sentence. */
const TITLE = /(?<=[\p{L}\p{N},"'`] ["'`]?)\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+){1,3}\b/gu;
const IDENTIFIER = /\b[a-z]+(?:_[a-z\d]+)+\b/g;
/** Where the skills have such a word whole, its parts add little. */
const CAMEL_CASE = /\b[A-Z][a-z]+[A-Z][A-Za-z]*\b/g;
const TROUBLE =
  /\b(?:no|not|cannot|never|nothing|why|but|still|wrong|gone|lost|slow|missing|twice|\d{3})\b|\b(?:fail|crash|br[eo]a?k|throw|stopp|disappear|vanish|ignor)|n['’]t|error/i;

/**
 * What a question asks about. The names of the asker's own DocTypes, fields and functions count for little: a Job
 * Applicant has nothing to do with background jobs. `skills` is their whole text, which tells Frappe's names apart.
 */
export function conceptsIn(question: string, skills: string): Concept[] {
  const names: string[] = [];
  const rest = question
    .replace(TITLE, (title) => {
      const { known, own } = splitTitle(title, skills);
      names.push(...own);
      return own.length > 0 ? [...known, "something"].join(" ") : title;
    })
    .replace(IDENTIFIER, (name) => {
      if (skills.includes(name)) return name;
      names.push(name, "field function");
      return "something";
    })
    .replace(CAMEL_CASE, (name) => {
      if (!skills.includes(name)) return name;
      names.push(name);
      return name.toLowerCase();
    });
  const intents = INTENTS.filter(([shape]) => shape.test(question)).map(([, words]) => words);
  const concepts = conceptsOf([rest, ...intents].join(". "), names);
  return concepts.some(({ isTelling }) => isTelling) ? concepts : conceptsOf(question, []);
}

export function reportsTrouble(question: string): boolean {
  return TROUBLE.test(question);
}

function conceptsOf(rest: string, names: readonly string[]): Concept[] {
  const terms = termsIn(rest).slice(0, MOST_TERMS);
  const named = termsIn(names.join(" ")).slice(0, MOST_TERMS);
  const minor = (weight: number) => (term: string) => ({ term, synonyms: [], weight, isTelling: false });
  return [
    ...[...new Set(terms)].map((term) => ({
      term,
      synonyms: synonymsOf(term),
      weight: isCommon(term) ? COMMON_WEIGHT : term.includes("_") ? IDENTIFIER_WEIGHT : 1,
      isTelling: !isCommon(term),
    })),
    ...[...new Set(pairsOf(terms))].map(minor(PAIR_WEIGHT)),
    ...[...new Set(named)].filter((term) => !terms.includes(term)).map(minor(NAME_WEIGHT)),
  ];
}

/** Words that say what kind of thing a name is, or what a button does, as in "Gross Profit Report". */
const KINDS = /^(?:Add|Create|Get|Button|Dialog|Field|Form|List|Report|Settings|Table|Workflow|Workspace)s?$/;

function splitTitle(title: string, skills: string): { known: string[]; own: string[] } {
  const words = title.split(" ");
  const isPair = (index: number): boolean =>
    index >= 0 && index + 1 < words.length && skills.includes(`${words[index]} ${words[index + 1]?.replace(/s$/, "")}`);
  const isKnown = (word: string, index: number): boolean => KINDS.test(word) || isPair(index - 1) || isPair(index);
  return { known: words.filter(isKnown), own: words.filter((word, index) => !isKnown(word, index)) };
}
