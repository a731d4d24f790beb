import { outcomeOf, Refusal } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { RECORD_KINDS } from "../../framework/records.js";
import { fits } from "../../references/records/rows.js";
import { parseJavaScript } from "../../syntax/javascript/parse.js";
import { assertValidPython } from "../../syntax/python/validate.js";
import type { Rule } from "../rule.js";
import type { ShippedRecord } from "./subjects.js";

cite("desk/form/meta.py", "def add_custom_script");
cite("core/doctype/server_script/server_script.py", "def execute_doc");
const LANGUAGES = new Map<string, { parse: (source: Source) => unknown; effect: string }>([
  ["Client Script", { parse: parseJavaScript, effect: "None of its DocType's Client Scripts for that view runs." }],
  ["Server Script", { parse: assertValidPython, effect: "Its import fails, or on an older Frappe whatever runs it." }],
]);

const script = (code: string): string => `
  [{
    "doctype": "Server Script", "name": "Check Van", "reference_doctype": "Van Route",
    "script": "${code}"
  }]`;

export const storedScriptSyntax: Rule<ShippedRecord> = {
  id: "stored-script-syntax",
  level: "error",
  description:
    "The code of an enabled Client Script or Server Script does not parse, so it fails when it is imported or run.",
  example: {
    file: "fixtures/server_script.json",
    wrong: script("if not doc.van frappe.throw('No van')"),
    right: script("if not doc.van: frappe.throw('No van')"),
  },

  *check({ app, source, record, type }) {
    const [language, code] = [LANGUAGES.get(type), record.get("script")];
    if (!language || code.string === undefined || !fits(record, RECORD_KINDS.get(type)?.activeIf)) return;
    // An import takes a Server Script's code from such a file.
    if (type === "Server Script" && app.files.isFile(source.path.replace(/\.json$/, ".py"))) return;
    const text = code.string.replace(/\r\n?/g, "\n");
    const fault = outcomeOf(() => language.parse(new Source(source.path, text)));
    if (!(fault instanceof Refusal) || fault.message.includes(" over the limit ")) return;
    yield {
      offset: code.offset,
      message: `On line ${fault.place?.line ?? 1} of this script: ${fault.message.replace(/\.?$/, ".")} ${language.effect}`,
      fix: "Mend the script.",
    };
  },
};
