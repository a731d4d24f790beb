import { extname } from "node:path";
import { timestamp } from "../../bench/modified.js";
import { propertySettersOf, placeOfOrigin } from "../../bench/schemas/customisations.js";
import type { Change } from "../../files/change.js";
import { slashed } from "../../files/paths.js";
import { Refusal } from "../../files/refusal.js";
import type { Source, Splice } from "../../files/source.js";
import { TYPES_BEGIN, TYPES_END } from "../../framework/types-export.js";
import { setKey } from "../../syntax/json/edit.js";
import { jsonObject, stringIn } from "../../syntax/json/parse.js";
import { quote } from "../../syntax/python/strings.js";
import { isReserved } from "../../syntax/sql/keywords.js";
import { editSchema, indexOfField } from "../shared/own-schema.js";
import { definitionsOf, literalAt } from "./definitions.js";
import { renamedByFile, splicesOf, type Aliases } from "./kept-keys.js";
import type { SortedMention } from "./mentions.js";
import type { Rename } from "./rename.js";
import { isShorthand } from "./scripts.js";

/** Splices the new name into each file, with its aliases and the new label. */
export function editFiles(change: Change, rename: Rename, mentions: readonly SortedMention[], aliases: Aliases): void {
  const { app, schema, isCustom, from, to } = rename;
  const own = isCustom ? undefined : schema;
  let inSchema: Splice[] = [];
  for (const [source, all] of renamedByFile(mentions)) {
    assertFitsSql(rename, all);
    const isExported = source.path === own?.file("controller");
    const names = all
      .filter((each) => !(isExported && isInTypesBlock(each)))
      .map((each) => ({
        start: each.offset,
        end: each.offset + from.length,
        text: isShorthand(each) ? `${to}: ${from}` : to,
      }));
    const splices = [...names, ...splicesOf(aliases.get(source)), ...labelsInCode(rename, source)];
    if (source.path === own?.schemaFile) inSchema = splices;
    else change.edit(source.path, (current) => withModifiedRaised(current.splice(...splices)));
    if (source.path.endsWith(".py")) change.requires("restart");
    if (isBuilt(slashed(app.packageDir, source.path))) change.requires("build");
  }
  if (own) editSchema(change, own, (source) => withOwnLabel(rename, source.splice(...inSchema)));
  labelCustomField(change, rename);
}

function assertFitsSql({ to }: Rename, mentions: readonly SortedMention[]): void {
  const isBare = ({ source, offset, reference }: SortedMention): boolean =>
    reference?.use.expects === "column" && !source.text.startsWith("`", offset - 1);
  const bare = isReserved(to) ? mentions.find(isBare) : undefined;
  if (bare)
    throw bare.source.refusal(bare.offset, `"${to}" is reserved in SQL, so this query may fail. Choose another name.`);
}

/** `editSchema` moves that line to its sorted place. */
function isInTypesBlock({ source: { text }, offset }: SortedMention): boolean {
  const begin = text.indexOf(TYPES_BEGIN);
  return begin >= 0 && begin < offset && offset < text.indexOf(TYPES_END);
}

/** Migrate skips a standard record that is no newer than the site's. */
function withModifiedRaised(source: Source): Source {
  const record = source.path.endsWith(".json") ? jsonObject(source) : {};
  const modified = stringIn(record.modified);
  return modified && record.doctype ? setKey(source, [], "modified", timestamp(modified)) : source;
}

function isBuilt(route: string): boolean {
  if (!/^\.([jt]sx?|vue|html)$/.test(extname(route))) return false;
  return route.startsWith("public/") || route.startsWith("../");
}

function withOwnLabel({ to, label }: Rename, source: Source): Source {
  const index = indexOfField(source, to);
  if (index < 0) throw new Refusal("The fieldname is written with an escape here. Write it out first.", source);
  return label === undefined ? source : setKey(source, ["fields", index], "label", label);
}

function labelsInCode(rename: Rename, source: Source): Splice[] {
  const { from, label, isCustom } = rename;
  if (label === undefined || !isCustom) return [];
  return definitionsOf(rename).flatMap((origin) => {
    const literal = origin.kind === "code" && origin.path === source.path && literalAt(origin, from, "label");
    return literal ? [{ start: literal.start, end: literal.end, text: quote(label, source) }] : [];
  });
}

function labelCustomField(change: Change, rename: Rename): void {
  const { app, doctype, from, label } = rename;
  if (label === undefined) return;
  for (const origin of rename.isCustom ? definitionsOf(rename) : []) {
    if (origin.kind !== "code") change.edit(origin.path, (source) => setKey(source, origin.jsonPath, "label", label));
    else if (!literalAt(origin, from, "label"))
      change.warn(`${app.bench.at(origin)}: its label is no plain string here. Set it by hand.`);
  }
  for (const { fieldname, property, origin } of propertySettersOf(app.bench, doctype))
    if (fieldname === from && property === "label")
      change.warn(`${app.bench.at(placeOfOrigin(origin))}: this Property Setter overrides the new label.`);
}
