import fc from "fast-check";
import { expect } from "vitest";

/** Marks are as in marked.js. A `!` at the end says that the reference is guarded. */
const MARK = /«([^|»]*)\|[^»]*»/g;

export function unmarked(text) {
  return text.replace(MARK, "$1");
}

function labelOf({ kind, doctypes, field, isGuarded }) {
  const names =
    doctypes && doctypes.names.toSorted().join(",") + { exact: "", partial: "+", guess: "?" }[doctypes.certainty];
  return { doctype: "DocType", option: `${names}.${field}`, field: names }[kind] + (isGuarded ? "!" : "");
}

/** The references of these kinds that `read` gives must be exactly the marked ones, apart from those of no DocType. */
export function expectMarks(text, read, kinds = ["field"]) {
  const plain = unmarked(text);
  const found = read(plain).filter(({ kind, doctypes }) => kinds.includes(kind) && doctypes?.names.length !== 0);
  const marked = found.reduceRight(
    (result, each) => `${result.slice(0, each.start)}«${each.name}|${labelOf(each)}»${result.slice(each.end)}`,
    plain,
  );
  expect(marked).toBe(text);
}

/** Each range holds its name, and no two overlap. */
export function expectSoundRanges(text, references) {
  references.forEach(({ name, start, end }, index) => {
    expect(name).not.toBe("");
    expect(text.slice(start, end)).toBe(name);
    expect(start).toBeGreaterThanOrEqual(references[index - 1]?.end ?? 0);
  });
}

/** Arbitrary texts: samples with pieces cut and put in, and runs of the pieces alone. */
export function mutations(samples, pieces) {
  const piece = fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary", maxLength: 3 }));
  const edits = fc.array(fc.tuple(fc.nat(400), fc.nat(8), piece), { maxLength: 5 });
  const edit = (text, [at, length, put]) =>
    text.slice(0, at % (text.length + 1)) + put + text.slice((at % (text.length + 1)) + length);
  return fc.oneof(
    fc.tuple(fc.constantFrom(...samples), edits).map(([text, all]) => all.reduce(edit, text)),
    fc.array(piece, { maxLength: 40, size: "max" }).map((all) => all.join(" ")),
  );
}
