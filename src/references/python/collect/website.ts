import { USES, WEBSITE_FIELD_KEYS } from "../../../framework/document-api.js";
import { entryOf } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { classOf } from "../definitions.js";
import { inferSelf } from "../infer/classes.js";
import { doctypesOf } from "../types.js";
import type { Collector } from "./collector.js";

/** The fields that a web page's controller names in its `website`. */
export function collectWebsite(assignment: PyNode, collector: Collector): void {
  const holder =
    assignment.field("left")?.text === "website" && !collector.isInCallee ? classOf(assignment) : undefined;
  if (!holder) return;
  const doctypes = doctypesOf(inferSelf(holder, collector.frame));
  for (const key of WEBSITE_FIELD_KEYS) {
    const name = entryOf(assignment.field("right"), key);
    if (name) collector.fields(collector.infer(name), doctypes, USES.test, "read", assignment);
  }
}
