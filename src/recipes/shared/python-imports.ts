import type { App } from "../../bench/bench.js";
import { moduleFile, resolvePath } from "../../bench/python/names.js";
import type { Change } from "../../files/change.js";
import type { Source } from "../../files/source.js";
import { USUAL_IMPORTS } from "../../framework/usual-imports.js";
import { asFunction } from "../../syntax/python/code.js";
import { bindingAt, type DefinitionPath } from "../../syntax/python/definitions.js";
import { isBuiltin } from "../../syntax/python/identifiers.js";
import { addImport, givenImports, runtimeBinding } from "../../syntax/python/imports.js";
import { globalsIn, isCalled, localsIn, namesIn, type NameUse } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";

/** Code that has just been put in a file. */
interface AddedCode {
  /** Statements, or a whole definition. */
  readonly code: string;
  /** The function that the statements are in. */
  readonly within?: DefinitionPath;
  /** The caller's own `imports`. */
  readonly imports?: readonly string[];
}

/** Adds the given imports and the usual ones that the code needs, and warns of a name that is still undefined. */
export function importWhatIsUsed(change: Change, app: App, source: Source, added: AddedCode): Source {
  let result = source;
  for (const wanted of added.imports?.flatMap(givenImports) ?? []) {
    const path = [wanted.module, wanted.member].filter(Boolean).join(".");
    if (!wanted.module.startsWith("frappe") && resolvePath(app.bench, path).kind === "missing")
      change.warn(`${path} is not on this bench. Until it is, this file fails to import.`);
    result = addImport(result, wanted, app.name);
  }

  const holder = added.within && bindingAt(source, added.within);
  const locals = holder ? localsIn(holder.node) : new Set();
  const isOpen = runtimeBinding(source, "*") !== undefined;
  const called = new Set(
    namesIn(asFunction(added.code))
      .filter(isCalled)
      .map(({ name }) => name),
  );
  for (const name of globalsIn(asFunction(added.code))) {
    if (locals.has(name) || isBuiltin(name) || runtimeBinding(result, name)) continue;
    const usual = USUAL_IMPORTS.get(name) ?? (called.has(name) ? helperNamed(app, name) : undefined);
    if (isOpen && "node" in resolvePath(app.bench, `${app.moduleNameOf(source.path)}.${name}`)) continue;
    if (usual) result = addImport(result, usual, app.name);
    else if (!isOpen)
      change.warn(`Nothing defines "${name}", so the code would raise NameError. Pass it in "imports".`);
  }
  change.warn(...hiddenHelpers(source, added.code));
  return result;
}

/** One of the helpers for dates, numbers and text that the Frappe on this bench defines. */
function helperNamed({ bench }: App, name: string): { module: string; member: string } | undefined {
  const found = resolvePath(bench, `frappe.utils.data.${name}`);
  const isOwn = found.kind === "function" && found.node.path === moduleFile(bench, "frappe.utils.data");
  return isOwn && !name.startsWith("_") ? { module: "frappe.utils", member: name } : undefined;
}

/** A call such as `_("…")` or `today()`, where a variable has taken that name. */
function hiddenHelpers(source: Source, code: string): string[] {
  const uses = namesIn(asFunction(code));
  const holdsData = (value: PyNode | undefined): boolean => !/^(identifier|attribute|lambda)$/.test(value?.type ?? "");
  const assignsData = ({ binds, node }: NameUse): boolean =>
    binds &&
    node.role !== "name" &&
    !node.closest("import_statement", "import_from_statement") &&
    holdsData(node.role === "left" && node.parent?.type === "assignment" ? node.parent.field("right") : undefined);
  const isHidden = ({ name, scope }: NameUse): boolean => {
    if (scope) return uses.some((use) => use.name === name && use.scope === scope && assignsData(use));
    const global = runtimeBinding(source, name);
    return global?.kind === "variable" && holdsData(global.value);
  };
  return uses
    .filter((use) => isCalled(use) && USUAL_IMPORTS.has(use.name) && isHidden(use))
    .map(
      ({ name, scope }) =>
        `The ${scope ? "code" : "file"} has a variable "${name}", so ${name}(…) would fail. Rename the variable.`,
    );
}
