import fc from "fast-check";
import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";
import { fired, onlyAddsPython, python } from "./support/run.js";

const ITEM = doctypeFile("depot", "depot_item", ".py");

const statement = fc.constantFrom(
  "x = 1  # 🚚",
  'x = """\ndef validate(self):\n\x20\x20"""',
  "x = [\n\t1,\n]",
  "if self:\n\tx = 1\nelse:\n\tx = 2",
  "try:\n\tx = 1\nfinally:\n\tx = '#:'",
  "x = 1; y = 2",
  "x = 1 + \\\n\t2",
);

const controller = fc
  .record({
    unit: fc.constantFrom("\t", "  ", "    "),
    newline: fc.constantFrom("\n", "\r\n"),
    opening: fc.constantFrom("", "\uFEFF", "# Copyright é\n\n# import frappe\n", '"""Items."""\n'),
    methods: fc.shuffledSubarray(["validate", "on_update", "helper"], { minLength: 1 }),
    body: fc.array(statement, { minLength: 1, maxLength: 3 }),
    exit: fc.constantFrom("", "\nreturn", "\n# done", "\nreturn (\n\tx\n)"),
    ending: fc.constantFrom("", "\n", "\n\n\n", "\n\n\ndef other():\n\treturn 1\n", "\n# the end"),
  })
  .map(({ unit, newline, opening, methods, body, exit, ending }) => {
    const nested = (code) => code.replace(/^(?!def validate\(self\):\n {2}| {2})/gm, "\t");
    const members = methods.map((name) => nested(`def ${name}(self):\n${nested(body.join("\n") + exit)}`));
    const text = `${opening}from frappe.model.document import Document\n\n\nclass DepotItem(Document):\n${members.join("\n\n")}${ending}`;
    return text.replaceAll("\t", unit).replaceAll("\n", newline);
  });

test("any controller gets a hook that runs, keeps its bytes, ignores a repeat, and is restored by undo", async () => {
  const bench = await served();
  const request = { doctype: "Depot Item", event: "validate", code: 'for each in [_("a")]:\n  frappe.log(each)' };
  await fc.assert(
    fc.asyncProperty(controller, fc.constantFrom(undefined, "announce"), async (before, method_name) => {
      bench.write(ITEM, before);
      await bench.ok("add_controller_hook", { ...request, method_name });
      expect(fired(bench, "Depot Item", "validate")).toEqual(["a"]);
      expect(onlyAddsPython(before, bench.read(ITEM))).toBe(true);
      expect(await bench.ok("add_controller_hook", { ...request, method_name })).toMatch(/^No change/);
      await bench.ok("undo_change");
      expect(bench.read(ITEM)).toBe(before);
    }),
    { seed: 1, numRuns: 12 },
  );
});

test("text stays text, as a default and inside the caller's strings", async () => {
  const bench = await served();
  const unit = fc.constantFrom(..."\"'\\\n\t #{}é\u2028\f", "🚚", "self", "doc", '"""', "<b>");
  const texts = fc.sample(fc.string({ unit, minLength: 1 }), { seed: 2, numRuns: 15 });
  for (const [index, text] of texts.entries()) {
    const literal = `"""${text.replace(/["\\]/g, "\\$&")}"""`;
    const parameters = [{ name: "text", default: text }];
    await bench.ok("add_whitelisted_method", {
      doctype: "Depot Item",
      name: `m${index}`,
      parameters,
      code: `  return text, ${literal}`,
    });
  }
  const code = '[getattr(document("Depot Item"), f"m{index}")() for index in range(count)]';
  expect(python(bench, code, { count: texts.length })).toEqual(texts.map((text) => [text, text]));
});

test("twenty hooks at once all land", async () => {
  const bench = await served();
  const numbers = [...Array(20).keys()];
  const request = { doctype: "Depot Item", app: "courier", event: "validate" };
  await Promise.all(
    numbers.map((each) => bench.ok("add_controller_hook", { ...request, code: `frappe.log(${each})` })),
  );
  expect(fired(bench, "Depot Item", "validate").sort((a, b) => a - b)).toEqual(numbers);
});
