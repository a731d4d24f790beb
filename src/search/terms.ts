import { stemmer } from "stemmer";
import { BUSINESS_WORDS, COMMON_WORDS, PHRASES, STOP_WORDS, SYNONYMS } from "./vocabulary.js";

const wordsIn = (text: string): string[] => text.trim().split(/\s+/);
const STOPS = new Set(wordsIn(STOP_WORDS));
const COMMON = new Set(wordsIn(`${COMMON_WORDS} ${BUSINESS_WORDS}`).map(stemmer));
const GROUPS = SYNONYMS.map((group) => wordsIn(group).map(termOf));

/** The terms of a text. An identifier gives itself and its parts, so `on_submit` answers to "submitting" too. */
export function termsIn(text: string): string[] {
  const plain = PHRASES.reduce((result, [phrase, word]) => result.replace(phrase, word), text);
  return (plain.match(/[\p{L}\p{N}_]+/gu) ?? []).flatMap(termsOfWord);
}

function termsOfWord(word: string): string[] {
  const parts = word.split(/_+|(?<=\p{Ll})(?=\p{Lu})/u).filter(Boolean);
  if (parts.length > 1) return [termOf(word), ...termsIn(parts.join(" "))];
  return parts.filter((part) => !STOPS.has(part.toLowerCase())).map(termOf);
}

/** Each term with the next, as one term: "number card" is about neither numbers nor cards. */
export function pairsOf(terms: readonly string[]): string[] {
  return terms.slice(1).map((term, index) => `${terms[index]}+${term}`);
}

export function synonymsOf(term: string): string[] {
  return [...new Set(GROUPS.filter((group) => group.includes(term)).flat())].filter((other) => other !== term);
}

/** Whether a term stands in questions on any subject, so that a match on it alone means nothing. */
export function isCommon(term: string): boolean {
  return COMMON.has(term);
}

function termOf(word: string): string {
  return word.includes("_") ? word.toLowerCase() : stemmer(word);
}
