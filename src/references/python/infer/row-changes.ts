import { once } from "../../../files/once.js";
import { argumentsOf } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { wholeTexts } from "../text.js";
import { only, type Frame, type Row, type Value } from "../types.js";
import { infer } from "./expression.js";

/** `holder[key] = …`, `setattr(holder, key, …)`, `holder.setdefault(key, …)` or `holder.update(entries)`. */
interface Change {
  readonly holder: PyNode | undefined;
  readonly key?: PyNode;
  readonly entries?: PyNode;
}

/** Whether the file of a node may put a key on a query's rows through another variable, as an earlier loop does. */
export function mayBeGivenKey(rows: readonly Row[], name: string, at: PyNode, frame: Frame): boolean {
  const firstKeys = rows.map(({ columns }) => columns[0]?.key);
  const tables = rows.flatMap(({ doctypes }) => doctypes.names);
  const isAlike = ({ columns, doctypes }: Row): boolean =>
    firstKeys.includes(columns[0]?.key) && doctypes.names.every((each) => tables.includes(each));
  return changesIn(at.closest("module") ?? at).some((change) => {
    const keys = keysOf(change, frame);
    const texts = keys.flatMap(wholeTexts);
    const isNamed = texts.some(({ text }) => text === name);
    if (!isNamed && keys.every((key) => key.length > 0 && wholeTexts(key).length === key.length)) return false;
    const holder = infer(change.holder, frame);
    return only(holder, "row").some(isAlike) || (isNamed && only(holder, "unknown").length > 0);
  });
}

function keysOf({ key, entries }: Change, frame: Frame): Value[] {
  if (!entries) return [infer(key, frame)];
  return infer(entries, frame).flatMap((type) => (type.kind === "dict" ? type.entries.map((each) => each.key) : [[]]));
}

const changesIn = once((module: PyNode): Change[] => [
  ...module.findAll("assignment").flatMap((assignment): Change[] => {
    const left = assignment.field("left");
    return left?.type === "subscript" ? [{ holder: left.field("value"), key: left.field("subscript") }] : [];
  }),
  ...module.findAll("call").flatMap((call): Change[] => {
    const [callee, [first, second]] = [call.field("function"), argumentsOf(call)];
    const [holder, method] = [callee?.field("object"), callee?.field("attribute")?.text];
    if (callee?.text === "setattr") return [{ holder: first, key: second }];
    if (method === "setdefault") return [{ holder, key: first }];
    return method === "update" && first ? [{ holder, entries: first }] : [];
  }),
]);
