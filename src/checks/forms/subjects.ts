import type { CallExpression, Node } from "@babel/types";
import type { App } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { definitionsOf } from "../../bench/schemas/doctypes.js";
import { registrationsIn, type Handler, type Registration } from "../../bench/scripts/form-scripts.js";
import { scriptsOf, type Script } from "../../bench/scripts/joined.js";
import { loadsOf, type Load } from "../../bench/scripts/loads.js";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { SCRIPT_HOOKS } from "../../framework/layout.js";
import { bindingOf, constantOf, isFunction } from "../../syntax/javascript/bindings.js";
import { branchesIn, holds } from "../../syntax/javascript/conditions.js";
import { allNodesIn, dottedName, endOf, nodesOf, parentOf, startOf } from "../../syntax/javascript/parse.js";
import { branchesAround } from "../../syntax/python/branches.js";

interface InFile {
  readonly app: App;
  readonly source: Source;
}

/** A call of `frappe.ui.form.on`, and the DocType that it names, if that can be seen. */
export interface Block extends InFile, Registration {
  readonly schema: DocType | undefined;
}

/** A call of one of the desk's functions. */
export interface DeskCall extends InFile {
  readonly call: CallExpression;
  /** As written, but with `frm` for a handler's first parameter, whatever its name. */
  readonly callee: string;
  /** The form that the call is made on. */
  readonly form: HandlersForm | undefined;
}

/** The form that a handler is given. */
interface HandlersForm {
  readonly handler: Handler;
  /** Undefined where it cannot be seen, and in a child's handler, which may run in any of its parents. */
  readonly schema: DocType | undefined;
}

/** A script in one of the texts that Frappe joins. */
export interface JoinedScript extends InFile, Load {}

const DESK_CALLS = /\.(x?call|require|render_template|set_value|add_custom_button)\(/;
const SITE_TEST = /\bboot\??\.versions\b|\binstalled_apps\b/;

export function blocksIn(app: App, source: Source): Block[] {
  return registrationsIn(source).map((registration) => ({
    ...registration,
    app,
    source,
    schema: schemaOf(app, registration.doctype),
  }));
}

export function deskCallsIn(app: App, source: Source): DeskCall[] {
  if (!DESK_CALLS.test(source.text)) return [];
  return allNodesIn(source).flatMap((call) => {
    if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return [];
    const written = dottedName(call.callee) ?? "";
    if (!DESK_CALLS.test(`${written}(`)) return [];
    const form = formBehind({ app, source }, call.callee.object);
    return [{ app, source, call, form, callee: form ? written.replace(/^[^.]+/, "frm") : written }];
  });
}

/** The form that a name stands for, if it is a handler's first parameter. */
function formBehind({ app, source }: InFile, name: Node): HandlersForm | undefined {
  const parameter = name.type === "Identifier" ? bindingOf(name) : undefined;
  const found = parameter && handlersByParameter(source).get(parameter);
  if (!found) return undefined;
  const schema = schemaOf(app, found.doctype);
  return { handler: found.handler, schema: schema?.isChild ? undefined : schema };
}

const handlersByParameter = once(
  (source: Source) =>
    new Map(
      registrationsIn(source).flatMap(({ doctype, handlers }) =>
        handlers.map((handler) => [handler.fn?.params[0], { handler, doctype }] as const),
      ),
    ),
);

export function joinsOf(app: App, source: Source): JoinedScript[] {
  return loadsOf(app, source.path).map((load) => ({ ...load, app, source }));
}

/** The scripts that are always joined before and after this one. Of the regional ones, a site loads at most one. */
export function neighboursOf({ app, source, doctype, kind }: JoinedScript): Record<"earlier" | "later", Source[]> {
  const scripts = scriptsOf(app.bench, doctype, kind).filter(
    ({ path, via }) => via !== "regional" || path === source.path,
  );
  const position = scripts.findLastIndex(({ path }) => path === source.path);
  const read = (some: readonly Script[]): Source[] => some.flatMap(({ path }) => app.files.read(path) ?? []);
  return { earlier: read(scripts.slice(0, position)), later: read(scripts.slice(position + 1)) };
}

/** Where a hook adds a script to a text that has it already, the advice to remove that entry. */
export function secondLoadOf({ app, source, doctype, kind }: JoinedScript): string | undefined {
  const [, second] = scriptsOf(app.bench, doctype, kind).filter(({ path }) => path === source.path);
  if (typeof second?.via !== "object" || branchesAround(second.via.node).length > 0) return undefined;
  return `Remove its ${SCRIPT_HOOKS[kind]} entry at ${app.bench.at(second.via.node)}: Frappe loads the file without it.`;
}

/** Whether code runs only after a test of which apps, or which versions of them, the site has. */
export function isVersionTested(source: Source, node: Node): boolean {
  if (!SITE_TEST.test(source.text)) return false;
  return branchesIn(source)
    .filter((branch) => holds(branch, node))
    .flatMap(({ test }) => nodesOf(test).map(constantOf))
    .some((each) => SITE_TEST.test(source.text.slice(startOf(each), endOf(each))));
}

/** Whether a handler has anything to lose by never running. */
export function doesSomething({ fn }: Handler): boolean {
  return fn !== undefined && (fn.body.type !== "BlockStatement" || fn.body.body.length > 0);
}

/** The nodes around one, nearest first, up to the function that holds it. */
export function enclosing(node: Node): Node[] {
  const parent = parentOf(node);
  return parent ? [parent, ...(isFunction(parent) ? [] : enclosing(parent))] : [];
}

/** The DocType that a script means by a name. Where two other apps define it, there is no telling. */
export function schemaOf(app: App, name: string | undefined): DocType | undefined {
  const definitions = name === undefined ? [] : definitionsOf(app.bench, name);
  return definitions.length === 1 ? definitions[0] : definitions.findLast((doctype) => doctype.app === app);
}
