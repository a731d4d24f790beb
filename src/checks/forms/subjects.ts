import type { CallExpression, Node } from "@babel/types";
import type { App } from "../../bench/app.js";
import type { DocType } from "../../bench/doctype.js";
import { definitionsOf } from "../../bench/doctypes.js";
import { registrationsIn, type Handler, type Registration } from "../../bench/form-scripts.js";
import { loadsOf, type Load } from "../../bench/script-loads.js";
import { scriptsOf, type Script } from "../../bench/scripts.js";
import type { Source } from "../../files/source.js";
import { bindingOf, isFunction } from "../../syntax/javascript/bindings.js";
import { dottedName, nodesOf, parentOf, parseJavaScript } from "../../syntax/javascript/parse.js";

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
  /** For a call on a handler's first parameter: that handler, and the DocType that it is registered on. */
  readonly handler: Handler | undefined;
  readonly registeredOn: DocType | undefined;
}

/** A script in one of the texts that Frappe joins. */
export interface JoinedScript extends InFile, Load {}

const DESK_CALLS = /\.(x?call|set_value|set_query|add_custom_button)\(/;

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
  const forms = new Map<Node | undefined, Pick<DeskCall, "handler" | "registeredOn">>(
    registrationsIn(source).flatMap((registration) =>
      registration.handlers.map((handler) => [
        handler.fn?.params[0],
        { handler, registeredOn: schemaOf(app, registration.doctype) },
      ]),
    ),
  );
  return nodesOf(parseJavaScript(source).program).flatMap((call) => {
    if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return [];
    const written = dottedName(call.callee) ?? "";
    if (!DESK_CALLS.test(`${written}(`)) return [];
    const binding = call.callee.object.type === "Identifier" ? bindingOf(call.callee.object) : undefined;
    const form = binding && forms.get(binding);
    const callee = form ? written.replace(/^[^.]+/, "frm") : written;
    return [{ app, source, call, callee, handler: form?.handler, registeredOn: form?.registeredOn }];
  });
}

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

/** The DocType of the form that a call is made on. A child's handler may run in any of its parents. */
export function formOfCall({ registeredOn }: DeskCall): DocType | undefined {
  return registeredOn?.isChild ? undefined : registeredOn;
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
