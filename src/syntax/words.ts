/** The words of a list that has white space between them. */
export function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

const LETTER = /[\p{L}\p{N}_]/u;

/** Where a name stands as a whole word, also after a `\n` or `\t` inside a string. */
export function offsetsOfWord(text: string, word: string): number[] {
  const offsets: number[] = [];
  const isLetter = (at: number): boolean => LETTER.test(text.charAt(at));
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + word.length)) {
    const followsEscape = /^\\[nrt]$/.test(text.slice(Math.max(at - 2, 0), at));
    if ((followsEscape || !isLetter(at - 1)) && !isLetter(at + word.length)) offsets.push(at);
  }
  return offsets;
}
