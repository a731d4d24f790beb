import { expect } from "vitest";
import { dedent } from "../../scripts/lib/examples.js";
import { importSource } from "../../scripts/lib/import-source.js";
import { scratchBench } from "../support/bench.js";

const [{ openBench }, { readerFor }] = await importSource("bench/open.ts", "references/index.ts");

/** `«name|Depot Order»`, with `+` after the DocTypes if others may reach it too, and `?` for a guess. */
const MARK = /«([^|»]*)\|[^»]*»/g;

function labelOf(reference) {
  if (reference.kind === "doctype") return "DocType";
  const { names, certainty } = reference.doctypes;
  const doctypes = names.toSorted().join(",") + { exact: "", partial: "+", guess: "?" }[certainty];
  return reference.kind === "option" ? `${doctypes}.${reference.field}` : doctypes;
}

/**
 * Lays files over the fixture bench. In each that has marks, the references of these kinds must be exactly the
 * marked ranges. Those of which nothing is known are left out.
 */
export async function expectReferences(files, kinds = ["field"]) {
  const texts = Object.entries(files).map(([path, text]) => [path, dedent(text)]);
  const { root, path } = scratchBench(
    Object.fromEntries(texts.map(([name, text]) => [name, text.replace(MARK, "$1")])),
  );
  const bench = openBench({ root });
  const marked = texts.filter(([, text]) => text.includes("«"));
  expect(marked).not.toEqual([]);
  for (const [name, text] of marked) {
    const source = bench.files.open(path(name));
    const all = (await readerFor(name))(bench.appHolding(source.path), source);
    const found = all.filter((each) => kinds.includes(each.kind) && labelOf(each) !== "?");
    const marks = found.map((each) => ({ ...each, text: `«${each.name}|${labelOf(each)}»` }));
    for (const { start, end, name } of found) expect(source.text.slice(start, end)).toBe(name);
    expect(source.splice(...marks).text).toBe(text);
  }
}
