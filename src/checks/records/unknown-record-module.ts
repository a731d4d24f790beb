import { doctypesOf } from "../../bench/schemas/doctypes.js";
import { didYouMean, isWithin } from "../../bench/spelling.js";
import { cite } from "../../framework/evidence.js";
import type { Condition } from "../../framework/record-keys.js";
import { fits } from "../../references/records/rows.js";
import type { Rule } from "../rule.js";
import { REPORT, REPORT_FILE } from "./examples.js";
import { moduleNamed, shippedRecords } from "./shipped.js";
import type { ShippedRecord } from "./subjects.js";

cite("modules/utils.py", "def get_module_app");
/** The records for which Frappe looks in their module's folder. */
const WITH_FILES: readonly Condition[] = [
  { doctype: ["DocType"], custom: [""] },
  { doctype: ["Page", "Dashboard Chart Source"] },
  { doctype: ["Report"], report_type: ["Query Report", "Script Report"] },
  { doctype: ["Print Format"], custom_format: ["1"] },
  { doctype: ["Print Format"], standard: ["Yes"], format_data: [""] },
  { doctype: ["Web Form", "Notification"], is_standard: ["1"] },
];

cite("desk/desktop.py", "self.doc.module not in self.allowed_modules");
const HIDDEN = "the workspace is hidden from all but Workspace Managers";

export const unknownRecordModule: Rule<ShippedRecord> = {
  id: "unknown-record-module",
  level: "warning",
  description:
    "A record's `module` is in no app's modules.txt, or is spelt otherwise there. Frappe cannot find the files of " +
    "the first, and compares the second exactly when it decides who sees a workspace. Elsewhere it is info.",
  example: { file: REPORT_FILE, wrong: { ...REPORT, module: "Couriers" }, right: REPORT },

  *check({ app, record, type, place }) {
    const { bench } = app;
    const value = record.get("module");
    const name = value.string;
    const hasFiles = WITH_FILES.some((each) => fits(record, each));
    // In other fixtures the key may be any field, and a module only sorts records for export.
    if (name === undefined || (place === "fixture" && !hasFiles && type !== "Workspace")) return;
    const module = moduleNamed(bench, name);
    if (module?.name === name || shippedRecords(bench, "Module Def").some((each) => each.name === name)) return;
    if (module) {
      // A user's modules are those of the DocTypes that they may read, as each of those spells its own.
      const isHidden = type === "Workspace" && !doctypesOf(module.app).some(({ json }) => json.module === name);
      const effect = isHidden ? HIDDEN : "what compares module names exactly takes it for another module";
      const message = `modules.txt spells this module "${module.name}", so ${effect}.`;
      yield { offset: value.offset, level: isHidden ? "warning" : "info", message, fix: `Write "${module.name}".` };
    } else if (bench.missingFor([app]).length === 0) {
      const effect = hasFiles
        ? `Frappe fails with "Module ${name} not found" when it looks for its files`
        : type === "Workspace"
          ? HIDDEN
          : "it is filed under a module that is not there";
      const modules = bench.apps.flatMap((each) => each.modules).map((each) => each.name);
      // An export of fixtures takes the records of a site's other apps along.
      const isOthers = place === "fixture" && !bench.options.strict && !modules.some((each) => isWithin(each, name, 1));
      yield {
        offset: value.offset,
        level: (hasFiles || type === "Workspace") && !isOthers ? "warning" : "info",
        message: `No app here has the module "${name}". Unless a site has made it, ${effect}.`,
        fix: `Name a module from modules.txt.${didYouMean(name, modules)}`,
      };
    }
  },
};
