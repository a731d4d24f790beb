import { argumentsOf, entryOf } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { unionOf, UNKNOWN_DOCTYPE } from "../../reference.js";
import { soleText } from "../text.js";
import { listOf, OTHER, type Frame, type Query, type Type, type Value } from "../types.js";
import { infer } from "./expression.js";
import { memberOf } from "./members.js";
import { columnsIn, doctypesIn } from "./queries.js";

export function inferBuilderMethod(type: Type, method: string, call: PyNode, frame: Frame): Value {
  if (type.kind === "query") return inferQueryMethod(type, method, call, frame);
  const name = (): string | undefined => soleText(infer(argumentsOf(call)[0], frame));
  if (type.kind === "table")
    return method === "as_" ? [type] : method === "field" ? memberOf([type], name(), frame) : OTHER;
  return method === "as_" ? [{ kind: "column", column: { key: name(), doctypes: undefined } }] : OTHER;
}

function inferQueryMethod(query: Query, method: string, call: PyNode, frame: Frame): Value {
  const given = argumentsOf(call);
  const [first = UNKNOWN_DOCTYPE] = query.tables;
  if (/^(from_|(\w+_)?join)$/.test(method))
    return [{ ...query, tables: [...query.tables, doctypesIn(infer(given[0], frame))] }];
  if (method === "select") {
    const selected = given.map((each) => () => columnsIn(infer(withoutSplat(each), frame), first, frame));
    return [{ ...query, selected: [...query.selected, ...selected] }];
  }
  if (method !== "run") return [query];
  if (!entryOf(call, "as_dict")) return OTHER;
  return listOf(() => [
    { kind: "row", columns: query.selected.flatMap((each) => each()), doctypes: unionOf(query.tables) },
  ]);
}

export function withoutSplat(argument: PyNode): PyNode | undefined {
  return argument.type === "list_splat" ? argument.children[0] : argument;
}
