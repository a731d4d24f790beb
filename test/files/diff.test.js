import { applyPatch } from "diff";
import { expect, test } from "vitest";
import { addedLines, unifiedDiff } from "../../src/files/diff.js";
import { Source } from "../../src/files/source.js";

const lines = (name, count) => Array.from({ length: count }, (_, index) => `${name}${index}\n`).join("");
const HUGE = lines("new", 40_000);

test.each([
  ["in the middle", lines("a", 9) + lines("b", 9), lines("a", 9) + HUGE + lines("b", 9), 40_000],
  ["in an empty file", "", HUGE, 40_000],
  ["after a last line with no end", "a\nb", `a\nb\n${HUGE}c`, 40_001],
  ["taken out", `a\n${HUGE}b\n`, "a\nb\n", 0],
])("the diff of a huge block %s applies", (_, before, after, added) => {
  const file = { before: new Source("a.py", before), after: new Source("a.py", after) };
  expect(applyPatch(before, `${unifiedDiff(file, "a.py")}\n`)).toBe(after);
  expect(addedLines(file).size).toBe(added);
});

test.each([
  ["a\nb\nc", [3]],
  ["a\nb\nb\n", [3]],
  ["a\nb + 1", [2]],
  ["new\na\nb", [1]],
])("a last line that only gains its end is not among those added in %j", (after, added) => {
  expect([...addedLines({ before: new Source("a.py", "a\nb"), after: new Source("a.py", after) })]).toEqual(added);
});
