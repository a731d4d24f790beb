import { resolveExpression } from "../../../bench/python/names.js";
import { runsOf } from "../../../bench/schemas/unrolling.js";
import { once } from "../../../files/once.js";
import { cite } from "../../../framework/evidence.js";
import { argumentOf } from "../../../syntax/python/outline.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { evaluate, textOf } from "../../../syntax/python/values.js";
import { callsOf, type Patch } from "./patch.js";
import { nameOfCall } from "./reach.js";

/** One run of a call of Frappe's that renames. A name that cannot be read is undefined. */
export interface Rename {
  readonly patch: Patch;
  readonly call: PyNode;
  readonly doctype: string | undefined;
  readonly from: string | undefined;
  readonly to: string | undefined;
}

cite("model/utils/rename_field.py", "def rename_field(doctype, old_fieldname, new_fieldname");
export const fieldRenamesOf = once((patch: Patch): Rename[] =>
  renamesBy(patch, "rename_field", ["doctype", "old_fieldname", "new_fieldname"]),
);

cite("model/rename_doc.py", "def rename_doc");
export const doctypeRenamesOf = once((patch: Patch): Rename[] =>
  renamesBy(patch, "rename_doc", ["doctype", "old", "new"]).filter(({ doctype }) => doctype === "DocType"),
);

/** Whether `rename_field` first looks for the new field and the old column, and gives up without them. */
export function validates({ call }: Rename): boolean {
  return (argumentOf(call, 3, "validate")?.type ?? "true") === "true";
}

function renamesBy(patch: Patch, name: string, parameters: readonly string[]): Rename[] {
  const { bench } = patch.app;
  const named = (wanted: string | undefined): PyNode[] => callsOf(patch).filter((call) => nameOfCall(call) === wanted);
  const isOwn = (callee: PyNode | undefined): boolean => {
    const found = callee?.type === "identifier" ? resolveExpression(bench, callee) : undefined;
    return found?.kind === "function" && bench.appHolding(found.node.path)?.name !== "frappe";
  };
  return named(name)
    .filter((call) => !isOwn(call.field("function")))
    .flatMap((call) =>
      runsOf(bench, call, (definition) => named(definition.field("name")?.text)).map((lookup) => {
        const [doctype, from, to] = parameters.map((keyword, position) => {
          const argument = argumentOf(call, position, keyword);
          return argument && textOf(evaluate(argument, lookup));
        });
        return { patch, call, doctype, from, to };
      }),
    );
}
