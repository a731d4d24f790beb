import type { Bench } from "../../bench/bench.js";
import { controllerOf, resolutionOrder } from "../../bench/python/classes.js";
import { resolvePath } from "../../bench/python/names.js";
import { once } from "../../files/once.js";
import { DOCUMENT_CLASS } from "../../framework/events.js";
import { DOCUMENT_MAKERS } from "../../framework/python-api.js";
import { argumentsIn, misfitOf } from "../../syntax/python/call-fit.js";
import { entryOf, literalOf } from "../../syntax/python/expressions.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { bindersFor, pathCalled, type PythonFile } from "./python-file.js";
import { methodSignature, type Signature } from "./signatures.js";

/**
 * Of a method of `Document` on a loaded or new document. Undefined where the call fits `Document`'s own,
 * so that a controller and its ancestors are parsed only to confirm a fault.
 */
export function documentMethodSignature(
  file: PythonFile,
  call: PyNode,
  receiver: PyNode,
  method: string,
): Signature | undefined {
  const { bench } = file.app;
  const doctype = doctypeOf(file, receiver);
  const usual = doctype ? methodSignature(bench, documentOrder(bench), method) : undefined;
  if (!doctype || !usual || !misfitOf(usual.parameters, argumentsIn(call))) return undefined;
  return methodSignature(bench, controllerOf(bench, doctype).order, method);
}

/** For a call that makes a document, or a variable that only such a call is assigned to. */
function doctypeOf(file: PythonFile, receiver: PyNode): string | undefined {
  const [binder, other] = bindersFor(file, receiver);
  const maker = !other && binder?.parent?.type === "assignment" ? binder.parent.field("right") : receiver;
  if (!maker || !DOCUMENT_MAKERS.has(pathCalled(file, maker) ?? "")) return undefined;
  const first = argumentOf(maker, 0, "doctype");
  return literalOf(first) ?? literalOf(entryOf(first, "doctype"));
}

const documentOrder = once((bench: Bench) => {
  const found = resolvePath(bench, DOCUMENT_CLASS);
  return found.kind === "class" ? resolutionOrder(bench, found) : [];
});
