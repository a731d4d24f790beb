const MOST_NAMED = 4;

/** The first few names, and a count of the others. */
export function listed(names: readonly string[]): string {
  const all = [...new Set(names)];
  const rest = all.length - MOST_NAMED;
  return all.slice(0, MOST_NAMED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
