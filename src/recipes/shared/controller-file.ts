import { ownClassOf } from "../../bench/python/classes.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { DOCUMENT_CLASS, NESTED_SET } from "../../framework/events.js";
import { TYPES_END } from "../../framework/types-export.js";
import { addToClass, addToModule } from "../../syntax/python/definitions.js";
import { assertIdentifier } from "../../syntax/python/identifiers.js";
import { addImport, importOfPath } from "../../syntax/python/imports.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { assertValidPython } from "../../syntax/python/validate.js";
import { ensurePackages } from "./packages.js";

/** Where a class is defined. */
export interface ClassPlace {
  readonly path: string;
  readonly name: string;
}

/** Edits a Python file that CPython accepts, or starts one along with its packages. */
export function editPython(
  change: Change,
  { app }: Pick<Target, "app">,
  path: string,
  transform: (source: Source) => Source,
): void {
  if (!change.view.isFile(path)) ensurePackages(change, app, path);
  change.requires("restart").edit(path, (source) => {
    assertValidPython(source);
    return transform(source);
  });
}

/** The DocType, if its controller is the app's own to edit. */
export function ownedDocType({ doctype, isOwn }: Target): DocType | undefined {
  return isOwn && !doctype?.isCustom ? doctype : undefined;
}

/** The class of an own DocType. A controller that is missing or empty is written. */
export function controllerClass(change: Change, doctype: DocType): ClassPlace {
  const { app, className } = doctype;
  const path = doctype.file("controller");
  const source = app.files.read(path);
  if (!source?.text.trim()) {
    const { module, member } = importOfPath(doctype.isTree ? NESTED_SET : DOCUMENT_CLASS);
    assertIdentifier(className, "doctype");
    editPython(change, doctype, path, (empty) =>
      empty.text.trim()
        ? empty
        : addToModule(addImport(empty, { module, member }, app.name), `class ${className}(${member}):\n\tpass`),
    );
    return { path, name: className };
  }
  // Conflict markers or a syntax error are the better reason to give for a class that cannot be found.
  editPython(change, doctype, path, (same) => same);
  const own = ownClassOf(doctype);
  if (own?.kind === "class" && app.holds(own.node.path)) return { path: own.node.path, name: own.name };
  if (own?.kind !== "missing")
    throw new Refusal(
      `${className} is not a class that ${app.name} defines, so it cannot be edited here. Use via "doc_events".`,
      { path },
    );
  const reason = `It has no class ${className}, which is the name that Frappe imports. Rename or add the class first.`;
  throw source.refusal(Math.max(0, source.text.search(/^class /m)), reason, `class ${className}(Document):\n\tpass`);
}

/** Adds a method below the generated types block, which Frappe writes anew on every export. */
export function addMethod(source: Source, className: string, method: string): Source {
  const endOfTypes = ({ start }: PyNode): number => {
    const rest = source.text.slice(start).split(/\n(?=[^\s#)])/, 1)[0] ?? "";
    const marker = rest.indexOf(TYPES_END);
    return marker < 0 ? 0 : source.lineEnd(start + marker);
  };
  return addToClass(source, className, method, endOfTypes);
}
