import type { Bench } from "../bench/bench.js";
import { controllerOf } from "../bench/classes.js";
import { parentsOf } from "../bench/parents.js";
import { targetOf, type Target, type TargetRequest } from "../bench/target.js";
import type { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import { asFunction, givenCode } from "../syntax/python/code.js";
import { assertIdentifier } from "../syntax/python/identifiers.js";
import { callingIt } from "../syntax/python/rename.js";
import { globalsIn } from "../syntax/python/scope.js";
import { quote } from "../syntax/python/strings.js";
import { classFor } from "./hook/classes.js";
import {
  asSentByForm,
  declarationOf,
  parametersFrom,
  type GivenParameter,
  type Parameter,
} from "./method/parameters.js";
import { addMethod, editPython, ownedDocType, type ClassPlace } from "./shared/controller-file.js";
import { assertFreeMethodName, isDefined } from "./shared/free-names.js";
import { importWhatIsUsed } from "./shared/python-imports.js";
import { addWhitelistedFunction, whitelisted } from "./shared/whitelisted.js";

interface MethodRequest extends TargetRequest {
  readonly name: string;
  readonly code: string;
  readonly level?: "controller" | "module";
  readonly parameters?: readonly (GivenParameter | string)[];
  readonly methods?: readonly string[];
  readonly permission?: string;
  readonly imports?: readonly string[];
}

export function addWhitelistedMethod(bench: Bench, request: MethodRequest): Change {
  const target = targetOf(bench, request);
  const { name, doctype } = target;
  if (name === "*") throw new Refusal('A method belongs to one DocType, and not to "*". Name the DocType.');
  if (doctype?.isChild)
    throw new Refusal(
      `${name} is a child table, which has no form or permissions. Add the method to its parent (${parentsOf(doctype)}).`,
    );
  assertIdentifier(request.name, "name");

  const change = target.change(`whitelisted method ${request.name} for ${name}`);
  const level = request.level ?? (ownedDocType(target) ? "controller" : "module");
  const parameters = parametersFrom(request.parameters ?? [], level);
  (level === "controller" ? addToController : addAtModuleLevel)(change, target, request, parameters);
  if (isReadOnly(request) && writes(request))
    change.warn("Frappe commits nothing after a GET, so what this code writes is lost. Allow POST.");
  return change;
}

function addToController(
  change: Change,
  target: Target,
  request: MethodRequest,
  parameters: readonly Parameter[],
): void {
  const { name, methods, permission, imports } = request;
  const check = permission && `self.check_permission(${quote(permission)})`;
  const body = callingIt(givenCode(request.code), "self", ["doc"]);
  const code = whitelisted({ name, methods, parameters: ["self", ...parameters.map(declarationOf)] }, check, body);
  const place = classOf(change, target);
  editPython(change, target, place.path, (source) => {
    if (isDefined(source, [place.name, name], code)) return source;
    assertFreeMethodName(target, name, "name");
    return importWhatIsUsed(change, target.app, addMethod(source, place.name, code), { code, imports });
  });
  if (!permission && /\.(db_set|db_update|set_value|sql)\(|\bdb\.delete\(|ignore_permissions/.test(body))
    change.warn(
      'Frappe checks only read permission for this call, and the code writes unchecked. Pass permission "write".',
    );

  const args = parameters.map((each) => each.name);
  const plain = `frm.call(${[JSON.stringify(name), ...(args.length > 0 ? [objectOf(args)] : [])].join(", ")})`;
  const call = verbOf(request) ? `frm.call(${optionsOf(request, name, args, "doc: frm.doc")})` : plain;
  change.note(`Call it from the form: const { message } = await ${call};`);
}

function addAtModuleLevel(change: Change, target: Target, request: MethodRequest, given: readonly Parameter[]): void {
  const { permission = isReadOnly(request) ? "read" : "write" } = request;
  const [doctype, right] = [quote(target.name), quote(permission)];
  const used = globalsIn(asFunction(givenCode(request.code)));
  const loads = used.has("doc") || used.has("self");
  const key =
    loads && !target.doctype?.isSingle ? (given.find(({ name }) => name === "docname")?.name ?? "name") : undefined;
  const isImplied = key !== undefined && !given.some(({ name }) => name === key);
  const keyType = target.doctype?.json.autoname === "autoincrement" ? "str | int" : "str";
  const sent = [...(isImplied ? [{ name: key, type: keyType }] : []), ...given].map((each) =>
    asSentByForm(each, target.app.bench.version),
  );

  const check = loads
    ? [
        `doc = ${key ? `frappe.get_doc(${doctype}, ${key})` : `frappe.get_single(${doctype})`}`,
        `doc.check_permission(${right})`,
      ]
    : [`frappe.has_permission(${doctype}, ${right}, throw=True)`];
  const path = addWhitelistedFunction(change, target, {
    ...request,
    parameters: sent.map(({ parameter }) => declarationOf(parameter)),
    prologue: [...check, ...sent.flatMap(({ conversion }) => conversion ?? [])].join("\n"),
  });
  const args = sent.map(({ parameter: { name } }) => (name === key ? `${name}: frm.doc.name` : name));
  change.note(`Call it: const { message } = await frappe.call(${optionsOf(request, path, args)});`);
}

/** The own controller, else the class through which the app reaches another app's DocType. */
function classOf(change: Change, target: Target): ClassPlace {
  const { app, name, doctype } = target;
  if (ownedDocType(target)) return classFor(change, target, "controller");
  if (controllerOf(app.bench, name).overrides.some((each) => each.app === app))
    return classFor(change, target, "override");
  if (app.bench.version >= 16 && !doctype?.isCustom) return classFor(change, target, "extend");
  throw new Refusal(`${app.name} has no class of its own for ${name}. Use level "module", which gets doc too.`);
}

function isReadOnly({ methods = [] }: MethodRequest): boolean {
  return methods.length > 0 && methods.every((method) => method === "GET");
}

function writes({ code }: MethodRequest): boolean {
  return /\.(save|insert|submit|cancel|delete|delete_doc|db_set|set_value)\(/.test(code) && !code.includes("commit");
}

/** The HTTP method that a call must name, where the desk's usual POST is not allowed. */
function verbOf({ methods = [] }: MethodRequest): string | undefined {
  return methods.includes("POST") ? undefined : methods[0];
}

function optionsOf(request: MethodRequest, method: string, args: readonly string[], ...more: string[]): string {
  const verb = verbOf(request);
  return objectOf([
    `method: ${JSON.stringify(method)}`,
    ...more,
    ...(verb ? [`type: "${verb}"`] : []),
    ...(args.length > 0 ? [`args: ${objectOf(args)}`] : []),
  ]);
}

function objectOf(members: readonly string[]): string {
  return `{ ${members.join(", ")} }`;
}
