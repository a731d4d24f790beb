/** The Latin letters that are not a plain letter with a mark. */
const SPELT_OUT = new Map(
  Object.entries({ ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i" }),
);

/** A label's Latin letters and digits in snake case. Empty where it has none. */
export function fieldnameFrom(label: string): string {
  const plain = label
    .normalize("NFKD")
    .replace(/[\p{M}'’]/gu, "")
    .toLowerCase()
    .replace(/\P{ASCII}/gu, (letter) => SPELT_OUT.get(letter) ?? letter);
  return plain.match(/[a-z\d]+/g)?.join("_") ?? "";
}
