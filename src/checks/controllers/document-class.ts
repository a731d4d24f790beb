import { dirname } from "node:path";
import { hookEntries, stringsOf } from "../../bench/apps/hooks.js";
import type { App, Bench } from "../../bench/bench.js";
import { classesIn, controllerOf, pathOfClass, resolutionOrder, type Ancestor } from "../../bench/python/classes.js";
import { resolvePath } from "../../bench/python/names.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { doctypesAt, findDocType } from "../../bench/schemas/doctypes.js";
import { once, onceEach } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { findBinding, functionsIn, outlineOf, type PyClass, type PyFunction } from "../../syntax/python/outline.js";
import { textOf } from "../../syntax/python/values.js";
import { isFrappeBase } from "./ancestry.js";

/** A class whose instances are documents. One that serves two DocTypes stands here twice. */
export interface DocumentClass {
  readonly app: App;
  readonly definition: PyClass;
  /** `base` is any other class that derives from `Document`. */
  readonly role: "controller" | "override" | "mixin" | "base";
  /** Undefined for a base. */
  readonly doctypeName: string | undefined;
  /** Undefined too where the DocType's app is absent. */
  readonly doctype: DocType | undefined;
  /** The class, then all that Python searches after it. */
  readonly order: readonly Ancestor[];
}

/** Only the classes that have methods: the rules have nothing to say of the others. */
export const documentClassesIn = onceEach(findClasses);

/** The DocTypes whose controller Frappe imports from this file. */
export function doctypesControlledBy({ bench }: App, { path }: Source): DocType[] {
  if (!/[\\/]doctype[\\/]([^\\/]+)[\\/]\1\.py$/.test(path)) return [];
  return doctypesAt(bench, dirname(path)).filter((doctype) => !doctype.isCustom);
}

/** The methods that the class ends up with: of two with one name, the later. */
export function methodsOf({ members }: PyClass): PyFunction[] {
  return functionsIn([...new Map(members.map((member) => [member.name, member])).values()]);
}

function findClasses(app: App, source: Source): readonly DocumentClass[] {
  if (!/^[ \t]*class\s/m.test(source.text) || !/\bdef\s/.test(source.text)) return [];
  const { bench } = app;
  const controlled = doctypesControlledBy(app, source);
  const withMethods = classesIn(bench, source.path).filter(({ members }) => functionsIn(members).length > 0);
  return withMethods.flatMap((definition): DocumentClass[] => {
    if (findBinding(outlineOf(source), definition.name)?.node.start !== definition.node.start) return [];
    const order = resolutionOrder(bench, definition);
    const own = controlled
      .filter(({ className }) => className === definition.name)
      .map((doctype) => ({ role: "controller", doctypeName: doctype.name, doctype, order }) as const);
    const hooked = hookedAs(bench, definition).map(({ role, doctypeName }) => ({
      role,
      doctypeName,
      doctype: findDocType(bench, doctypeName),
      order: role === "mixin" ? orderOfMixin(bench, order, doctypeName) : order,
    }));
    const uses = [...own, ...hooked];
    if (uses.length > 0) return uses.map((use) => ({ app, definition, ...use }));
    const isDocument = order.slice(1).some((ancestor) => isDocumentBase(bench, ancestor));
    return isDocument ? [{ app, definition, role: "base", doctypeName: undefined, doctype: undefined, order }] : [];
  });
}

/** One of Frappe's bases, or by its path the controller of an absent app. */
function isDocumentBase(bench: Bench, ancestor: Ancestor): boolean {
  const path = pathOfClass(bench, ancestor);
  if (typeof ancestor === "string" && /\.doctype\.(\w+)\.\1\.[A-Z]\w*$/.test(path)) return true;
  return isFrappeBase(bench, ancestor) && !/^frappe\.model\.(?!document\.Document$)/.test(path);
}

function hookedAs(bench: Bench, definition: PyClass): { role: "override" | "mixin"; doctypeName: string }[] {
  const isIt = (path: string): boolean => {
    const resolved = path.endsWith(`.${definition.name}`) ? resolvePath(bench, path) : undefined;
    return resolved?.kind === "class" && resolved.node.path === definition.node.path;
  };
  return classHooks(bench).filter(({ path }) => isIt(path));
}

const classHooks = once((bench: Bench) =>
  (["override", "mixin"] as const).flatMap((role) =>
    hookEntries(bench, role === "mixin" ? "extend_doctype_class" : "override_doctype_class").flatMap(
      ({ app, key, value }) =>
        stringsOf(app, value).map((each) => ({ role, doctypeName: textOf(key) ?? "", path: each.value })),
    ),
  ),
);

/** Where Frappe does not apply the mixin, what follows it is unknown. */
function orderOfMixin(bench: Bench, own: readonly Ancestor[], doctypeName: string): readonly Ancestor[] {
  const { order } = controllerOf(bench, doctypeName);
  const [path] = own.map((ancestor) => pathOfClass(bench, ancestor));
  const at = order.findIndex((ancestor) => pathOfClass(bench, ancestor) === path);
  return at < 0 ? [...own, doctypeName] : order.slice(at);
}
