import { existsSync } from "node:fs";
import { dedent } from "../../scripts/lib/examples.js";
import { PACKAGE } from "./rule-cases.js";

/** Writes files, as a rule's example gives them, in the package of the fixture bench's custom app. */
export function layFiles(bench, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = `${PACKAGE}/${name}`;
    bench.write(path, typeof content === "string" ? dedent(content) : laidOver(bench, path, content));
  }
}

function laidOver(bench, path, content) {
  const json = existsSync(bench.path(path)) ? JSON.parse(bench.read(path)) : {};
  const laid = { ...json, ...content };
  if (json.fields && content.fields) laid.fields = [...json.fields, ...content.fields];
  if (json.field_order && !content.field_order)
    laid.field_order = [...json.field_order, ...(content.fields ?? []).map(({ fieldname }) => fieldname)];
  return JSON.stringify(laid, null, 1);
}
