import { findDocType } from "../../bench/schemas/doctypes.js";
import { fieldnamesOf, findField } from "../../bench/schemas/effective.js";
import { nameMeantBy } from "../../bench/spelling.js";
import type { Fault } from "../../bench/validation/fault.js";
import { isObject, jsonValue, stringIn } from "../../syntax/json/parse.js";
import { isMentioned } from "../marks.js";
import { doctypeMeantBy } from "../misspelt-doctype.js";
import type { SchemaFile } from "./subjects.js";

/**
 * Whether a fault is only that a file names something which its author's site had. The desk validates what it
 * exports, and a customisation carries all that the site's other apps and its users added.
 */
export function isLikelyOnSite({ app, source, kind, doctype }: SchemaFile, { path, gravity }: Fault): boolean {
  const { bench } = app;
  if (bench.options.strict || !/"(modified_by|docstatus)"/.test(source.text)) return false;
  const step = (holder: unknown, key: string | number): unknown =>
    Array.isArray(holder) ? holder[Number(key)] : isObject(holder) ? holder[key] : undefined;
  const row = path.slice(0, -1).reduce(step, jsonValue(source));
  const at = (key: string | number = ""): string => stringIn(step(row, key)) ?? "";
  const value = at(path.at(-1));
  // A Property Setter names its key.
  const key = path.at(-1) === "value" ? at("property") : path.at(-1);
  const mayBeAdded = (name: string | undefined, field: string): boolean => {
    const other = name === undefined ? undefined : findDocType(bench, name);
    return (
      other !== undefined &&
      (other.app !== app || field.startsWith("custom_")) &&
      !nameMeantBy(field, fieldnamesOf(other))
    );
  };

  // Only the desk writes microseconds. A site's own Drivers may stand beside another app's Driver.
  const isExported = /"modified": "[^"]+\.(?!0{6})\d{6}"/.test(source.text);
  const isSlip = (name: string): boolean => {
    const meant = doctypeMeantBy(app, name);
    return meant !== undefined && !(isExported && name === `${meant}s` && findDocType(bench, meant)?.app !== app);
  };

  if (key === "fieldtype") return isMentioned(app, `Control${value.replaceAll(" ", "")}`);
  if (gravity === "broken" || gravity === "sync") return false;
  if (key === "link_fieldname") return mayBeAdded(at("link_doctype"), value);
  if (key === "link_doctype" || (key === "options" && /^(Link|Table|$)/.test(at("fieldtype"))))
    return !findDocType(bench, value) && !isSlip(value);
  if (key !== "fetch_from") return false;
  const [link = "", field = ""] = value.split(".");
  return kind !== "schema" || (gravity === "doubt" && mayBeAdded(doctype && findField(doctype, link)?.options, field));
}
