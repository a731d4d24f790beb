import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { givenCode } from "../../syntax/python/code.js";
import { needsValueOf } from "../../syntax/python/rename.js";
import { quote } from "../../syntax/python/strings.js";
import { namedModule } from "../shared/packages.js";
import { addWhitelistedFunction, type Subject } from "../shared/whitelisted.js";
import { doctypeCheck, rightToCheck, roleCheck } from "./access.js";
import { functionCalls } from "./calls.js";
import { asSentByForm, declarationOf, parametersFrom } from "./parameters.js";
import type { NewMethod } from "./request.js";

export function addAtModuleLevel(change: Change, subject: Subject, request: NewMethod): void {
  const { app } = subject;
  const target = "name" in subject ? subject : undefined;
  const doctype = target?.doctype;
  const { methods } = request;
  const right = rightToCheck(request);
  const given = parametersFrom(request.parameters ?? [], "module", request.code);
  const has = (name: string): boolean => given.some((each) => each.name === name);
  const code = givenCode(request.code);
  const usesName = !has("name") && !has("docname") && needsValueOf(code, "name");
  const usesDocument = needsValueOf(code, "doc") || needsValueOf(code, "self");
  if (usesDocument && !target) throw new Refusal('The code uses doc, which nothing loads. Pass "doctype".');
  const loads =
    target !== undefined && ((doctype?.isChild === true && right !== undefined) || usesName || usesDocument);
  const key = loads && !doctype?.isSingle ? (has("docname") ? "docname" : "name") : undefined;
  const keyType = doctype?.json.autoname === "autoincrement" ? "str | int" : "str";
  const sent = [...(key && !has(key) ? [{ name: key, type: keyType }] : []), ...given].map((each) =>
    asSentByForm(each, app.bench.version),
  );

  if (key && !right && !request.roles?.length)
    change.warn(`Nothing checks who may see this ${target?.name ?? ""}: a caller can name any of them.`);
  const check = [
    ...roleCheck(request),
    ...(loads ? checkedDocument(target, key, right) : target ? doctypeCheck(target, right) : []),
  ];
  const method = addWhitelistedFunction(change, subject, {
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
function checkedDocument({ name, doctype }: Target, key: string | undefined, permission: string | undefined): string[] {
  const load = `doc = ${key ? `frappe.get_doc(${quote(name)}, ${key})` : `frappe.get_single(${quote(name)})`}`;
  if (!permission) return [load];
  const right = quote(permission);
  return [
    load,
    doctype?.isChild
      ? `frappe.get_doc(doc.parenttype, doc.parent).check_permission(${right})`
      : `doc.check_permission(${right})`,
  ];
}
