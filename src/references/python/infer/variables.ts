import { doctypeInFolder } from "../../../bench/schemas/doctypes.js";
import { resolveExpression } from "../../../bench/python/names.js";

import { bindersOf, statementBinding } from "../../../syntax/python/flow.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { itemAt, itemsOf } from "../containers.js";
import { importedPath } from "../imported.js";
import { mapTypes, OTHER, union, UNKNOWN, valueOf, type Frame, type Value } from "../types.js";
import { infer, inferOnce } from "./expression.js";
import { mutated } from "./mutations.js";
import { inferParameter } from "./parameters.js";

/** By convention these hold a request's arguments or a report's filters. */
const NO_DOCUMENTS = /^(filters|kwargs|context)$/;

export function inferName(name: PyNode, frame: Frame): Value {
  const binders = bindersOf(name);
  const global = frame.globals?.[name.text];
  if (binders.length === 0) return global ? valueOf("document", global) : name.text === "frappe" ? OTHER : UNKNOWN;
  const path = importedPath(name);
  if (path !== undefined) return inferImported(name, path, frame);
  const value = union(binders.map((binder) => mutated(inferBinder(binder, frame), binder, name, frame)));
  return mapTypes(value, (type) => {
    if (type.kind !== "unknown") return [type];
    if (NO_DOCUMENTS.test(name.text)) return OTHER;
    const hint = doctypeInFolder(frame.bench, name.text.replace(/_doc$/, ""))?.name;
    return [hint ? { kind: "unknown", hint } : type];
  });
}

function inferBinder(binder: PyNode, frame: Frame): Value {
  return inferOnce(binder, frame, () => {
    const statement = statementBinding(binder);
    switch (statement?.type) {
      case "parameters":
      case "lambda_parameters":
        return inferParameter(binder, statement, frame);
      case "assignment":
      case "named_expression":
        return unpacked(infer(statement, frame), binder, statement);
      case "for_statement":
      case "for_in_clause":
        return unpacked(itemsOf(infer(statement.field("right"), frame)), binder, statement);
      case "as_pattern_target":
        return UNKNOWN;
      default:
        return OTHER;
    }
  });
}

/** The part of a value that goes to one name of a pattern such as `a, (b, c)`. */
function unpacked(value: Value, target: PyNode, statement: PyNode): Value {
  const { parent } = target;
  if (!parent || parent === statement) return value;
  if (parent.children.some(({ type }) => type === "list_splat_pattern") || parent.type === "list_splat_pattern")
    return UNKNOWN;
  return itemAt(unpacked(value, parent, statement), parent.children.indexOf(target));
}

/** Of what other modules hold, only constants are of use. `use` is a name or a chain of attributes. */
export function inferImported(use: PyNode, path: string, frame: Frame): Value {
  if (path.startsWith("frappe.") || !/\.[A-Z][A-Z\d_]*$/.test(path)) return OTHER;
  const resolved = resolveExpression(frame.bench, use);
  return resolved.kind === "variable" ? infer(resolved.value, frame) : UNKNOWN;
}
