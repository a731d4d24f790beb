import type { App } from "../bench/bench.js";
import type { DocType } from "../bench/schemas/doctype.js";
import { fieldnamesOf, findField } from "../bench/schemas/effective.js";
import { isOpen, isSiteField, mayBeMadeInCode } from "../bench/schemas/openness.js";
import { isWithin, looseKey } from "../bench/spelling.js";
import { WORKFLOW_FIELD } from "../framework/form-events.js";

/** Whether the DocType has the field, or the source gives a sign that sites do. */
export function mayHaveField(app: App, doctype: DocType, name: string): boolean {
  if (findField(doctype, name) || name === WORKFLOW_FIELD) return true;
  return isSiteField(app, doctype.name, name) || mayBeMadeInCode(doctype, name) || isOpen(doctype);
}

/** How grave it is to name a field that no source defines. It is only info where a site may well have made it. */
export function levelOfAbsence(app: App, doctype: DocType, name: string): "warning" | "info" {
  const isOwn = doctype.app === app && !name.startsWith("custom_");
  const isSlip = fieldMeantBy(name, fieldnamesOf(doctype)) !== undefined;
  return app.bench.options.strict || isOwn || isSlip ? "warning" : "info";
}

/** The field that a name is a slip for: one letter off, in other case, or with or without a Custom Field's prefix. */
export function fieldMeantBy(name: string, fieldnames: readonly string[]): string | undefined {
  const bare = (text: string): string => looseKey(text.replace(/^custom_/, ""));
  const letters = (text: string): string => Array.from(text).sort().join("");
  const isSlip = (field: string): boolean =>
    name.replace(/\d/g, "") !== field.replace(/\d/g, "") &&
    (isWithin(name, field, 1) || (isWithin(name, field, 2) && letters(name) === letters(field)));
  return (
    fieldnames.find(
      (field) => field !== name && (looseKey(field) === looseKey(name) || bare(field) === looseKey(name)),
    ) ?? (bare(name).length >= 6 ? fieldnames.find(isSlip) : undefined)
  );
}
