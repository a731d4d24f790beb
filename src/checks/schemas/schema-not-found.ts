import { basename } from "node:path";
import { definitionsOf } from "../../bench/schemas/doctypes.js";
import { slashed } from "../../files/paths.js";
import { scrub } from "../../framework/layout.js";
import { jsonObject, offsetOf, stringIn } from "../../syntax/json/parse.js";
import type { Rule } from "../rule.js";
import type { SchemaFile } from "./subjects.js";

export const schemaNotFound: Rule<SchemaFile> = {
  id: "schema-not-found",
  level: "warning",
  description:
    "Migrate reads a schema only at <module>/doctype/<name>/<name>.json, in a module that modules.txt lists. Anywhere else, the DocType is never created.",
  example: {
    file: "courier/doctype/vans/van.json",
    wrong: { doctype: "DocType", name: "Van", module: "Courier", custom: 1 },
    rightFile: "courier/doctype/van/van.json",
    right: { doctype: "DocType", name: "Van", module: "Courier", custom: 1 },
  },
  *check({ app, source, kind }) {
    const [module = "", folder] = slashed(app.packageDir, source.path).split("/");
    if (kind !== "other" || folder !== "doctype" || !source.text.includes('"DocType"')) return;
    const json = jsonObject(source);
    const name = stringIn(json.name);
    // A spare copy of a schema that migrate does find harms nothing.
    if (json.doctype !== "DocType" || !name || definitionsOf(app.bench, name).length > 0) return;

    const offset = offsetOf(source, ["name"]);
    if (app.modules.some(({ dir }) => basename(dir) === module)) {
      const fix = `Move it to ${module}/doctype/${scrub(name)}/${scrub(name)}.json.`;
      yield { offset, message: `Migrate reads only doctype/<name>/<name>.json, so it never creates ${name}.`, fix };
    } else if (app.files.read(app.modulesFile) !== undefined) {
      const fix = `Add "${stringIn(json.module) ?? module}" to modules.txt.`;
      yield {
        offset,
        message: `modules.txt does not list the module in ${module}/, so migrate never creates ${name}.`,
        fix,
      };
    }
  },
};
