import type { App } from "../../bench/bench.js";
import { didYouMean } from "../../bench/spelling.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { cite } from "../../framework/evidence.js";
import { literalOf } from "../../syntax/python/literal.js";
import { quote } from "../../syntax/python/strings.js";
import { isReadOnly, type MethodRequest } from "./request.js";

cite("permissions.py", "AUTOMATIC_ROLES");
const BUILT_IN_ROLES = ["Administrator", "System Manager", "All", "Guest"];

/** Refuses a request that leaves open who may call the method, or that contradicts itself. */
export function checkAccess(change: Change, app: App, request: MethodRequest): void {
  const { doctype, code, level, permission, roles = [], allow_guest } = request;
  if (allow_guest && roles.length > 0) throw new Refusal('A guest has no roles. Pass "allow_guest" or "roles".');
  if (allow_guest && level === "controller")
    throw new Refusal('Frappe lets no guest call a controller\'s method. Use level "module".');
  if (!doctype && permission && permission !== "none")
    throw new Refusal(`"${permission}" is a right on a DocType. Pass "doctype" too, or "roles" instead.`);
  if (!doctype && code !== undefined && !permission && !allow_guest && roles.length === 0)
    throw new Refusal(
      'Say who may call it: "roles", a "doctype" whose rights count, "allow_guest", or permission "none" for anyone who is logged in, portal users included.',
    );
  if (allow_guest) change.warn("Anyone on the internet can call this. Trust no argument, and consider @rate_limit.");
  for (const role of roles) change.warn(...unknownRole(app, role));
}

const rolesAt = digestOf(({ text }): string[] => text.match(/(?<="role(?:_name)?":\s{0,4}")[^"]+/g) ?? []);

function unknownRole({ bench }: App, role: string): string[] {
  const known = new Set(BUILT_IN_ROLES);
  for (const app of bench.apps.toReversed())
    for (const path of app.allFiles.filter((each) => each.endsWith(".json"))) {
      if (known.has(role)) return [];
      for (const name of unlessRefused(() => rolesAt(bench.files, path)) ?? []) known.add(name);
    }
  return known.has(role)
    ? []
    : [`No app here ships the role "${role}". Unless the site has it, it lets nobody in.${didYouMean(role, known)}`];
}

/** The right that a function of a module checks on its DocType. Roles and guests stand in for the default. */
export function rightToCheck(request: MethodRequest): string | undefined {
  const { permission, roles, allow_guest } = request;
  if (permission) return permission === "none" ? undefined : permission;
  return allow_guest || roles?.length ? undefined : isReadOnly(request) ? "read" : "write";
}

cite("__init__.py", "def only_for");
export function roleCheck({ roles = [] }: MethodRequest): string[] {
  return roles.length > 0 ? [`frappe.only_for(${literalOf(roles.length > 1 ? roles : (roles[0] ?? "")).inline})`] : [];
}

export function doctypeCheck({ name }: Target, right: string | undefined): string[] {
  return right ? [`frappe.has_permission(${quote(name)}, ${quote(right)}, throw=True)`] : [];
}

/** Frappe itself checks that the caller may read the document. */
export function controllerChecks(request: MethodRequest): string[] {
  const right = request.permission && rightToCheck(request);
  return [...roleCheck(request), ...(right ? [`self.check_permission(${quote(right)})`] : [])];
}
