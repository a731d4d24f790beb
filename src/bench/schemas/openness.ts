import type { App } from "../bench.js";
import type { DocType } from "./doctype.js";

/** Whether some app gives a DocType fields that cannot be read, so that no name is certainly absent from it. */
export function isOpen(doctype: DocType): boolean {
  return false;
}

/** Whether the app's settings say that its sites have this field, which no source defines. */
export function isSiteField(app: App, doctype: string, fieldname: string): boolean {
  return false;
}

/** Whether a Select may have options that the source does not show, as where code sets its Property Setter. */
export function hasOpenOptions(doctype: DocType, fieldname: string): boolean {
  return false;
}
