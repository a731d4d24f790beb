import { basename } from "node:path";
import { slashed } from "../../files/paths.js";
import { scrub } from "../../framework/layout.js";
import { folderFor, STANDARD_RECORDS } from "../../framework/record-files.js";
import type { Rule } from "../rule.js";
import { REPORT, REPORT_FILE } from "./examples.js";
import { moduleNamed, shippedRecords } from "./shipped.js";
import type { ShippedRecord } from "./subjects.js";

/** Those that other rules speak for, or that apps often load from files of their own. */
const ELSEWHERE = ["DocType", "Custom Field", "Property Setter"];

export const recordNotSynced: Rule<ShippedRecord> = {
  id: "record-not-synced",
  level: "warning",
  description:
    "Migrate reads a standard record only at `<module>/<kind>/<name>/<name>.json`, in a module that modules.txt " +
    "lists. A report, print format or the like that lies elsewhere in a module never reaches a site.",
  example: { file: "courier/reports/van_loads/van_loads.json", wrong: REPORT, right: REPORT, rightFile: REPORT_FILE },

  *check({ app, source, record, type }) {
    if (record.key !== "" || !STANDARD_RECORDS.includes(type) || ELSEWHERE.includes(type)) return;
    const [name, moduleName] = [record.get("name").string, record.get("module").string];
    const [top = "", folder] = slashed(app.packageDir, source.path).split("/");
    const isListed = app.modules.some(({ dir }) => basename(dir) === top);
    // Beside a DocType lie its tests' data.
    if (name === undefined || folder === "doctype" || (!isListed && scrub(moduleName ?? "") !== top)) return;
    // A spare copy of a record that migrate does find harms nothing.
    if (shippedRecords(app.bench, type).some((each) => each.name === name)) return;
    if (app.files.read(app.hooksFile)?.text.includes("importable_doctypes")) return;
    const named = moduleName === undefined ? undefined : moduleNamed(app.bench, moduleName);
    const module = named?.app === app ? basename(named.dir) : top;
    yield {
      offset: record.get("name").offset,
      message: `Migrate does not read this file, so it never creates the ${type} "${name}".`,
      fix: isListed
        ? `Move it to ${module}/${folderFor(type, module)}/${scrub(name)}/${scrub(name)}.json, or delete it.`
        : `Add "${moduleName ?? top}" to modules.txt, or delete it.`,
    };
  },
};
