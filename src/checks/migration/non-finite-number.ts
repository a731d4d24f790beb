import type { App } from "../../bench/bench.js";
import { customFilesOf } from "../../bench/schemas/customisations.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { nonFiniteNumbersIn } from "../../syntax/json/parse.js";
import { isLoadedByFrappe } from "../loaded.js";
import type { Rule } from "../rule.js";

cite("modules/import_file.py", "orjson.loads", { since: 16 });
/** The files that Frappe reads with orjson. It reads those of custom/ with Python's own reader in every version. */
export function strictJsonIn(app: App, source: Source): Source[] {
  if (!source.path.endsWith(".json") || nonFiniteNumbersIn(source).length === 0) return [];
  const isImported = isLoadedByFrappe(app, source.path) && !customFilesOf(app).includes(source.path);
  return isImported && (app.bench.options.targetVersion ?? app.bench.version) >= 16 ? [source] : [];
}

export const nonFiniteNumber: Rule<Source> = {
  id: "non-finite-number",
  level: "error",
  description:
    "A schema, a standard record or a fixture has `NaN` or `Infinity`, which are not JSON. Up to v15 Frappe reads " +
    "them. From v16 it does not, and migrate stops.",
  example: {
    file: "fixtures/role.json",
    version: 16,
    wrong: `
      [{"doctype": "Role", "name": "Driver", "role_name": "Driver", "idx": NaN}]`,
    right: `
      [{"doctype": "Role", "name": "Driver", "role_name": "Driver", "idx": 0}]`,
  },

  *check(source) {
    for (const { offset, text } of nonFiniteNumbersIn(source))
      yield {
        offset,
        message: `Frappe v16 does not read ${text} as JSON, so migrate stops at this file.`,
        fix: "Write a number, or null.",
      };
  },
};
