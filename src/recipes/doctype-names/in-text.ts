import type { Source } from "../../files/source.js";
import { routeOf } from "../../framework/doctype-names.js";
import { fieldOf } from "../../references/fields.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { namesakesOf } from "./namesakes.js";
import { mentionAt, type Mention, type Renaming, type Standing } from "./renaming.js";

// The mentions that no reader accounts for. They lie in any language, in comments and in strings that are put
// together at run time, so they are judged by the characters around them.

/** A key, keyword or variable that is given the string, or is compared with it or with a list that holds it. */
const KEY = /(\w+)[\\"'\])]*\s*(?:[:=]|[=!]==?|(?:not )?in)\s*(?:[[(]\s*(?:\\?["'][^"']*["'],\s*)*)?$/;
const DOCTYPE_KEY = /(doc_?types?|^dt|_dt|parenttype|document_type|dependencies)$/i;
const TEXT_KEY =
  /(^|_)(label|title|description|subject|message|placeholder|heading|role|module|shortcut_name|card_name)$/;
const OTHER_KEY = /(^|_)(name|group|roles|report|workspace|page|format|status|state|text|content|header)$/;
/** A Link's options, and the lines of a new DocType's script and test, which start out as comments. */
const DOCTYPE_PLACE = /(\boptions[\\"']*\s*[:=]|\bform\.on\(|_settings\[|\bget_test_records\()\s*$/;
const TRANSLATED = /(?<![\w.])(frappe\.)?(__?|_lt)\(\s*$/;
/** What stands before a DocType in an address, or in the type of a report's column. */
const ADDRESS = /(\b(Form|List|Tree|print|resource|v2\/document)\/|:Link\/|[?&]doctype=)$/;
const CODE = /\.(py|[cm]?[jt]sx?|vue|json|html?|jinja2?|j2|sql)$/;

export function mentionsInText(renaming: Renaming, source: Source): Mention[] {
  const { doctype, name } = renaming;
  const { text } = source;
  const { longer, hasRoute } = namesakesOf(doctype);
  const isWhole = (start: number): boolean =>
    !longer.some(({ name: other, at }) => start >= at && text.startsWith(other, start - at));
  const before = (start: number): string => text.slice(Math.max(0, start - 300), start);
  const after = (start: number, { length }: string): string => text.slice(start + length, start + length + 150);
  const route = { from: routeOf(name.from), to: routeOf(name.to) };
  const escaped = { from: encodeURIComponent(name.from), to: encodeURIComponent(name.to) };
  const inAddress = (start: number): boolean => ADDRESS.test(before(start));

  const tables = offsetsOfWord(text, `tab${name.from}`)
    .map((start) => start + "tab".length)
    .filter((start) => isWhole(start) && (text[start - 4] !== "`" || /^\\?`/.test(after(start, name.from))));
  const routes = offsetsOfWord(text, route.from).filter(
    (start) => /\/(app|desk)\/$/.test(before(start)) && !after(start, route.from).startsWith("-"),
  );
  const addresses = offsetsOfWord(text, escaped.from).filter(
    (start) => inAddress(start) && /^[/?#&"'`\\\n]/.test(after(start, escaped.from)),
  );
  return [
    ...tables.map((start) => mentionAt(start, name)),
    ...routes.map((start) => mentionAt(start, route, hasRoute ? "possible" : "certain")),
    ...addresses.map((start) => mentionAt(start, escaped)),
    ...offsetsOfWord(text, name.from)
      .filter(isWhole)
      .map((start) => mentionAt(start, name, standingOf(renaming, source, before(start), after(start, name.from)))),
  ];
}

function standingOf(renaming: Renaming, { path }: Source, before: string, after: string): Standing {
  const { doctype } = renaming;
  if (ADDRESS.test(before) && /^[/?#&:"'`\\\n]/.test(after)) return "certain";
  const quote = (/\.([cm]?[jt]sx?|vue)$/.test(path) ? /\\*["'`]$/ : /\\*["']$/).exec(before)?.[0];
  if (!quote || !CODE.test(path)) return /\\n$/.test(before) && /^(\\n|\\*["'])/.test(after) ? "possible" : "text";
  if (after.startsWith(quote)) {
    const lead = before.slice(0, -quote.length);
    // A docstring.
    return lead.endsWith(quote + quote) ? "text" : standingOfString(renaming, path, lead, after.slice(quote.length));
  }
  // The name of a Custom Field or a Property Setter.
  const field = /^-(\w+)(-\w+)?\\*["']/.exec(after)?.[1];
  if (field && (field === "main" || field.startsWith("custom_") || fieldOf(doctype.bench, doctype.name, field)))
    return "certain";
  return after.startsWith("\\n") ? "possible" : "text";
}

/** For a string that is the name and no more. `before` and `after` are outside its quotes. */
function standingOfString({ doctype, name }: Renaming, path: string, before: string, after: string): Standing {
  const { choices, hasAny, typeFields } = namesakesOf(doctype);
  const key = KEY.exec(before)?.[1] ?? "";
  const chosen = choices.filter(({ fieldname }) => fieldname === key);
  if (TRANSLATED.test(before)) return "text";
  if (chosen.length > 0) return chosen.every(({ isLinkType }) => isLinkType) ? "certain" : "possible";
  if (DOCTYPE_KEY.test(key) || typeFields.has(key) || DOCTYPE_PLACE.test(before)) return "certain";
  if (path === doctype.app.hooksFile && /^\s*:/.test(after)) return "certain";
  if (doctype.isSingle && /["'],\s*\\?$/.test(before) && before.replace(/[\\"',\s]+$/, "").endsWith(name.from))
    return "certain";
  const mayBeDocument = doctype.isSingle && /^(name|\w*(doc|reference_|ref_)name)$/.test(key);
  if (TEXT_KEY.test(key)) return "text";
  if (OTHER_KEY.test(key) && !mayBeDocument) return path.endsWith(".json") && !hasAny ? "text" : "possible";
  // A single word is as likely to be a heading, a status or another system's key.
  return hasAny || !name.from.includes(" ") ? "possible" : "likely";
}
