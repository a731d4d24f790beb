import { allDocTypeNames } from "../../bench/schemas/doctypes.js";
import { isShippedDocType, isSiteDocType } from "../../bench/schemas/openness.js";
import { loadsOf } from "../../bench/scripts/loads.js";
import { didYouMean, isWithin } from "../../bench/spelling.js";
import { WILDCARD_HANDLERS } from "../../framework/form-events.js";
import { holdsIn } from "../../framework/version.js";
import { branchesIn, holds } from "../../syntax/javascript/conditions.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { doctypeMeantBy, doctypeRepair } from "../misspelt-doctype.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import { doesSomething, type Block } from "./subjects.js";

export const unknownFormDocType: Rule<Block> = {
  id: "unknown-form-doctype",
  level: "warning",
  description:
    'Handlers are registered on a name that no DocType has. Case and spaces count, and "*" works only from v16, so they never run.',
  example: {
    file: IN.form,
    wrong: inHandler("frm.set_intro(frm.doc.van);", "van(frm)", "Van route"),
    right: inHandler("frm.set_intro(frm.doc.van);"),
  },

  *check({ app, source, call, doctype, schema, handlers }) {
    const { bench } = app;
    if (schema || doctype === undefined || !handlers.some(doesSomething)) return;
    // Under a condition, the script may have asked whether the site has it.
    if (branchesIn(source).some((branch) => holds(branch, call))) return;
    const offset = startOf(call.arguments[0] ?? call);
    if (doctype === "*") {
      const message = `Frappe v${bench.version} has no handlers for every DocType, so these never run.`;
      if (!holdsIn(bench.version, WILDCARD_HANDLERS)) yield { offset, message, fix: "Register them on each DocType." };
      return;
    }
    const names = allDocTypeNames(bench);
    if (names.includes(doctype)) return;
    // A script for a form that can be seen has no reason to name a DocType of an absent app.
    const loads = loadsOf(app, source.path);
    const isStray = bench.isComplete && loads.length > 0 && loads.every((load) => names.includes(load.doctype));
    if (!isStray && !doctypeMeantBy(app, doctype)) return;
    if (isSiteDocType(app, doctype) || isShippedDocType(bench, doctype)) return;
    const near = names.filter((name) => isWithin(name, doctype, 3));
    yield {
      offset,
      // One that is like no other may be a child table that was made on a site.
      level: near.length > 0 || bench.options.strict ? "warning" : "info",
      message: `No app here has a DocType "${doctype}", so these handlers never run.`,
      fix: `Use the DocType's exact name.${didYouMean(doctype, near)}`,
      repair: doctypeRepair(app, source, offset, doctype),
    };
  },
};
