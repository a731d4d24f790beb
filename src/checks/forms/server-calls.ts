import type { CallExpression, Node, ObjectExpression } from "@babel/types";
import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import { METHOD_ADDRESS, OPEN_MAPPED_DOC, PATH_KEYS, PATH_TAKERS } from "../../framework/server-calls.js";
import { bindingOf, constantOf, usesOf } from "../../syntax/javascript/bindings.js";
import { memberOf } from "../../syntax/javascript/members.js";
import { partialText } from "../../syntax/javascript/outcomes.js";
import { allNodesIn, dottedName, keyOf, parentOf, stringOf } from "../../syntax/javascript/parse.js";
import { deskCallsIn, isVersionTested, type DeskCall } from "./subjects.js";

/** A place where a script names Python for the server to run. */
export interface ServerCall {
  readonly app: App;
  readonly source: Source;
  /** The string that names it. */
  readonly node: Node;
  readonly method: string;
  /** `request` is `frappe.call` and its like, which give arguments by name. With `path` they are not looked at. */
  readonly kind: "request" | "mapper" | "path";
  /** The document or form whose controller has the method. */
  readonly doc?: Node;
  /** The form in whose DocType's module a bare name is sought. */
  readonly form?: Node;
  readonly args?: Node;
}

type Named = Omit<ServerCall, "app" | "source">;

const REQUEST = /^(frappe\.x?call|(\w+\.)?(cur_)?frm\.call)$/;
const MAY_NAME_PATH = new RegExp([...PATH_KEYS, ...PATH_TAKERS, OPEN_MAPPED_DOC, "/api/method/"].join("|"));

export function serverCallsIn(app: App, source: Source): ServerCall[] {
  const paths = MAY_NAME_PATH.test(source.text) ? allNodesIn(source).flatMap(pathIn) : [];
  return [...deskCallsIn(app, source).flatMap(requestIn), ...paths.filter(({ method }) => method.includes("."))]
    .filter(({ node, method }) => /^[\w.]+$/.test(method) && !isVersionTested(source, node))
    .map((named) => ({ ...named, app, source }));
}

/** An object literal all of whose keys are known: written here, or given by a name that is used for nothing else. */
export function closedObject(given: Node | undefined): ObjectExpression | undefined {
  const binding = given?.type === "Identifier" ? bindingOf(given) : undefined;
  const declarator = binding && new Set(usesOf(binding)).size === 1 ? parentOf(binding) : undefined;
  const object = declarator?.type === "VariableDeclarator" ? declarator.init : given;
  const isClosed = object?.type === "ObjectExpression" && object.properties.every((each) => keyOf(each) !== undefined);
  return isClosed ? object : undefined;
}

function requestIn({ call, callee }: DeskCall): Named[] {
  const [first, second] = call.arguments;
  if (!first || !REQUEST.test(callee)) return [];
  const form = callee.endsWith("frm.call") && "object" in call.callee ? call.callee.object : undefined;
  const options = closedObject(first);
  if (!options) return named(first, { kind: "request", doc: form, args: second });
  if (optionOf(options, "url") || optionOf(options, "module")) return [];
  const [method, doc, args] = ["method", "doc", "args"].map((key) => optionOf(options, key));
  return named(method, { kind: "request", doc, form, args });
}

function pathIn(node: Node): Named[] {
  if (node.type === "CallExpression") return pathGivenTo(node);
  if (node.type === "ObjectProperty")
    return PATH_KEYS.includes(keyOf(node) ?? "") ? named(node.value, { kind: "path" }) : [];
  if (node.type !== "StringLiteral" && node.type !== "TemplateLiteral") return [];
  const [, method, end] = METHOD_ADDRESS.exec(partialText(node)) ?? [];
  const sum = parentOf(node);
  // After other text it may be another site's address, and before some it may be half of a path.
  const isPart = sum?.type === "BinaryExpression" && (sum.left !== node || !end);
  return method && !isPart ? [{ node, method, kind: "path" }] : [];
}

function pathGivenTo({ callee, arguments: [first] }: CallExpression): Named[] {
  const isMapper = dottedName(callee) === OPEN_MAPPED_DOC;
  if (!isMapper && !PATH_TAKERS.includes(keyOf(callee) ?? "")) return [];
  const options = closedObject(first);
  return named(options ? optionOf(options, "method") : first, { kind: isMapper ? "mapper" : "path" });
}

function named(given: Node | undefined, rest: Omit<Named, "node" | "method">): Named[] {
  const node = given && constantOf(given);
  const method = stringOf(node);
  return node && method ? [{ ...rest, node, method }] : [];
}

function optionOf(options: ObjectExpression, name: string): Node | undefined {
  const member = memberOf(options, name);
  return member?.type === "ObjectProperty" ? member.value : member;
}
