import { mayMakeRecords } from "../../../bench/schemas/made-records.js";
import { once } from "../../../files/once.js";
import { scrub } from "../../../framework/layout.js";
import { CUSTOMISATION_SYNCERS, IMPORTERS } from "../../../framework/migration.js";
import { referencesInPython, referencesInPythonText } from "../../../references/python/index.js";
import type { Reference } from "../../../references/reference.js";
import { argumentsOf, literalOf } from "../../../syntax/python/expressions.js";
import { nodeAt } from "../../../syntax/python/position.js";
import { offsetsOfWord } from "../../../syntax/words.js";
import { callsAny, callsOf, codeOf, isInline, mentions, type Patch } from "./patch.js";
import { nameOfCall } from "./reach.js";

/** A column, or with no `fieldname` a table, without which a patch raises. */
export interface Need {
  readonly doctype: string;
  readonly fieldname?: string;
  readonly offset: number;
}

/** The first use of each in the patch's own file. Those that it tests for are left out. */
export const needsOf = once((patch: Patch): Need[] => {
  const all = referencesOf(patch).flatMap((reference): Need[] => {
    if (reference.kind === "option" || reference.isGuarded || reference.use.failure !== "raises") return [];
    if (isCaught(patch, reference.start)) return [];
    const offset = isInline(patch) ? patch.offset : reference.start;
    if (reference.kind === "doctype") return [{ doctype: reference.name, offset }];
    const [doctype, other] = reference.doctypes.names;
    const isSure = doctype !== undefined && other === undefined && reference.doctypes.certainty === "exact";
    return isSure ? [{ doctype, fieldname: reference.name, offset }] : [];
  });
  const lastFirst = all.sort((a, b) => b.offset - a.offset);
  return [...new Map(lastFirst.map((need) => [`${need.doctype}.${need.fieldname ?? ""}`, need])).values()];
});

/** An emptiness test, as in SQL or in filters. */
const ASKS_IF_EMPTY = /null|not set|\bNone\b|(?<!')''(?!')|(?<!")""(?!")/i;

/** Whether it writes a field, and reads it at most to see if it is empty. One that reads more counts on old values. */
export function onlyFills(patch: Patch, doctype: string, fieldname: string): boolean {
  const source = codeOf(patch).find(({ path }) => path === patch.path)?.source;
  if (!source) return false;
  const uses = referencesOf(patch).flatMap((each) =>
    each.kind === "field" && each.name === fieldname && each.doctypes.names.includes(doctype) ? [each] : [],
  );
  // A function that is given the name may read it as well.
  const isPassedOn = (offset: number): boolean =>
    nodeAt(source, offset).closest("call")?.field("function")?.type === "identifier";
  const lineAt = (offset: number): string => source.text.slice(source.lineStart(offset), source.lineEnd(offset));
  const reads = uses.filter(({ access, start }) => access === "read" || isPassedOn(start));
  return reads.length < uses.length && reads.every(({ start }) => ASKS_IF_EMPTY.test(lineAt(start)));
}

/** Whether it is in a `try` whose handlers all let migrate go on. */
function isCaught(patch: Patch, offset: number): boolean {
  return codeOf(patch)
    .flatMap((code) => (code.path === patch.path ? code.findAll("try_statement") : []))
    .some((attempt) => {
      const { start = 0, end = 0 } = attempt.field("body") ?? {};
      const handlers = attempt.children.filter(({ type }) => type === "except_clause");
      const goesOn = handlers.length > 0 && handlers.every(({ text }) => !/\b(raise|throw)\b/.test(text));
      return start <= offset && offset < end && goesOn;
    });
}

const referencesOf = once((patch: Patch): Reference[] => {
  const own = codeOf(patch).filter(({ path }) => path === patch.path);
  const source = own[0]?.source;
  if (!source) return [];
  if (isInline(patch)) return referencesInPythonText(patch.app, source.text, {});
  const isRun = (offset: number): boolean => own.some(({ start, end }) => start <= offset && offset < end);
  return referencesInPython(patch.app, source).filter(({ start }) => isRun(start));
});

/** Whether the patch may sync a DocType itself. */
export function maySync(patch: Patch, doctype: string): boolean {
  return callsOf(patch).some((call) => {
    if (!IMPORTERS.includes(nameOfCall(call))) return false;
    const given = argumentsOf(call).filter(({ type, text }) => !/^(true|false)$/.test(type) && !/^force\b/.test(text));
    const names = given.map((argument) => literalOf(argument.field("value") ?? argument));
    if (!nameOfCall(call).startsWith("reload_") || names.includes(undefined)) return true;
    return names.some((name) => scrub(name ?? "") === scrub(doctype));
  });
}

/** Whether the patch may make a Custom Field, or its column, itself. */
export function mayMake(patch: Patch, fieldname: string): boolean {
  if (callsAny(patch, CUSTOMISATION_SYNCERS)) return true;
  const texts = codeOf(patch).map(({ text }) => text);
  const hasName = texts.some((text) => offsetsOfWord(text, fieldname).length > 0);
  if (hasName && (callsAny(patch, ["add_column", "rename_column", "sql_ddl"]) || mentions(patch, "Custom Field")))
    return true;
  return texts.some(mayMakeRecords) && (hasName || callsAny(patch, ["open", "read_text", "get_file_json"]));
}
