import type { Node } from "@babel/types";
import { hookValues } from "../../bench/apps/hooks.js";
import type { Bench } from "../../bench/bench.js";
import { controllerOf } from "../../bench/python/classes.js";
import { moduleFile, resolvePath } from "../../bench/python/names.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { unlessRefused } from "../../files/refusal.js";
import { once } from "../../files/source.js";
import { DOCUMENT_CLASS } from "../../framework/events.js";
import { DOCUMENT_MEMBERS } from "../../framework/fieldtypes.js";
import { memberOf } from "../../syntax/javascript/members.js";
import { keyOf, stringOf } from "../../syntax/javascript/parse.js";
import { findBinding, type PyFunction } from "../../syntax/python/outline.js";
import { formBehind, type DeskCall } from "./subjects.js";

/** The Python that a call from the browser asks for. */
interface ServerTarget {
  /** The string that names it. */
  readonly node: Node;
  readonly name: string;
  /** Undefined where it is certainly not there. */
  readonly definition: PyFunction | undefined;
  /** Whether it is, or would be, in the app that calls it. */
  readonly isOwn: boolean;
}

/** Undefined for any other call, wherever the source leaves a doubt, and where all is plainly well. */
export const serverTargetOf = once((subject: DeskCall): ServerTarget | undefined => {
  const { call, callee } = subject;
  const [first] = call.arguments;
  if (!first || !/^(frappe\.x?call|(\w+\.)?(cur_)?frm\.call)$/.test(callee)) return undefined;
  if (first.type === "ObjectExpression" && first.properties.some((member) => keyOf(member) === undefined))
    return undefined;

  const node = optionOf(first, "method") ?? first;
  const method = stringOf(node);
  if (!method || !/^[\w.]+$/.test(method) || optionOf(first, "url") || optionOf(first, "module")) return undefined;

  const [doc, form] = [optionOf(first, "doc"), subject.form?.schema];
  if (doc) return controllerTarget(subject, node, schemaOfDoc(subject, doc), method);
  if (callee.endsWith("frm.call") && node === first) return controllerTarget(subject, node, form, method);
  if (method.includes(".")) return moduleTarget(subject, node, method);
  return form && moduleTarget(subject, node, `${form.app.moduleNameOf(form.file("controller"))}.${method}`);
});

function schemaOfDoc(subject: DeskCall, doc: Node): DocType | undefined {
  return doc.type === "MemberExpression" && keyOf(doc) === "doc" ? formBehind(subject, doc.object)?.schema : undefined;
}

function optionOf(options: Node, name: string): Node | undefined {
  const member = options.type === "ObjectExpression" ? memberOf(options, name) : undefined;
  return member?.type === "ObjectProperty" ? member.value : member;
}

function moduleTarget({ app }: DeskCall, node: Node, name: string): ServerTarget | undefined {
  if (hookValues(app.bench, "override_whitelisted_methods", name).length > 0) return undefined;
  const isOwn = name.startsWith(`${app.name}.`);
  if (!isOwn && isPlainlyWhitelisted(app.bench, name)) return undefined;
  const resolved = resolvePath(app.bench, name);
  if (resolved.kind !== "function" && resolved.kind !== "missing") return undefined;
  const definition = resolved.kind === "function" ? resolved : undefined;
  return { node, name, definition, isOwn };
}

/** Nearly every call is to such a function, and then a module of ERPNext's need not be parsed. */
function isPlainlyWhitelisted(bench: Bench, path: string): boolean {
  const dot = path.lastIndexOf(".");
  const file = moduleFile(bench, path.slice(0, dot));
  const text = (file && unlessRefused(() => bench.files.open(file).text)) ?? "";
  const [above = "", ...below] = text.split(`\ndef ${path.slice(dot + 1)}(`);
  // Between triple quotes it is code that someone has put aside.
  const isQuoted = above.split(/"""|'''/).length % 2 === 0;
  return below.length === 1 && above.startsWith("@frappe.whitelist(", above.lastIndexOf("\n") + 1) && !isQuoted;
}

function controllerTarget(
  { app }: DeskCall,
  node: Node,
  form: DocType | undefined,
  method: string,
): ServerTarget | undefined {
  if (!form || findDocType(app.bench, form.name) !== form) return undefined;
  const name = `${form.className}.${method}`;
  for (const ancestor of controllerOf(app.bench, form.name).order) {
    if (ancestor === DOCUMENT_CLASS) break;
    if (typeof ancestor === "string" || findBinding(ancestor.members, "__getattr__")) return undefined;
    const member = findBinding(ancestor.members, method);
    if (member)
      return member.kind === "function"
        ? { node, name, definition: member, isOwn: app.holds(member.node.path) }
        : undefined;
  }
  return DOCUMENT_MEMBERS.has(method) ? undefined : { node, name, definition: undefined, isOwn: form.app === app };
}
