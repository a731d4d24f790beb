import type { App } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { doctypeIn, foldersWithSchema } from "../../bench/schemas/doctypes.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { objectsIn, offsetOf } from "../../syntax/json/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { advised, isAhead } from "./step.js";

interface OwnSchema {
  readonly doctype: DocType;
  readonly source: Source;
}

export function schemasIn(app: App, source: Source): OwnSchema[] {
  if (!isAhead(app, 16) || !source.path.endsWith(".json") || !source.text.includes('"Time"')) return [];
  return foldersWithSchema(app, source.path)
    .flatMap((folder) => doctypeIn(folder) ?? [])
    .map((doctype) => ({ doctype, source }));
}

cite("model/create_new.py", 'df.fieldtype == "Time" and df.default.lower() == "now"', { since: 16 });
export const timeFieldStartsEmpty: Rule<OwnSchema> = {
  id: "time-field-starts-empty",
  level: "info",
  description:
    "A Time field has no default. Before v16 a new document has the current time there; on v16 it is empty. " +
    "Only reported with `--target-version`.",
  example: {
    file: IN.schema,
    targetVersion: 16,
    wrong: { fields: [{ fieldname: "left_at", fieldtype: "Time", label: "Left At" }] },
    right: { fields: [{ fieldname: "left_at", fieldtype: "Time", label: "Left At", default: "Now" }] },
  },

  *check({ doctype: { app, json }, source }) {
    for (const [index, field] of objectsIn(json.fields).entries()) {
      if (field.fieldtype !== "Time" || field.default || field.fetch_from) continue;
      const required = field.reqd ? " It is required, so an insert that does not set it fails." : "";
      yield {
        offset: offsetOf(source, ["fields", index, "fieldname"]),
        message: `On v16 a Time field with no default starts empty, and not at the current time.${required}`,
        ...advised(app, 16, 'Where the current time was meant, set its default to "Now".', { effect: "silent" }),
      };
    }
  },
};
