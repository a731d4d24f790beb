import { dirname, join } from "node:path";
import { slashed } from "../../files/paths.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { RECORD_MODULES } from "../../framework/record-files.js";
import { PRINTED_BY_TEMPLATE } from "../../framework/records.js";
import { fits } from "../../references/records/rows.js";
import type { Level, Rule } from "../rule.js";
import { REPORT, REPORT_FILE } from "./examples.js";
import { moduleNamed } from "./shipped.js";
import type { ShippedRecord } from "./subjects.js";

/** Frappe needs a file with one of the extensions. */
interface Need {
  readonly extensions: readonly [string, ...string[]];
  readonly level: Level;
  readonly effect: string;
}

export const missingRecordFile: Rule<ShippedRecord> = {
  id: "missing-record-file",
  level: "error",
  description:
    "A standard Script Report, web form or notification has no Python file where its `module` and `name` lead, so " +
    "it fails when it is used. It is a warning for a page with no script, and a print format or notification with no template.",
  example: {
    file: REPORT_FILE,
    wrong: { ...REPORT, is_standard: "Yes", report_type: "Script Report" },
    right: { ...REPORT, is_standard: "Yes", query: "select van from `tabVan Route`" },
  },

  *check(subject) {
    const { app, source, record, type } = subject;
    const needs = needsOf(subject);
    const [name, moduleName] = [record.get("name").string, record.get("module").string];
    const module = needs.length > 0 && moduleName !== undefined ? moduleNamed(app.bench, moduleName) : undefined;
    if (!module || name === undefined) return;
    const stem = join(module.dir, scrub(type), scrub(name), scrub(name));
    const need = needs.find(({ extensions }) => !extensions.some((each) => app.files.isFile(stem + each)));
    if (!need) return;
    const isBeside = dirname(stem) === dirname(source.path) || subject.place === "fixture";
    yield {
      offset: record.get("name").offset,
      level: need.level,
      message: `Frappe looks for ${slashed(dirname(module.app.packageDir), stem)}${need.extensions[0]}, which is not there, so ${need.effect}.`,
      fix: isBeside ? "Add that file." : "Make the record's module and name agree with its folder and files.",
    };
  },
};

cite("core/doctype/page/page.py", "def load_assets");
cite("www/printview.py", "No template found at path");
function needsOf({ app, record, type }: ShippedRecord): Need[] {
  const code = RECORD_MODULES.get(type);
  if (code && fits(record, code.onlyIf)) {
    const message: Need = { extensions: [".md", ".html", ".txt"], level: "warning", effect: "the message is empty" };
    return [
      { extensions: [".py"], level: "error", effect: code.effect },
      ...(type === "Notification" ? [message] : []),
    ];
  }
  if (type === "Page" && !/^page_js\b/m.test(app.files.read(app.hooksFile)?.text ?? ""))
    return [{ extensions: [".js", ".html"], level: "warning", effect: "the page is blank, or fails to load" }];
  const isBare = fits(record, {
    doctype: ["Print Format"],
    html: [""],
    raw_printing: [""],
    disabled: [""],
    print_designer: [""],
  });
  return isBare && PRINTED_BY_TEMPLATE.some((each) => fits(record, each))
    ? [{ extensions: [".html"], level: "warning", effect: 'printing fails with "No template found"' }]
    : [];
}
