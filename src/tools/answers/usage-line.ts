import { findNodeAtOffset, getNodePath } from "jsonc-parser";
import type { Bench } from "../../bench/bench.js";
import { isSiteApp } from "../../bench/site/site-app.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Usage } from "../../references/usages/index.js";
import { isObject, jsonTree, jsonValue, stringIn, type JsonObject } from "../../syntax/json/parse.js";

const LONGEST_EXCERPT = 100;

/** The mentions on one line: where they are, and the code or the setting that they are in. */
export function usageLine(bench: Bench, usages: readonly Usage[]): string {
  const [first] = usages;
  if (!first) return "";
  const { source, offset } = first;
  const setting = source.path.endsWith(".json") ? unlessRefused(() => settingAt(first)) : undefined;
  if (isSiteApp(bench.appHolding(source.path))) {
    const isScript = /^\s*"script":/.test(source.text.slice(source.lineStart(offset), offset));
    return `${bench.at(source)} ${(!isScript && setting) || [...new Set(usages.map(storedLineAt))].join("; ")}`;
  }
  const columns = usages.map((each) => source.columnAt(each.offset)).join(", ");
  return `${bench.at(source.placeAt(offset))} ${setting ?? excerptAt(first)} [col ${columns}]`;
}

/** A site's record is no file, so a mention is placed by its key, and by its line in the text there. */
function storedLineAt(usage: Usage): string {
  const { source, offset } = usage;
  const node = findNodeAtOffset(jsonTree(source), offset);
  const text = stringIn(node?.value);
  const head = node && unlessRefused(() => jsonValue(source.withText(`${source.text.slice(node.offset, offset)}"`)));
  if (!node || text === undefined || typeof head !== "string") return excerptAt(usage);
  const stored = source.withText(text);
  const key = getNodePath(node).findLast((step) => typeof step === "string") ?? "";
  const line = text.includes("\n") ? `, line ${stored.lineAt(head.length)}` : "";
  return `${key}${line}: ${excerptAt({ source: stored, offset: head.length })}`;
}

function excerptAt({ source, offset }: Pick<Usage, "source" | "offset">): string {
  const lineEnd = source.lineEnd(offset);
  const codeStart = source.lineStart(offset) + source.indentAt(offset).length;
  const start = Math.max(codeStart, Math.min(offset - LONGEST_EXCERPT / 2, lineEnd - LONGEST_EXCERPT));
  const end = Math.min(lineEnd, start + LONGEST_EXCERPT);
  return `${start > codeStart ? "…" : ""}${source.text.slice(start, end).trim()}${end < lineEnd ? "…" : ""}`;
}

/** A line of a schema says little by itself: `Sales Order.taxes depends_on: customer` says whose it is. */
function settingAt({ source, offset }: Usage): string | undefined {
  const node = findNodeAtOffset(jsonTree(source), offset);
  const value = stringIn(node?.value);
  if (!node || value === undefined || value.length > LONGEST_EXCERPT) return undefined;
  const path = getNodePath(node);
  const holders: JsonObject[] = [];
  path.reduce<unknown>((holder, step) => {
    if (isObject(holder)) holders.push(holder);
    return isObject(holder) ? holder[step] : Array.isArray(holder) ? holder[Number(step)] : undefined;
  }, jsonValue(source));
  const [record, row] = [holders[0], holders.at(-1)];
  const key = String(path.findLast((step) => typeof step === "string"));
  const text = value.replace(/\s+/g, " ");
  if (!record || !row) return undefined;
  if (key === "field_name" && row.property)
    return `Property Setter of ${stringIn(row.property) ?? ""}: ${JSON.stringify(row.value)}`;
  const doctype =
    stringIn(row.dt) ??
    (row.property ? stringIn(row.doc_type) : undefined) ??
    (record.fields ? stringIn(record.name) : undefined);
  if (doctype === undefined) return undefined;
  if (path[0] === "links") return `dashboard link of ${doctype}, ${key}: ${text}`;
  const holder = [doctype, stringIn(row.fieldname ?? row.field_name)].filter(Boolean).join(".");
  return `${holder} ${(key === "value" && stringIn(row.property)) || key}: ${text}`;
}
