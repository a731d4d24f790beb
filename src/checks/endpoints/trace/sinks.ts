import { INTERPRETING, LOADING, WRITING, WRITING_METHODS, type Writing } from "../../../framework/unsafe-calls.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import type { Scope } from "./scope.js";
import type { Given } from "./strings.js";
import { inputsIn, textIn, UNKNOWN, type Document, type Value } from "./values.js";

/** Frappe takes a template of one line that ends so for the path of a file. */
const TEMPLATE_FILE = /^.*\.(html|css|scss|py|md|json|js|xml|txt)$/;

/** Notes a call that runs text, or that loads or writes a document. Undefined for any other. */
export function sinkCall(path: string, call: PyNode, given: Given, scope: Scope): Value | undefined {
  const { trace, callers } = scope;
  const at = (position: number, name: string): Value => given.named.get(name) ?? given.positional[position] ?? UNKNOWN;
  const [interpreting, writing] = [INTERPRETING.get(path), WRITING.get(path)];
  if (!interpreting && !writing && !LOADING.has(path)) return undefined;
  if (interpreting) {
    const { interpreter: kind, parameter, onlyWith } = interpreting;
    const text = at(0, parameter);
    const isFile = kind === "template" && (TEMPLATE_FILE.test(text.written ?? "") || given.named.has("is_path"));
    const isRun = !isFile && (!onlyWith || given.named.get(onlyWith)?.truth === true);
    const inputs = isRun ? trace.unvalidated(textIn(text)) : [];
    const doctype = kind === "sql" ? /`tab([^`]+)`/.exec(text.written ?? "")?.[1] : undefined;
    if (inputs.length > 0) trace.sinks.push({ kind, call, callers, inputs, doctype });
    if (kind !== "sql") return UNKNOWN;
    trace.noteUser(given.all);
    return { foundBy: inputsIn(at(1, "values")) };
  }
  const [doctype, name] = [at(0, writing?.parameters[0] ?? "doctype"), at(1, writing?.parameters[1] ?? "name")];
  const namedBy = name.entries ? inputsIn(name) : (name.sent ?? []);
  const document = {
    doctype: textIn(doctype).length > 0 ? undefined : doctype.written,
    namedBy,
    ignoresPermissions: false,
  };
  trace.noteUser([name]);
  if (!writing) {
    trace.validate(inputsIn(doctype, name));
    return { document };
  }
  if (writing.checks && !isIgnoring(given)) trace.mayBeGuarded = true;
  else noteWrite(document, writing, call, scope);
  return UNKNOWN;
}

/** Notes a method that writes its document. Gives whether it is one. */
export function sinkMethod(
  document: Document | undefined,
  method: string,
  call: PyNode,
  given: Given,
  scope: Scope,
): boolean {
  const writing = WRITING_METHODS.get(method);
  if (!writing) return false;
  // `save` and `insert` leave the flag on the document.
  if (document && isIgnoring(given)) document.ignoresPermissions = true;
  if (writing.checks && !isIgnoring(given) && !document?.ignoresPermissions) scope.trace.mayBeGuarded = true;
  else if (document && method !== "insert") noteWrite(document, writing, call, scope);
  return true;
}

function noteWrite({ doctype, namedBy: inputs }: Document, writing: Writing, call: PyNode, scope: Scope): void {
  const { permission, checks: runsController } = writing;
  if (inputs.length > 0)
    scope.trace.sinks.push({
      kind: "write",
      call,
      callers: scope.callers,
      inputs,
      doctype,
      permission,
      runsController,
    });
}

function isIgnoring({ named }: Given): boolean {
  return named.get("ignore_permissions")?.truth === true;
}
