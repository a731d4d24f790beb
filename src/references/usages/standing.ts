import type { Source } from "../../files/source.js";
import type { FieldReference } from "../reference.js";
import { endsIn, isEvident, type FileFacts, type Sought } from "./evidence.js";
import { isFrontEnd } from "./files.js";
import { mentionAt, type Mention } from "./mention.js";

export interface FieldName {
  readonly doctype: string;
  readonly field: string;
}

/**
 * How a mention stands to the field. `unrelated` may be any DocType's, in a file that has nothing to do with this
 * one; `foreign` is another DocType's field; `word` is no field as far as can be told: a variable, a comment, a key.
 */
export type Standing = "certain" | "possible" | "unrelated" | "foreign" | "word";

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
  const isDistinctive = sought.namesakes.areNone && (sought.isRare || sought.field.includes("_"));
  const isOpen = names.length === 0 || (names.length === 1 && names[0] === sought.doctype);
  const canTell = isOpen && file.isParsed && !mention.isInComment;
  if (canTell && isEvident({ sought, file, source, mention, reference, isDistinctive })) return "certain";

  const hasFieldsBeside = sought.namesakes.fieldsAmong(mention.siblings) > 0 && !mention.isInComment;
  const isRelated = isDistinctive || file.isOwn || file.isNamedAfter || file.namesDocType || file.usesField;
  if (!reference) {
    if (!file.isParsed) return isRelated ? "possible" : "unrelated";
    const isListed =
      hasFieldsBeside && (mention.isQuoted || file.isOwn) && !(file.isOwn && source.path.endsWith(".json"));
    const isTelling = isDistinctive || (file.isAloneInApp && isFrontEnd(source.path));
    return (isListed && (isRelated || file.isAloneInApp)) ||
      (isRelated && isInEmbeddedCode(source, offset, mention)) ||
      looksLikeField(source, mention, file, isTelling)
      ? "possible"
      : "word";
  }
  if (names.includes(sought.doctype) || isParentField(mention)) return "possible";
  if (certainty === "guess" && file.isInOwnApp && endsIn(sought.doctype, mention.receiver ?? "")) return "possible";
  if (certainty === "guess" && names.length > 0)
    return isDistinctive || file.isOwn || (isRelated && hasFieldsBeside) ? "possible" : "unrelated";
  const isOfAnyDocument = file.isInOwnApp && /(?<![\w.])doc\.(get\(["'])?$/.test(mention.before);
  const isLikely = names.length === 0 && (file.isAloneInApp || hasFieldsBeside || isOfAnyDocument);
  return isRelated || isLikely || (sought.isRare && source.path.endsWith(".py")) ? "possible" : "unrelated";
}

/** Of any array or string. */
const BUILT_IN = /^length$/;

/** For a word that its language's reader passed by. Python's gives every whole string that may be a field. */
function looksLikeField({ path }: Source, mention: Mention, file: FileFacts, isDistinctive: boolean): boolean {
  const { name, before, isProperty, isQuoted } = mention;
  if (isParentField(mention)) return true;
  if (isProperty && BUILT_IN.test(name)) return false;
  if (isDistinctive && isKey(mention)) return true;
  // A report's column takes its values from the rows' key of that name.
  if (path.endsWith(".py") && file.usesField && isQuoted && /\bfieldname["']: *["']$/.test(before)) return true;
  if (path.endsWith(".py")) return (isDistinctive || file.isOwn || file.namesDocType) && isInSettings(mention);
  // A condition in its own schema that does not parse.
  if (path.endsWith(".json") && file.isOwn && mention.receiver === "doc") return true;
  // In a record, code and templates are inside strings.
  if (path.endsWith(".json"))
    return !file.isOwn && !isQuoted && (isProperty || /\\n\s*$/.test(before)) && (file.namesDocType || isDistinctive);
  if (!/\.([jt]sx?|vue)$/.test(path))
    return (
      file.isOwn ||
      file.isNamedAfter ||
      isDistinctive ||
      (file.namesDocType && (isProperty || isQuoted || isPlaceholder(mention)))
    );
  if (isFrontEnd(path) && file.namesDocType) return isProperty || isQuoted;
  const isValue = /(__\(|fieldname: *|[=!]= *|set_value\(.*, *|trigger\()["']$/.test(before);
  return isDistinctive ? isProperty || (isQuoted && !isValue) : isQuoted && !isValue && file.isOwn;
}

/** A keyword argument, or a key of an object that is written or taken apart: it may be passed on to a document. */
function isKey({ before, after, isInComment }: Mention): boolean {
  if (isInComment || !/(^|[({,])\s*$/.test(before) || /^\s*def /.test(before)) return false;
  return /^(=[^=]|\??: )/.test(after) || /\b(const|let|var) \{[\w, ]*$/.test(before);
}

/** As a column's key, or at the start of a condition that is kept as text. */
function isInSettings({ before, after, isQuoted }: Mention): boolean {
  if (isQuoted) return /\bkey["']: *["']$/.test(before) || (/\[["']$/.test(before) && /^["'], *["'][=!]=/.test(after));
  return /["']$/.test(before) && /^ *([=!]=|in )/.test(after);
}

/** In a script or a template that a Python file holds as a long string. */
function isInEmbeddedCode({ path, text }: Source, offset: number, mention: Mention): boolean {
  const isMethod = /^\s*(async )?$/.test(mention.before) && /^\([\w, ]*\) *\{/.test(mention.after);
  if (!path.endsWith(".py") || !(mention.isProperty || mention.isQuoted || isMethod || isPlaceholder(mention)))
    return false;
  return (text.slice(0, offset).match(/"""|'''/g)?.length ?? 0) % 2 === 1;
}

function isPlaceholder({ before }: Mention): boolean {
  return /\{(\{|%-? *(el)?if( not)?) *$/.test(before);
}

function isParentField({ before, isQuoted }: Mention): boolean {
  return isQuoted && /\bparentfield\W+$/.test(before);
}
