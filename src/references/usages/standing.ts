import type { Source } from "../../files/source.js";
import type { FieldReference } from "../reference.js";

export interface FieldName {
  readonly doctype: string;
  readonly field: string;
}

/**
 * How a mention stands to the field. `unrelated` may be any DocType's, in a file that has nothing to do with this
 * one; `foreign` is another DocType's field; `word` is no field as far as can be told: a variable, a comment, a key.
 */
export type Standing = "certain" | "possible" | "unrelated" | "foreign" | "word";

interface Sought extends FieldName {
  /** No other DocType has such a field. */
  readonly isUnique: boolean;
  /** Few files have the word. */
  readonly isRare: boolean;
}

interface FileFacts {
  readonly isParsed: boolean;
  /** It lies in the DocType's folder. */
  readonly isOwn: boolean;
  readonly namesDocType: boolean;
  /** It has a certain reference to the field. */
  readonly usesField: boolean;
}

export function standingOf(
  sought: Sought,
  file: FileFacts,
  source: Source,
  offset: number,
  reference: FieldReference | undefined,
): Standing {
  const { names = [], certainty } = reference?.doctypes ?? {};
  if (names.includes(sought.doctype) && certainty !== "guess") return "certain";
  if (certainty === "exact") return "foreign";
  const mention = mentionAt(source, offset, sought.field);
  const isDistinctive = sought.isUnique && (sought.isRare || sought.field.includes("_"));
  // A front end reaches the server through helpers of its own. There, a name that one DocType alone has must do.
  const isBesideDocType = mention.isProperty
    ? reference && file.namesDocType
    : mention.isQuoted && mention.before.includes(`"${sought.doctype}"`);
  if (isDistinctive && isBesideDocType && isFrontEnd(source.path)) return "certain";

  const isRelated = isDistinctive || file.isOwn || file.namesDocType || file.usesField;
  if (!reference)
    return !file.isParsed
      ? isRelated
        ? "possible"
        : "unrelated"
      : looksLikeField(source, mention, file, isDistinctive)
        ? "possible"
        : "word";
  if (names.includes(sought.doctype) || isParentField(mention)) return "possible";
  if (certainty === "guess" && names.length > 0) return isDistinctive ? "possible" : "unrelated";
  return isRelated || (sought.isRare && source.path.endsWith(".py")) ? "possible" : "unrelated";
}

interface Mention {
  readonly name: string;
  /** The end of what stands before it on its line. */
  readonly before: string;
  readonly isProperty: boolean;
  readonly isQuoted: boolean;
}

function mentionAt(source: Source, offset: number, field: string): Mention {
  const before = source.text.slice(Math.max(source.lineStart(offset), offset - 120), offset);
  const after = source.text.slice(offset + field.length, offset + field.length + 2);
  return {
    name: field,
    before,
    isProperty: before.endsWith(".") && !after.startsWith("("),
    isQuoted: /["'](\w+\()?$/.test(before) && /^[\\)]?["']/.test(after),
  };
}

/** Of any array or string. */
const BUILT_IN = /^length$/;

/** For a word that its language's reader passed by. Python's gives every string that may be a field. */
function looksLikeField({ path }: Source, mention: Mention, file: FileFacts, isDistinctive: boolean): boolean {
  const { name, before, isProperty, isQuoted } = mention;
  if (isParentField(mention)) return true;
  if (isProperty && BUILT_IN.test(name)) return false;
  if (path.endsWith(".py")) return false;
  // In a record, code and templates are inside strings.
  if (path.endsWith(".json"))
    return !file.isOwn && !isQuoted && (isProperty || /\\n\s*$/.test(before)) && (file.namesDocType || isDistinctive);
  if (!/\.([jt]sx?|vue)$/.test(path))
    return file.isOwn || isDistinctive || (file.namesDocType && (isProperty || isQuoted));
  if (isFrontEnd(path) && file.namesDocType) return isProperty || isQuoted;
  const isValue = /(__\(|fieldname: *|[=!]= *|set_value\(.*, *|trigger\()["']$/.test(before);
  return isDistinctive ? isProperty || (isQuoted && !isValue) : isQuoted && !isValue && file.isOwn;
}

function isFrontEnd(path: string): boolean {
  return (
    /\.([jt]sx|ts|vue)$/.test(path) ||
    (path.endsWith(".js") && !/[\\/](public|doctype|report|page|www)[\\/]/.test(path))
  );
}

function isParentField({ before, isQuoted }: Mention): boolean {
  return isQuoted && /\bparentfield\W+$/.test(before);
}
