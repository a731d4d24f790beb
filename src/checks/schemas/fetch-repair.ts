import { toField, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { allDocTypeNames, findDocType } from "../../bench/schemas/doctypes.js";
import { effectiveSchema, findField } from "../../bench/schemas/effective.js";
import { scrub } from "../../framework/layout.js";
import { removeAt, setKey } from "../../syntax/json/edit.js";
import { objectsIn, stringIn } from "../../syntax/json/parse.js";
import { clearMatch } from "../fix/clear-match.js";
import { editing } from "../fix/edits.js";
import { fieldMeantBy } from "../names/field-repair.js";
import type { Repair } from "../rule.js";
import type { SchemaFile } from "./subjects.js";

/** Corrects a fetch_from that has one clear meaning. Removes one that no Link could serve. */
export function repairingFetch({ source, doctype }: SchemaFile, index: number): Repair | undefined {
  const row = objectsIn(doctype?.json.fields)[index];
  const [from, wanted, ...rest] = stringIn(row?.fetch_from)?.split(".") ?? [];
  if (!doctype || !row || from === undefined || !wanted || rest.length > 0) return undefined;
  const setting = (value: string): Repair | undefined =>
    editing(source, () => setKey(source, ["fields", index], "fetch_from", value));
  const named = findField(doctype, from);
  if (named) {
    const target = targetOf(doctype, named);
    const meant = target && fieldMeantBy([target], wanted);
    return meant ? setting(`${from}.${meant}`) : undefined;
  }
  const links = linksServing(doctype, wanted).filter(({ fieldname }) => fieldname !== toField(row).fieldname);
  // A Link that was copied from another DocType keeps the end of its name, as `primary_contact`.
  const ending = /_[^_]+_[^_]+$/.exec(from)?.[0];
  const isMeant = ({ fieldname, label = "", options = "" }: Field): boolean =>
    (from !== "" && [options, label].map(scrub).includes(from)) ||
    (ending !== undefined && fieldname.endsWith(ending)) ||
    clearMatch(doctype.bench, from, [fieldname]) !== undefined;
  const [meant, rival] = links.filter(isMeant);
  // Where a DocType that the link may lead to lacks the field, saving would fail.
  if (meant && !rival && targetOf(doctype, meant)) return setting(`${meant.fieldname}.${wanted}`);
  // It still shows what is wanted where it names a DocType, or may start at a Link of a row's parent.
  const isDead =
    !doctype.isChild &&
    !allDocTypeNames(doctype.bench).some((name) => scrub(name) === from) &&
    links.length === 0 &&
    !effectiveSchema(doctype).fields.some((field) => field.fieldtype === "Link" && isMeant(field));
  return isDead ? editing(source, () => removeAt(source, ["fields", index, "fetch_from"])) : undefined;
}

/** The Links whose DocType has a field, or may. */
function linksServing(doctype: DocType, wanted: string): Field[] {
  return effectiveSchema(doctype).fields.filter((field) => {
    const target = targetOf(doctype, field);
    return target ? wanted === "name" || findField(target, wanted) : field.fieldtype.endsWith("Link");
  });
}

function targetOf({ bench }: DocType, { fieldtype, options = "" }: Field): DocType | undefined {
  return fieldtype === "Link" ? findDocType(bench, options) : undefined;
}
