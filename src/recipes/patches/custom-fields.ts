import type { CustomField } from "../../bench/schemas/customisations.js";
import { CREATE_CUSTOM_FIELD, RECORD_KEYS } from "../../framework/patches.js";
import { indented } from "../../syntax/python/code.js";
import { quote } from "../../syntax/python/strings.js";

/** Statements for a patch, and the imports that they need. */
export interface PatchCode {
  readonly code: string;
  readonly imports: readonly string[];
}

const FIRST = ["fieldname", "label", "fieldtype", "options", "insert_after"];

/**
 * The code by which a patch makes sure of Custom Fields, which migrate syncs only after every patch. It holds their
 * definitions, so that it does the same whatever becomes of the app's files.
 */
export function ensureCustomFields(fields: readonly Pick<CustomField, "doctype" | "field">[]): PatchCode {
  if (fields.length === 0) return { code: "", imports: [] };
  const comment = `# Custom Fields are synced after patches, so the site may not have ${fields.length > 1 ? "these" : "this one"} yet.`;
  return { code: [comment, ...fields.map(creation)].join("\n"), imports: [CREATE_CUSTOM_FIELD] };
}

function creation({ doctype, field }: Pick<CustomField, "doctype" | "field">): string {
  const keys = [...new Set([...FIRST, ...Object.keys(field)])];
  const entries = keys.flatMap((key) => {
    const value = key.startsWith("_") || RECORD_KEYS.includes(key) ? undefined : literalFor(field[key]);
    return value === undefined ? [] : [`${quote(key)}: ${value},`];
  });
  const values = `{\n${indented(entries.join("\n"))}\n}`;
  // Validation would look at the DocType's other Custom Fields, which may be as late.
  return `create_custom_field(\n${indented(`${quote(doctype)},\n${values},\nignore_validate=True,`)}\n)`;
}

/** Undefined for a value that is as good as none. */
function literalFor(value: unknown): string | undefined {
  if (!value) return undefined;
  if (typeof value === "string") return quote(value);
  return typeof value === "number" || value === true ? String(Number(value)) : undefined;
}
