import { TEMPLATE_METHODS } from "../../framework/jinja.js";
import type { Arguments, Name } from "../../syntax/jinja/tree.js";
import type { Recorder } from "./recorder.js";
import { UNKNOWN, type Type } from "./types.js";

/** Records the fields that a method's arguments name, and gives the type of its result. */
export function callMethod(recorder: Recorder, object: Type, method: string, call: Arguments): Type {
  if (method === "as_dict" || method === "copy") return object;
  const set = TEMPLATE_METHODS.document.get("set");
  if (object.kind === "document" && set) {
    for (const name of namesWritten(method, call)) recorder.field(name, object.doctypes, set, "write");
  }
  const [name, fallback] = call.positional;
  const use = TEMPLATE_METHODS[object.kind === "meta" ? "meta" : "document"].get(method);
  if (!use || use === set || name?.kind !== "string") return UNKNOWN;
  const hasDefault = method === "get" && (fallback !== undefined || call.keywords.has("default"));
  const reader = hasDefault || method === "has_field" ? recorder.guarded : recorder;
  if (object.kind === "meta") reader.field(name, object.doctypes, use);
  const type = object.kind === "global" ? UNKNOWN : reader.attribute(object, name, use);
  return method === "get" ? type : UNKNOWN;
}

/** By `set("a", 1)` and `update({"a": 1})`. */
function namesWritten(method: string, { positional: [first] }: Arguments): Name[] {
  if (method === "set") return first?.kind === "string" ? [first] : [];
  if (method !== "update" || first?.kind !== "dict") return [];
  return first.entries.flatMap(([key]) => (key.kind === "string" ? [key] : []));
}
