import { looseKey } from "../../bench/spelling.js";
import type { Source } from "../../files/source.js";
import { USES } from "../../framework/document-api.js";
import type { FieldReference } from "../reference.js";
import { isFrontEnd } from "./files.js";
import type { Mention } from "./mention.js";
import type { Namesakes } from "./namesakes.js";

export interface Sought {
  readonly doctype: string;
  readonly field: string;
  readonly namesakes: Namesakes;
  /** Few files have the word. */
  readonly isRare: boolean;
}

export interface FileFacts {
  readonly isParsed: boolean;
  /** It lies in the DocType's folder. */
  readonly isOwn: boolean;
  /** Its name holds the DocType's, as that of a web page's template or a hooked script does. */
  readonly isNamedAfter: boolean;
  readonly namesDocType: boolean;
  /** It has a certain reference to the field. */
  readonly usesField: boolean;
  readonly isInOwnApp: boolean;
  /** Its app defines the DocType, and no other with such a field. */
  readonly isAloneInApp: boolean;
}

interface Evidence {
  readonly sought: Sought;
  readonly file: FileFacts;
  readonly source: Source;
  readonly mention: Mention;
  readonly reference: FieldReference | undefined;
  readonly isDistinctive: boolean;
}

/** By convention these hold a request's arguments, a dialog's values or a report's filters. */
const NO_DOCUMENT = /(args|params|values|filters?|context|options|fields_dict|props|self|this|cls|response)$/i;

/** For a mention whose type cannot be inferred: whether what stands round it leaves only this DocType. */
export function isEvident(evidence: Evidence): boolean {
  const { sought, file, source, mention, reference, isDistinctive } = evidence;
  const { receiver, before, isQuoted } = mention;
  const isGuessed = reference?.doctypes.names.length === 1;
  // Such a guess is of a dict or a call that has the DocType's name in it.
  if (isGuessed && [USES.entry.via, "convention"].includes(reference.use.via)) return true;
  const isFront = isFrontEnd(source.path);
  if (receiver !== undefined) {
    // Outside a front end, a property that is no reference is known to be of something else.
    if (NO_DOCUMENT.test(receiver) || !(reference ?? isFront)) return false;
    // Nor is a dotted name in a string, such as a `fetch_from` through a Link that is not there, a variable's property.
    if (/["']\w+\.$/.test(before) && /^["':]/.test(mention.after)) return false;
    if (isDistinctive && file.namesDocType && (receiver === "doc" || (isFront && reference))) return true;
    return isNamedAfterDocType(receiver, evidence) || fitsOnlyDocType(evidence);
  }
  if (!isQuoted || /^\\?["']\s*:/.test(mention.after)) return false;
  if (before.replaceAll("'", '"').endsWith(`"${sought.doctype}": "`)) return true;
  if (isFront && isDistinctive && before.includes(`"${sought.doctype}"`)) return true;
  const isSchemaLookup = isFront && /\.fieldname *[=!]==? *["']$/.test(before);
  if (isSchemaLookup) return file.namesDocType && !namesAny(sought.namesakes.having([]), evidence);
  return fitsOnlyDocType(evidence);
}

/** As `salesOrder` is. One word, such as `item`, is used too freely, unless it ends the name of no other with the field. */
function isNamedAfterDocType(receiver: string, { sought, file, isDistinctive }: Evidence): boolean {
  const [name, words] = [looseKey(receiver.replace(/_doc$|Doc$/, "")), sought.doctype.split(" ")];
  const isAmbiguous = sought.namesakes.having([]).some((other) => endsIn(other, name));
  if (endsIn(sought.doctype, name) && !isAmbiguous && (isDistinctive || (file.isInOwnApp && words.length > 1)))
    return true;
  const isTied = isDistinctive || file.isOwn || file.namesDocType || file.isAloneInApp;
  return isTied && words.length > 1 && name === looseKey(sought.doctype);
}

/** Whether a variable is named as the last words of a DocType are. */
export function endsIn(doctype: string, variable: string): boolean {
  const words = doctype.split(" ");
  return words.some((_, index) => looseKey(words.slice(index).join("")) === looseKey(variable));
}

/** The names beside it are all the DocType's fields, and no other DocType that the file may mean has them all. */
function fitsOnlyDocType(evidence: Evidence): boolean {
  const { sought, file, mention, isDistinctive } = evidence;
  if (sought.namesakes.fieldsAmong(mention.siblings) < (isDistinctive ? 1 : 2)) return false;
  const others = sought.namesakes.having(mention.siblings);
  // The server may build a plain dict whose keys are all like fields.
  if (others.length === 0) return !mention.isProperty || isDistinctive;
  // Rows are often copied from one table to its twin, which the file need not name.
  return !mention.isProperty && (file.isOwn || file.namesDocType) && !namesAny(others, evidence);
}

function namesAny(doctypes: readonly string[], { sought, source }: Evidence): boolean {
  return doctypes.some((name) => sought.namesakes.isNamedIn(name, source.text));
}
