import type { App } from "../../bench/bench.js";
import { resolutionOrder } from "../../bench/python/classes.js";
import { nameMeantBy } from "../../bench/spelling.js";
import { LIST_QUERIES } from "../../framework/python-api.js";
import { argumentsIn, keywordsOf, misfitOf, type Misfit } from "../../syntax/python/call-fit.js";
import { parametersInDigest } from "../../syntax/python/digest.js";
import { isBuiltin } from "../../syntax/python/identifiers.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { correctingKeyword, cureForCall, droppingSelf } from "./call-repairs.js";
import { otherDatabaseOrders } from "./database.js";
import { documentMethodSignature } from "./document-calls.js";
import { bindersFor, importedName, pathCalled, rootOf, type PythonFile } from "./python-file.js";
import { isMonkeyPatched, problemsFor } from "./severity.js";
import {
  classOfMethod,
  classOfSelf,
  databaseSignature,
  definitionOf,
  mayBeReplaced,
  memberAt,
  methodSignature,
  signatureOf,
  type Signature,
} from "./signatures.js";

export const callSignature: Rule<PythonFile> = {
  id: "call-signature",
  level: "error",
  description:
    "A call does not fit the function, class or method as this bench defines it: an unknown keyword, a missing " +
    "argument, or too many. The line raises TypeError. It covers `frappe.db`, the keywords of `get_all` and " +
    "`get_list`, methods on `self` and `super()`, and `Document`'s on a loaded or new document. A function under an unknown decorator is not judged.",
  example: {
    file: IN.module,
    wrong: `
      def fare(distance, rate=2):
          return distance * rate

      def night_fare(distance):
          return fare(distance, rates=3)`,
    right: `
      def fare(distance, rate=2):
          return distance * rate

      def night_fare(distance):
          return fare(distance, rate=3)`,
  },

  *check(file) {
    const { app } = file;
    for (const call of file.symbols.calls) {
      const callee = call.field("function");
      const signature = callee && signatureCalled(file, call, callee);
      const misfit = signature && misfitOf(signature.parameters, argumentsIn(call));
      if (!callee || !misfit || isReplaced(file, callee, signature)) continue;
      if (fitsOtherDatabase(file, call) || passesClassAsSelf(call)) continue;
      const keyword = call
        .field("arguments")
        ?.children.find((each) => misfit.name && each.field("name")?.text === misfit.name);
      yield* problemsFor(file, {
        node: keyword ?? callee.field("attribute") ?? callee,
        raises: /\bTypeError\b/,
        subject: moduleOf(app, signature),
        message: `This call of ${callee.text} raises TypeError: ${misfit.clause}.`,
        fix: fixFor(app, signature, misfit),
        repair: keyword ? correctingKeyword(app, signature, keyword) : droppingSelf(call, signature),
        ...cureForCall(file, call, misfit),
      });
    }
  },
};

export function fixFor({ bench }: App, { definition, parameters }: Signature, { kind, name = "" }: Misfit): string {
  const near = kind === "unknown" ? nameMeantBy(name, keywordsOf(parameters), "misspelling") : undefined;
  const listed = parameters.map(
    (each) =>
      `${each.kind.startsWith("*") ? each.kind : ""}${each.name}${each.isRequired || each.kind.startsWith("*") ? "" : "=…"}`,
  );
  const shown = listed.length > MOST_SHOWN ? [...listed.slice(0, MOST_SHOWN), "…"] : listed;
  return `${near ? `Did you mean ${near}? ` : ""}It takes (${shown.join(", ")}): see ${bench.at(definition.node)}.`;
}

const MOST_SHOWN = 10;

export function moduleOf({ bench }: App, { definition: { node } }: Signature): string | undefined {
  return bench.appHolding(node.path)?.moduleNameOf(node.path);
}

function signatureCalled(file: PythonFile, call: PyNode, callee: PyNode): Signature | undefined {
  const { bench } = file.app;
  const [receiver, method = ""] = [callee.field("object"), callee.field("attribute")?.text];
  if (receiver?.text === "self" || receiver?.text === "super()") {
    const isSelf = receiver.text === "self";
    const owner = isSelf ? classOfSelf(file, receiver) : classOfMethod(call.closest("function_definition") ?? call);
    if (!owner) return undefined;
    const own = isSelf ? methodSignature(bench, [owner], method) : undefined;
    return own ?? methodSignature(bench, resolutionOrder(bench, owner).slice(isSelf ? 0 : 1), method);
  }
  const onDocument = receiver && documentMethodSignature(file, call, receiver, method);
  if (onDocument) return onDocument;
  const [path, imported] = [pathCalled(file, call), importedName(file, callee)];
  if (path && (path.startsWith("frappe.db.") || LIST_QUERIES.has(path))) return databaseSignature(bench, path);
  if (imported) {
    const member = memberAt(bench, imported);
    const isOnClass = member.kind === "unknown" && /^[A-Z]/.test(imported.names.at(-2) ?? "");
    if (member.kind !== "present" && !isOnClass) return undefined;
    const listed = member.kind === "present" ? member.parameters : undefined;
    if (listed !== undefined && !misfitOf(parametersInDigest(listed), argumentsIn(call))) return undefined;
  } else if (isBuiltin(rootOf(callee).text) && bindersFor(file, rootOf(callee)).length === 0) return undefined;
  const found = definitionOf(file, callee);
  return found && signatureOf(bench, found);
}

function isReplaced(file: PythonFile, callee: PyNode, signature: Signature): boolean {
  const { name, node } = signature.definition;
  const receiver = callee.field("object");
  const owner = receiver && classOfSelf(file, receiver);
  if (owner && mayBeReplaced(file.app, owner, name)) return true;
  const module = moduleOf(file.app, signature) ?? "";
  const className = node.closest("class_definition")?.field("name")?.text;
  const holders = [className ? `${module}.${className}` : module, ...(receiver?.text === "frappe" ? ["frappe"] : [])];
  return holders.some((holder) => isMonkeyPatched(file.app, holder, name));
}

function fitsOtherDatabase(file: PythonFile, call: PyNode): boolean {
  const { bench } = file.app;
  const path = pathCalled(file, call) ?? "";
  if (!path.startsWith("frappe.db.") || LIST_QUERIES.has(path)) return false;
  return otherDatabaseOrders(bench).some((order) => {
    const signature = methodSignature(bench, order, path.replace("frappe.db.", ""));
    return signature && !misfitOf(signature.parameters, argumentsIn(call));
  });
}

/** A plain class may never be instantiated: after `Tools.sign(Tools, doc)`, `self.check(self, doc)` fits. */
function passesClassAsSelf(call: PyNode): boolean {
  const isPlain = !call.closest("class_definition")?.field("superclasses")?.children.length;
  const receiver = call.field("function")?.field("object");
  return isPlain && receiver?.text === "self" && call.field("arguments")?.children[0]?.text === "self";
}
