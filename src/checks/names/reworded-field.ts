import type { DocType, Field } from "../../bench/schemas/doctype.js";
import { scrub } from "../../framework/layout.js";

const FILLER = /^(a|an|the|of|for)$/;
/** These end a DocType's name, and do not say what it is of. */
const SUFFIX = /^(settings?|details?|table)$/;
/** A document has many of these, and the one that is named after it is no likelier than the others. */
const VAGUE = /^(type|date|no|id)$/;

/**
 * The one field that a name stands for in other words: its former name, its label, the same words in another order,
 * or with or without the DocType's own noun, as `address` and `hotel_address` are of a Hotel.
 */
export function rewordedField(doctype: DocType, fields: readonly Field[], name: string): string | undefined {
  if (!/^[a-z][a-z_]*[a-z]$/.test(name) || name.startsWith("custom_")) return undefined;
  const own = scrub(doctype.name);
  const nouns = [own, own.split("_").findLast((word) => !SUFFIX.test(word)) ?? own];
  const isMeant = ({ fieldname, label = "", oldfieldname }: Field): boolean => {
    const bare = fieldname.replace(/^custom_/, "");
    return (
      oldfieldname === name ||
      scrub(label.trim()) === name ||
      wordsOf(bare) === wordsOf(name) ||
      nouns.some((noun) => name === `${noun}_${bare}` || (bare === `${noun}_${name}` && !VAGUE.test(name)))
    );
  };
  const [meant, rival] = fields.filter(isMeant);
  return rival ? undefined : meant?.fieldname;
}

/** Around `to`, `per` or `by`, the order is the meaning. */
function wordsOf(name: string): string {
  const words = name.split("_").filter((word, index) => index === 0 || !FILLER.test(word) || name.endsWith(`_${word}`));
  return (words.slice(1, -1).some((word) => /^(to|from|per|by|in)$/.test(word)) ? words : words.sort()).join();
}
