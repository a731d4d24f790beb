import { createHash } from "node:crypto";
import { Source } from "../../../files/source.js";
import { cite } from "../../../framework/evidence.js";
import { WORKSPACE_BLOCKS } from "../../../framework/record-files.js";
import { isLike } from "../../../framework/record-keys.js";
import { isObject, objectsIn, stringIn, type JsonObject } from "../../../syntax/json/parse.js";
import { patchRows } from "../../../syntax/json/patch.js";
import type { Draft } from "../draft.js";
import { parsed } from "../values.js";

cite("public/js/frappe/views/workspace/blocks/shortcut.js", "this.col");
/** From the top of a page to its foot: each kind of block, and its width in twelfths. */
const WIDTHS = new Map([
  ["number_card", 4],
  ["chart", 12],
  ["shortcut", 3],
  ["quick_list", 4],
  ["custom_block", 12],
  ["card", 4],
]);

/** The desk draws only what `content` lists. A row that comes gets a block there, and one that goes loses it. */
export function contentOf({ review, name, stored = {}, given }: Draft, record: JsonObject): unknown {
  const text = stringIn(record.content) ?? "[]";
  const value = parsed(text);
  if (!Array.isArray(value) || !value.every(isObject)) {
    review.fault("values.content", "It must be a list of blocks.");
    return record.content;
  }
  let blocks = value;
  for (const [type, col] of WIDTHS) {
    const before = labelsIn(stored, type);
    const after = labelsIn(record, type);
    const isOf = (label: string) => (block: JsonObject) =>
      block.type === type && isObject(block.data) && plain(block.data[`${type}_name`]) === plain(label);
    const blockFor = (label: string): JsonObject => ({
      id: createHash("sha256").update([name, type, label].join("\0")).digest("base64url").slice(0, 10),
      type,
      data: { [`${type}_name`]: label, col },
    });
    for (const label of before.filter((each) => !after.includes(each)))
      blocks = blocks.filter((each) => !isOf(label)(each));
    // A layout that the caller gives is whole.
    for (const label of given.content ? [] : after.filter((each) => !before.includes(each))) {
      if (!blocks.some(isOf(label))) blocks = blocks.toSpliced(placeFor(blocks, type), 0, blockFor(label));
    }
    const hidden = given.content ? after.filter((label) => !before.includes(label) && !blocks.some(isOf(label))) : [];
    if (hidden.length > 0)
      review.warn("values.content", `It has no ${type} block for ${hidden.join(", ")}, which is not drawn.`);
  }
  if (blocks.length === value.length && blocks.every((each, index) => each === value[index])) return record.content;
  return JSON.stringify(value) === text
    ? JSON.stringify(blocks)
    : patchRows(new Source("content", text), [], value, blocks).text;
}

function labelsIn(record: JsonObject, type: string): string[] {
  const { table = "", onlyIf = {}, fallback = "label" } = WORKSPACE_BLOCKS.get(type) ?? {};
  const rows = objectsIn(record[table]).filter((row) => isLike(row, onlyIf));
  return rows.flatMap((row) => stringIn(row.label) ?? stringIn(row[fallback]) ?? []);
}

/** The editor saves an ampersand as HTML. */
export function plain(label: unknown): string | undefined {
  return stringIn(label)?.replaceAll("&amp;", "&");
}

/** After the last block of its kind, else after the last of a kind that stands higher, else first. */
function placeFor(blocks: readonly JsonObject[], type: string): number {
  const kinds = [...WIDTHS.keys()];
  const last = blocks.findLastIndex((block) => block.type === type);
  if (last >= 0) return last + 1;
  if (type === kinds.at(-1)) return blocks.length;
  const higher = ["onboarding", ...kinds.slice(0, kinds.indexOf(type))];
  return blocks.findLastIndex((block) => higher.includes(stringIn(block.type) ?? "")) + 1;
}
