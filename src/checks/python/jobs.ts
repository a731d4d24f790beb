import { controllerOf, resolutionOrder, type Ancestor } from "../../bench/python/classes.js";
import { valueOf } from "../../bench/python/values.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { textOf } from "../../syntax/python/values.js";
import type { PythonFile } from "./python-file.js";
import { classOfSelf } from "./signatures.js";

/** The text of an argument, where that is certain. */
export function textAt({ app }: PythonFile, node: PyNode | undefined): string | undefined {
  const isWritten = node && /^(string|concatenated_string|identifier|binary_operator)$/.test(node.type);
  const isParameter = node?.closest("function_definition")?.field("parameters")?.findAll("identifier");
  return isWritten && !isParameter?.some(({ text }) => text === node.text)
    ? textOf(valueOf(app.bench, node))
    : undefined;
}

/** The method that a call of `enqueue_doc` names, and the classes that it is looked for in. */
export function enqueuedMethod(
  file: PythonFile,
  call: PyNode,
): { node: PyNode; name: string; order: readonly Ancestor[] } | undefined {
  const { bench } = file.app;
  const [doctype, node] = [argumentOf(call, 0, "doctype"), argumentOf(call, 2, "method")];
  const [doctypeName, name] = [textAt(file, doctype), textAt(file, node)];
  const self = doctype?.field("attribute")?.text === "doctype" ? doctype.field("object") : undefined;
  const owner = self && classOfSelf(file, self);
  const order = doctypeName ? controllerOf(bench, doctypeName).order : owner && resolutionOrder(bench, owner);
  return node && name && order ? { node, name, order } : undefined;
}
