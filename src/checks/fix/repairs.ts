import type { Source, Splice } from "../../files/source.js";
import type { Identified } from "../identity/index.js";

function splicesOf({ repair }: Identified): readonly Splice[] {
  return repair?.splices ?? [];
}

/** Those whose repairs can be made together, first come first served. Two that only touch may yet clash. */
export function withoutOverlaps(findings: readonly Identified[]): Identified[] {
  const taken: Splice[] = [];
  const edits = new Set<string>();
  const isFree = ({ start, end = start }: Splice): boolean =>
    taken.every((other) => end < other.start || (other.end ?? other.start) < start);
  return findings.filter((finding) => {
    // One edit may cure several findings, as an import does.
    if (edits.has(editOf(finding))) return true;
    if (!splicesOf(finding).every(isFree)) return false;
    edits.add(editOf(finding));
    return taken.push(...splicesOf(finding)) > 0;
  });
}

function editOf(finding: Identified): string {
  return JSON.stringify(splicesOf(finding));
}

/** Undefined where a repair's own splices overlap or lie outside the file, or the file cannot hold its text. */
export function repaired(source: Source, findings: readonly Identified[]): Source | undefined {
  const distinct = [...new Map(findings.map((finding) => [editOf(finding), finding])).values()];
  const splices = distinct.flatMap(splicesOf).sort((a, b) => a.start - b.start || (a.end ?? 0) - (b.end ?? 0));
  let reached = 0;
  for (const { start, end = start, text } of splices) {
    if (start < reached || end < start || end > source.text.length || !source.canHold(text)) return undefined;
    reached = end;
  }
  return source.splice(...splices);
}

/** Knows a repair again after others have moved it. */
export function signatureOf(source: Source, finding: Identified): string {
  const edits = splicesOf(finding).map(({ start, end = start, text }) => [source.text.slice(start, end), text]);
  return JSON.stringify([finding.identity, edits]);
}

/** The first of `after` that `expected` does not account for. A repair may rename a function, so symbols do not count. */
export function unexpected(expected: readonly Identified[], after: readonly Identified[]): Identified | undefined {
  const kindOf = ({ identity: { file, rule, subject }, level }: Identified): string =>
    JSON.stringify([file, rule, subject, level === "error"]);
  const counts = new Map<string, number>();
  for (const kind of expected.map(kindOf)) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return after.find((finding) => {
    // A query that is mended may well be worth a look before an upgrade.
    if (finding.level === "info" && finding.upgrade && !finding.repair) return false;
    const left = counts.get(kindOf(finding)) ?? 0;
    counts.set(kindOf(finding), left - 1);
    return left <= 0;
  });
}
