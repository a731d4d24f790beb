import type { Node } from "@babel/types";
import { hookValues } from "../../bench/apps/hooks.js";
import { controllerOf } from "../../bench/python/classes.js";
import { resolvePath } from "../../bench/python/names.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { once } from "../../files/once.js";
import { DOCUMENT_CLASS } from "../../framework/events.js";
import { DOCUMENT_MEMBERS } from "../../framework/fieldtypes.js";
import { typeOf } from "../../references/javascript/infer/expressions.js";
import { newScript } from "../../references/javascript/script.js";
import { branchesAround, liveBindings } from "../../syntax/python/branches.js";
import { findBinding, type PyFunction } from "../../syntax/python/outline.js";
import type { ServerCall } from "./server-calls.js";
import { schemaOf } from "./subjects.js";

/** The Python that a call from the browser asks for. */
export interface ServerTarget {
  readonly name: string;
  /** Undefined where it is certainly not there. */
  readonly definition: PyFunction | undefined;
  /** A fault is only a warning where the target is in another app, whose version may differ on the site. */
  readonly level: "error" | "warning";
}

/** Undefined wherever the source leaves a doubt. */
export const serverTargetOf = once((call: ServerCall): ServerTarget | undefined => {
  const { method, doc, form } = call;
  if (doc) return controllerTarget(call, schemaBehind(call, doc));
  if (method.includes(".")) return moduleTarget(call, method);
  const schema = form && schemaBehind(call, form);
  return schema && moduleTarget(call, `${schema.app.moduleNameOf(schema.file("controller"))}.${method}`);
});

/** The one DocType that a form, or a form's document, is certainly of. */
function schemaBehind({ app, source }: ServerCall, node: Node): DocType | undefined {
  const type = typeOf(newScript(app, source), node);
  if (type.kind !== "form" && (type.kind !== "document" || type.origin !== "form")) return undefined;
  const { names, certainty } = type.doctypes;
  return certainty === "exact" && names.length === 1 ? schemaOf(app, names[0]) : undefined;
}

function moduleTarget({ app }: ServerCall, name: string): ServerTarget | undefined {
  if (hookValues(app.bench, "override_whitelisted_methods", name).length > 0) return undefined;
  const resolved = resolvePath(app.bench, name);
  if (resolved.kind !== "function" && resolved.kind !== "missing") return undefined;
  return targetOf(name, resolved.kind === "function" ? resolved : undefined, name.startsWith(`${app.name}.`));
}

function controllerTarget({ app, method }: ServerCall, form: DocType | undefined): ServerTarget | undefined {
  if (!form || findDocType(app.bench, form.name) !== form) return undefined;
  const name = `${form.className}.${method}`;
  const { order, overrides, mixins } = controllerOf(app.bench, form.name);
  if ([...overrides, ...mixins].some(({ node }) => branchesAround(node).length > 0)) return undefined;
  for (const ancestor of order) {
    if (ancestor === DOCUMENT_CLASS) break;
    if (typeof ancestor === "string" || findBinding(ancestor.members, "__getattr__")) return undefined;
    const { candidates, isBound } = liveBindings(ancestor.members, method);
    const [member, other] = candidates;
    if (!member) continue;
    const isCertain = isBound && !other && member.kind === "function";
    return isCertain ? targetOf(name, member, app.holds(member.node.path)) : undefined;
  }
  const isOwn = form.app === app && overrides.every((each) => each.app === app);
  return DOCUMENT_MEMBERS.has(method) ? undefined : targetOf(name, undefined, isOwn);
}

function targetOf(name: string, definition: PyFunction | undefined, isOwn: boolean): ServerTarget {
  return { name, definition, level: isOwn ? "error" : "warning" };
}
