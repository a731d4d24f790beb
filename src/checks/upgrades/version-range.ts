/** Whether a range such as `>=15.0.0,<16.0.0` leaves out every release that begins with these numbers. */
export function excludes(range: string, release: readonly number[]): boolean {
  if (range.includes("||")) return range.split("||").every((each) => excludes(each, release));
  return [...range.matchAll(/(<=?|[~=]=|[~^])\s*v?(\d+(?:\.\d+)*)/g)].some(([, operator, written = ""]) => {
    const bound = written.split(".").map(Number);
    // The numbers that the operator holds fixed.
    const fixed = operator === "~=" ? bound.slice(0, -1) : operator === "^" ? bound.slice(0, 1) : bound;
    const differs = release.findIndex((number, index) => number !== (fixed[index] ?? number));
    if (!operator?.startsWith("<")) return differs >= 0;
    const at = release.findIndex((number, index) => number !== (bound[index] ?? 0));
    if (at >= 0) return (release[at] ?? 0) > (bound[at] ?? 0);
    return operator === "<" && bound.slice(release.length).every((number) => number === 0);
  });
}
