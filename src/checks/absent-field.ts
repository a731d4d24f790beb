import type { App } from "../bench/bench.js";
import type { DocType } from "../bench/schemas/doctype.js";
import { fieldnamesOf, findField } from "../bench/schemas/effective.js";
import { isOpen, isSiteField, mayBeMadeInCode } from "../bench/schemas/openness.js";
import { WORKFLOW_FIELD } from "../framework/form-events.js";
import { slipFor } from "./certainty.js";

/** Whether the DocType has the field, or the source gives a sign that sites do. */
export function mayHaveField(app: App, doctype: DocType, name: string): boolean {
  if (findField(doctype, name) || name === WORKFLOW_FIELD) return true;
  return isSiteField(app, doctype.name, name) || mayBeMadeInCode(doctype, name) || isOpen(doctype);
}

/** How grave it is to name a field that no source defines. It is only info where a site may well have made it. */
export function levelOfAbsence(app: App, doctype: DocType, name: string): "warning" | "info" {
  const isOwn = doctype.app === app && !name.startsWith("custom_");
  const fields = fieldnamesOf(doctype);
  const isSlip = slipFor(name, fields) !== undefined || fields.includes(`custom_${name}`);
  return app.bench.options.strict || isOwn || isSlip ? "warning" : "info";
}
