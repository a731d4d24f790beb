import { expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";

const [{ Source }, { jsonValue, nodeAt }] = await importSource("files/source.ts", "syntax/json/parse.ts");

test("JSON takes the numbers that Python writes, and no other word", () => {
  const source = new Source("a.json", '{"a": [NaN, -Infinity], "NaN": "Infinity", "b": Infinity}');
  expect(jsonValue(source)).toEqual({ a: [NaN, -Infinity], NaN: "Infinity", b: Infinity });
  expect(nodeAt(source, ["a", 1])).toMatchObject({ offset: 12, length: 9, value: -Infinity });
  for (const word of ["nan", "-NaN", "+Infinity", "NaNa", "1NaN", "NaN NaN"])
    expect(() => jsonValue(new Source("a.json", `[${word}]`))).toThrow("JSON syntax error");
});

test.each([
  [15, []],
  [16, ["van_route.json"]],
])("on v%i, NaN stops migrate in %j", async (version, files) => {
  const bench = await served({}, { version });
  const schema = doctypeFile("courier", "van_route", ".json");
  for (const path of [schema, "apps/courier/courier/courier/custom/depot_order.json"])
    bench.write(path, bench.read(path).replace("{", '{\n "idx": NaN,'));
  const text = await bench.ok("check_app", { app: "courier" });
  expect(text.match(/\w+\.json(?=:\d+: error)/g) ?? []).toEqual(files);
  await bench.ok("update_doctype", { doctype: "Van Route", add_fields: [{ label: "Toll", fieldtype: "Data" }] });
  expect(bench.read(schema)).toContain('"idx": NaN,');
});
