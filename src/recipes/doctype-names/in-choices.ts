import type { Source } from "../../files/source.js";
import { partsOf } from "../../references/records/names.js";
import { JsonCursor } from "../../syntax/json/cursor.js";
import { namesakesOf } from "./namesakes.js";
import { mentionAt, type Mention, type Renaming } from "./renaming.js";

/** The name among the options of a Select that a JSON file defines. It is the DocType if a Dynamic Link reads it. */
export function mentionsInChoices({ doctype, name }: Renaming, source: Source): Mention[] {
  const { choices } = namesakesOf(doctype);
  if (choices.length === 0) return [];
  const root = JsonCursor.of(source);
  const rows = [root, ...root.items()].flatMap((record) => [
    { row: record, owner: undefined },
    ...record
      .get("fields")
      .items()
      .map((row) => ({ row, owner: record.get("name").string })),
    ...["custom_fields", "property_setters"].flatMap((key) =>
      record
        .get(key)
        .items()
        .map((row) => ({ row, owner: record.get("doctype").string })),
    ),
  ]);
  return rows.flatMap(({ row, owner }) => {
    const holder = row.get("dt").string ?? row.get("doc_type").string ?? owner;
    const fieldname = row.get("fieldname").string ?? row.get("field_name").string;
    const choice = choices.find((each) => each.doctype === holder && each.fieldname === fieldname);
    if (!choice) return [];
    const keys = ["options", "default"];
    const values = keys.includes(row.get("property").string ?? "")
      ? [row.get("value")]
      : keys.map((key) => row.get(key));
    return values.flatMap(({ text }) =>
      partsOf(text.text, "\n").flatMap((option) => {
        const start = option.name === name.from ? text.offsetOf(option.start) : undefined;
        return start === undefined ? [] : mentionAt(start, name, choice.isLinkType ? "certain" : "possible");
      }),
    );
  });
}
