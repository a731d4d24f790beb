import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decode } from "../../src/files/encoding.js";
import { Source } from "../../src/files/source.js";

function open(bytes, path = "a.py") {
  const { text, encoding } = decode(path, Buffer.from(bytes));
  return new Source(path, text, encoding);
}

describe("reading and writing back", () => {
  const line = fc.tuple(
    fc.string({ unit: fc.constantFrom("a", " ", "\t", "é", "😀"), maxLength: 4 }),
    fc.constantFrom("\n", "\r\n", "\r"),
  );
  const content = fc
    .tuple(fc.constantFrom("", "\uFEFF"), fc.array(line), fc.constantFrom("", "end"))
    .map((parts) => parts.flat(2).join(""));

  test("restores any mix of line ends, and a BOM", () => {
    const roundTrip = (text) => {
      const source = open(text);
      expect(source.text).not.toMatch(/[\r\uFEFF]/);
      expect(source.bytes.toString()).toBe(text);
    };
    fc.assert(fc.property(content, roundTrip), { seed: 1 });
  });

  test("where line ends are mixed, an altered line keeps its own and a new one takes the commonest", () => {
    const source = open("a\r\nb\nc\r\nd");
    const edited = source.splice({ start: 3, text: "," }, { start: 6, text: "new\n" });
    expect(edited.bytes.toString()).toBe("a\r\nb,\nc\r\nnew\r\nd");
  });

  test.each(["# -*- coding: latin-1 -*-\n", "#!/usr/bin/python\r\n# vim: set fileencoding=cp1252 :\r\n"])(
    "honours %j",
    (header) => {
      const bytes = Buffer.from(`${header}x = "é"`, "latin1");
      expect(open(bytes).text).toContain('x = "é"');
      expect(open(bytes).bytes).toEqual(bytes);
    },
  );

  test("a new file takes the line ends and indentation of its peers", () => {
    const fresh = new Source("b.py", "a\n", undefined, () => [open("if x:\r\n  y\r\n")]);
    expect([fresh.bytes.toString(), fresh.indent]).toEqual(["a\r\n", "  "]);
  });
});

test.each([
  ["UTF-16", Buffer.from("\uFEFFx = 1\n", "utf16le"), /UTF-16/],
  ["undeclared Latin-1", Buffer.from('\nx = "é"\n', "latin1"), /not valid UTF-8/],
  ["an unknown encoding", "# coding: klingon\n", /"klingon"/],
])("refuses %s", (_, bytes, message) => {
  expect(() => open(bytes)).toThrow(message);
});

test("refuses to write what the declared encoding cannot hold", () => {
  expect(() => open("# coding: latin-1\n").withText("😀").bytes).toThrow(/latin-1, which cannot hold "😀"/);
});
