/** A label's Latin letters and digits in snake case. Empty where it has none. */
export function fieldnameFrom(label: string): string {
  const plain = label
    .normalize("NFKD")
    .replace(/[\p{M}'’]/gu, "")
    .toLowerCase();
  return plain.match(/[a-z\d]+/g)?.join("_") ?? "";
}
