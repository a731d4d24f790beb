import { expect } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { scratchBench } from "../support/bench.js";
import { expectMarks, expectSoundRanges, unmarked } from "./marked-text.js";

const [{ openBench }, { referencesInRecords, referencesInTemplate }] = await importSource(
  "bench/open.ts",
  "references/records/index.ts",
);

/** Lays files over the fixture bench, and gives what reads one of them. */
function readerOf(files) {
  const { root, path } = scratchBench(files);
  const bench = openBench({ root });
  return (name, focus) => {
    const source = bench.files.open(path(name));
    const read = name.endsWith(".json") ? referencesInRecords : referencesInTemplate;
    const references = read(bench.appHolding(source.path), source, focus);
    expectSoundRanges(source.text, references);
    return references;
  };
}

/** The references in the first of the files. */
export function referencesIn(files, focus) {
  return readerOf(files)(Object.keys(files)[0], focus);
}

/** In each file that has marks, the references of these kinds must be exactly the marked ranges. */
export function expectReferences(files, kinds) {
  const entries = Object.entries(files);
  const read = readerOf(Object.fromEntries(entries.map(([name, text]) => [name, unmarked(text)])));
  const marked = entries.filter(([, text]) => text.includes("«"));
  expect(marked).not.toEqual([]);
  for (const [name, text] of marked) expectMarks(text, () => read(name), kinds);
}
