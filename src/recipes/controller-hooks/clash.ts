import { USUAL_IMPORTS } from "../../framework/usual-imports.js";
import { asFunction, statementsIn } from "../../syntax/python/code.js";
import { runtimeBinding } from "../../syntax/python/imports.js";
import { globalsIn, isCalled, localsIn, namesIn, type NameUse } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";

/**
 * A name that means one thing in the function and another in the code.
 * In Python a name that is assigned or imported anywhere in a function is local in all of it.
 */
export function clashOf(definition: PyNode, code: string): NameUse | undefined {
  const added = asFunction(code);
  const assigned = localsIn(added);
  const read = globalsIn(added);
  const uses = namesIn(definition);
  const called = new Set(namesIn(added).flatMap((use) => (isCalled(use) ? [use.name] : [])));
  const importOf = ({ node }: NameUse): PyNode | undefined => node.closest("import_statement", "import_from_statement");
  const isAlwaysImported = (name: string): boolean =>
    uses.some((use) => use.name === name && statementsIn(definition).some((each) => each === importOf(use)));

  const hidesGlobal = (use: NameUse): boolean =>
    importOf(use)
      ? !isAlwaysImported(use.name) &&
        (USUAL_IMPORTS.has(use.name) || runtimeBinding(definition.source, use.name) !== undefined)
      : USUAL_IMPORTS.has(use.name) && called.has(use.name);
  return uses.find((use) =>
    use.scope === definition
      ? use.binds && read.has(use.name) && hidesGlobal(use)
      : !use.scope && assigned.has(use.name) && !use.node.closest("parameters", "type"),
  );
}
