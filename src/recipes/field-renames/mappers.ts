import { isSet } from "../../bench/schemas/doctype.js";
import { unlessRefused } from "../../files/refusal.js";
import { hasColumn } from "../../framework/fieldtypes.js";
import { fieldOf } from "../../references/fields.js";
import { mappingIn } from "../../references/python/infer/mappers.js";
import type { Frame } from "../../references/python/types.js";
import { entriesOf, entryOf, keyOfEntry } from "../../syntax/python/expressions.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { offsetsOfWord } from "../../syntax/words.js";
import type { Rename } from "./rename.js";

/** `get_mapped_doc` copies the fields that two DocTypes name alike, and no code names them. */
export function mapperWarnings(rename: Rename): string[] {
  const { app, doctype, field } = rename;
  if (!hasColumn(field.fieldtype)) return [];
  const frame: Frame = { bench: app.bench, depth: 0, isCaller: false, known: new WeakMap() };
  return app.allFiles.flatMap((path) => {
    const source = path.endsWith(".py") ? unlessRefused(() => app.files.read(path)) : undefined;
    if (!source?.text.includes("get_mapped_doc") || !source.text.includes(doctype)) return [];
    const dicts = unlessRefused(() => parsePython(source).findAll("dictionary")) ?? [];
    return dicts.flatMap((dict) => warningAt(rename, dict, frame) ?? []);
  });
}

function warningAt({ app, doctype, from, to }: Rename, entry: PyNode, frame: Frame): string | undefined {
  const mapping = mappingIn(entry, frame);
  const [[source], [target]] = [mapping?.source.names ?? [], mapping?.target.names ?? []];
  if (source === undefined || target === undefined || source === target) return undefined;
  if (source !== doctype && target !== doctype) return undefined;
  const fields = [source, target].map((name) => fieldOf(app.bench, name, from));
  const isMapped = entriesOf(entryOf(entry, "field_map")).some((pair) => keyOfEntry(pair) === from);
  const isLeftOut = offsetsOfWord(entryOf(entry, "field_no_map")?.text ?? "", from).length > 0;
  if (isMapped || isLeftOut || fields.some((field) => !field || isSet(field.no_copy))) return undefined;
  const pair = source === doctype ? `"${to}": "${from}"` : `"${from}": "${to}"`;
  return (
    `${app.bench.at(entry)}: this copies ${from} from ${source} to ${target} because both call it so, and no longer ` +
    `will. Add ${pair} to its field_map, or rename the other field too.`
  );
}
