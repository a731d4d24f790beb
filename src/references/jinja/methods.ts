import { DOCUMENT_METHODS, META_METHODS, useOf } from "../../framework/document-api.js";
import type { Arguments, Expression, Name } from "../../syntax/jinja/tree.js";
import type { Recorder } from "./recorder.js";
import { UNKNOWN, type Type } from "./types.js";

/** Records the fields that a method's first argument names, and gives the type of its result. */
export function callMethod(recorder: Recorder, object: Type, method: string, call: Arguments): Type {
  const signature = (object.kind === "meta" ? META_METHODS : DOCUMENT_METHODS).get(method);
  if (!signature || object.kind === "global") return UNKNOWN;
  const { parameters, result, access, expects, onUnknownField } = signature;
  const use = useOf(method, expects, onUnknownField);
  const [first, second] = call.positional;
  if (access !== "read") {
    // A template sets a value to print it, and saves nothing.
    const kept = { ...use, failure: "harmless" } as const;
    if (object.kind === "document")
      for (const name of namesIn(first)) recorder.field(name, object.doctypes, kept, "write");
    return UNKNOWN;
  }
  if (result === "same" || result === "dict") return object;
  const isOfRow = parameters[1]?.role === "holder" && (second !== undefined || call.keywords.size > 0);
  if (parameters[0]?.role !== "fields" || first?.kind !== "string" || isOfRow) return UNKNOWN;
  const hasDefault = method === "get" && (second !== undefined || call.keywords.has("default"));
  const reader = hasDefault || method === "has_field" ? recorder.guarded : recorder;
  if (object.kind === "meta") reader.field(first, object.doctypes, use);
  const type = reader.attribute(object, first, use);
  return method === "get" ? type : UNKNOWN;
}

/** As in `set("a", 1)` and `update({"a": 1})`. */
function namesIn(argument: Expression | undefined): Name[] {
  const keys = argument?.kind === "dict" ? argument.entries.map(([key]) => key) : [argument];
  return keys.flatMap((key) => (key?.kind === "string" ? [key] : []));
}
