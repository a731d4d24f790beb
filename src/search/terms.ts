import { stemmer } from "stemmer";
import { COMMON_WORDS, PHRASES, STOP_WORDS, SYNONYMS } from "./vocabulary.js";

/** One thing that a question mentions, and the other terms that may stand for it. */
export interface Concept {
  readonly term: string;
  readonly synonyms: readonly string[];
  /** Whether it stands in questions on any subject, so that a match on it alone means nothing. */
  readonly isCommon: boolean;
}

const wordsIn = (text: string): string[] => text.trim().split(/\s+/);
const STOPS = new Set(wordsIn(STOP_WORDS));
const COMMON = new Set(wordsIn(COMMON_WORDS).map(stemmer));
const GROUPS = SYNONYMS.map((group) => wordsIn(group).map(termOf));

/** The terms of a text. An identifier gives itself and its parts, so `on_submit` answers to "submitting" too. */
export function termsIn(text: string): string[] {
  const plain = PHRASES.reduce((result, [phrase, word]) => result.replace(phrase, word), text);
  return (plain.match(/[\p{L}\p{N}_]+/gu) ?? []).flatMap((word) => {
    const parts = word.split(/_+|(?<=\p{Ll})(?=\p{Lu})/u).filter(Boolean);
    if (parts.length > 1) return [termOf(word), ...termsIn(parts.join(" "))];
    return parts.filter((part) => !STOPS.has(part.toLowerCase())).map(termOf);
  });
}

export function conceptsIn(question: string): Concept[] {
  return [...new Set(termsIn(question))].map((term) => ({
    term,
    synonyms: [...new Set(GROUPS.filter((group) => group.includes(term)).flat())].filter((other) => other !== term),
    isCommon: COMMON.has(term),
  }));
}

function termOf(word: string): string {
  return word.includes("_") ? word.toLowerCase() : stemmer(word);
}
