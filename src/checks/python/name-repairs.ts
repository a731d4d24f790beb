import { addImport, importsIn, type Import } from "../../syntax/python/imports.js";
import { outlineOf } from "../../syntax/python/outline.js";
import { scopeOfName, type Read } from "../../syntax/python/symbols.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { editing, together, unsafely } from "../fix/edits.js";
import { removingStatement, replacing } from "../fix/python-edits.js";
import type { Cure } from "../rule.js";
import { importFor } from "./import-source.js";
import type { PythonFile } from "./python-file.js";

const OF_PYTHON_2 = new Map([
  ["basestring", "str"],
  ["unicode", "str"],
  ["xrange", "range"],
]);

/** For a name that nothing binds. */
export function cureForUndefined(file: PythonFile, { name, node }: Read): Cure | undefined {
  const { app, source, symbols } = file;
  const successor = OF_PYTHON_2.get(name);
  if (successor) {
    const uses = [...symbols.reads.values()].filter((read) => read.name === name && !scopeOfName(name, read.scope));
    const own = uses.filter((use) => use.node.closest("function_definition") === node.closest("function_definition"));
    const isHidden = own.some(({ scope }) => scopeOfName(successor, scope));
    const repair = isHidden ? undefined : unsafely(...own.map((use) => replacing(use.node, successor)));
    return { fix: `Only Python 2 has it: write ${successor}.`, repair };
  }
  const wanted = importFor(file, node);
  return wanted && { fix: importAdvice(wanted), repair: editing(source, () => addImport(source, wanted, app.name)) };
}

export function importAdvice({ module, member }: Import): string {
  return `Import it: ${member ? `from ${module} import ${member}` : `import ${module}`}.`;
}

/** For a function's variable that was never meant to be one, and hides the module's name in the whole function. */
export function cureForHidden(file: PythonFile, read: Read): Cure | undefined {
  if (read.scope.kind !== "function") return undefined;
  return read.name === "_" ? renamingThrowaway(file, read) : liftingImport(file, read);
}

const THROWAWAY = "_unused";

/** `first, _ = pair`, in a function that translates. */
function renamingThrowaway({ source, symbols }: PythonFile, { name, scope }: Read): Cure | undefined {
  const binders = scope.binders.get(name) ?? [];
  const reads = [...symbols.reads.values()].filter(
    (each) => each.name === name && scopeOfName(name, each.scope) === scope,
  );
  const isThrowaway =
    reads.every(({ node }) => node.role === "function") &&
    binders.every(({ parent }) => /^(\w+_pattern|pattern_list|for_statement)$/.test(parent?.type ?? ""));
  if (!isThrowaway || !symbols.module.binders.has(name) || offsetsOfWord(source.text, THROWAWAY).length > 0) return;
  const fix = `The variable _ hides the translating function: name it ${THROWAWAY}.`;
  return { fix, repair: unsafely(...binders.map((binder) => replacing(binder, THROWAWAY))) };
}

/** An import further down in the function, of what the module imports too, or safely may. */
function liftingImport({ app, source, symbols }: PythonFile, { name, scope }: Read): Cure | undefined {
  const statements = (scope.binders.get(name) ?? []).map((each) =>
    each.closest("import_statement", "import_from_statement"),
  );
  const [first] = statements;
  const [wanted, other] = first ? importsIn(first) : [];
  if (!first || !wanted || other || statements.some((each) => each?.text !== first.text)) return undefined;
  const outer = outlineOf(source).findLast((each) => each.name === name);
  const isSame = (each: Import): boolean => JSON.stringify(each) === JSON.stringify(wanted);
  const isImported = outer?.node.parent === symbols.module.node && importsIn(outer.node).some(isSame);
  // An import of an app's module may stand in the function to break a circle.
  if (!isImported && (outer ?? !/^(frappe|json|re|os|datetime)\b/.test(wanted.module))) return undefined;
  const removals = statements.map((each) => each && removingStatement(each));
  const lifted = isImported ? [] : [editing(source, () => addImport(source, wanted, app.name))];
  return {
    fix: `The import on line ${first.line} makes ${name} a variable of the whole function: import it at the top of the file alone.`,
    repair: together(...lifted, ...removals.map((splice) => splice && unsafely(splice))),
  };
}
