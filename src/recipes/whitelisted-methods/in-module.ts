import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { givenCode } from "../../syntax/python/code.js";
import { needsValueOf } from "../../syntax/python/rename.js";
import { quote } from "../../syntax/python/strings.js";
import { namedModule } from "../shared/packages.js";
import { addWhitelistedFunction } from "../shared/whitelisted.js";
import { functionCalls } from "./calls.js";
import { asSentByForm, declarationOf, parametersFrom } from "./parameters.js";
import { isReadOnly, type MethodRequest } from "./request.js";

export function addAtModuleLevel(change: Change, target: Target, request: MethodRequest): void {
  const { app, doctype } = target;
  const { methods, permission = isReadOnly(request) ? "read" : "write" } = request;
  const given = parametersFrom(request.parameters ?? [], "module");
  const has = (name: string): boolean => given.some((each) => each.name === name);
  const code = givenCode(request.code);
  const usesName = !has("name") && !has("docname") && needsValueOf(code, "name");
  const loads = doctype?.isChild === true || usesName || needsValueOf(code, "doc") || needsValueOf(code, "self");
  const key = loads && !doctype?.isSingle ? (has("docname") ? "docname" : "name") : undefined;
  const keyType = doctype?.json.autoname === "autoincrement" ? "str | int" : "str";
  const sent = [...(key && !has(key) ? [{ name: key, type: keyType }] : []), ...given].map((each) =>
    asSentByForm(each, app.bench.version),
  );

  const check = loads
    ? checkedDocument(target, key, permission)
    : [`frappe.has_permission(${quote(target.name)}, ${quote(permission)}, throw=True)`];
  const method = addWhitelistedFunction(change, target, {
    ...request,
    path: request.module === undefined ? undefined : namedModule(app, request.module),
    parameters: sent.map(({ parameter }) => declarationOf(parameter)),
    prologue: [...check, ...sent.flatMap(({ conversion }) => conversion ?? [])].join("\n"),
  });
  const parameters = sent.map(({ parameter }) => parameter.name);
  const values = new Map(key ? [[key, doctype?.isChild ? "cdn" : "frm.doc.name"]] : []);
  change.note(...functionCalls({ method, methods, parameters }, values));
}

/** Loads `doc` by the parameter `key`, which a Single lacks. A row has the permissions of its parent. */
function checkedDocument({ name, doctype }: Target, key: string | undefined, permission: string): string[] {
  const right = quote(permission);
  return [
    `doc = ${key ? `frappe.get_doc(${quote(name)}, ${key})` : `frappe.get_single(${quote(name)})`}`,
    doctype?.isChild
      ? `frappe.get_doc(doc.parenttype, doc.parent).check_permission(${right})`
      : `doc.check_permission(${right})`,
  ];
}
