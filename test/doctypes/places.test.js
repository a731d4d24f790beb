import fc from "fast-check";
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { expect, test } from "vitest";
import { Source } from "../../src/files/source.js";
import { offsetOf } from "../../src/syntax/json/parse.js";

function pathsIn(value) {
  const members = value !== null && typeof value === "object" ? Object.entries(value) : [];
  const below = members.flatMap(([key, member]) =>
    pathsIn(member).map((path) => [Array.isArray(value) ? Number(key) : key, ...path]),
  );
  return [[], ...below];
}

test("each value is found where a JSON parser puts it, and a missing one at its parent", () => {
  const string = fc.string({ unit: fc.constantFrom(...'a"\\[]{},: \né'), maxLength: 5 });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, string, fc.integer(), fc.array(tie("value")), fc.dictionary(string, tie("value"))),
  }));
  const property = fc.property(value, fc.constantFrom(0, 1, "\t"), (data, indent) => {
    const source = new Source("a.json", ` ${JSON.stringify(data, null, indent)}\n`);
    const tree = parseTree(source.text);
    const paths = pathsIn(data);
    const offsets = paths.map((path) => findNodeAtLocation(tree, path).offset);
    expect(paths.map((path) => offsetOf(source, path))).toEqual(offsets);
    expect(paths.map((path) => offsetOf(source, [...path, "missing", 0]))).toEqual(offsets);
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test("of a repeated key it is the last, however that is spelt", () => {
  const text = '{"a": {"b": 1}, "\\u0061" : {"b": 2}}';
  expect(offsetOf(new Source("a.json", text), ["a", "b"])).toBe(text.indexOf("2}"));
});
