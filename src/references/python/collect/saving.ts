import { findEvent } from "../../../framework/events.js";
import { cite } from "../../../framework/evidence.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import type { OptionReference } from "../../reference.js";

cite("model/document.py", 'if self._action != "cancel"');
/** What becomes of a value that is assigned to a document's field, by what its function does with the document next. */
export function fateOfAssignment(target: PyNode): OptionReference["access"] {
  const [definition, holder] = [target.closest("function_definition"), target.field("object")?.text];
  const methods = (definition?.findAll("call") ?? []).flatMap((call) => {
    const callee = call.field("function");
    return call.start > target.end && callee?.field("object")?.text === holder
      ? [callee?.field("attribute")?.text]
      : [];
  });
  const calls = (...names: readonly string[]): boolean => names.some((name) => methods.includes(name));
  if (calls("save", "insert", "submit")) return "write";
  if (calls("db_update", "db_update_all", "db_insert")) return "store";
  const name = definition?.field("name")?.text ?? "";
  const isLate = name === "before_cancel" || findEvent(name)?.afterWrite === true;
  return isLate && holder === definition?.field("parameters")?.children[0]?.text ? "hold" : "write";
}
