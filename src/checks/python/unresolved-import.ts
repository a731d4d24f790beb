import { findMember, findModule, namesInModule, submodulesOf, type Member } from "../../bench/python/modules.js";
import { absoluteModule } from "../../bench/python/names.js";
import { testCaseOf } from "../../framework/testing.js";
import { importGuardOf } from "../../syntax/python/branches.js";
import { STANDARD_MODULES } from "../../syntax/python/identifiers.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import { renaming } from "../fix/edits.js";
import type { Problem, Rule } from "../rule.js";
import {
  correctingMember,
  correctingModule,
  droppingUnused,
  followingMove,
  replacingTestCases,
} from "./import-repairs.js";
import type { PythonFile } from "./python-file.js";
import { isMonkeyPatched, problemsFor } from "./severity.js";
import { suggestion } from "./suggestion.js";

const EXPECTED = /\b(Import|ModuleNotFound)Error\b/;

export const unresolvedImport: Rule<PythonFile> = {
  id: "unresolved-import",
  level: "error",
  description:
    "An import names a module or a member that its app on this bench does not have, so it raises ImportError. " +
    "Imports from absent apps and other packages are not judged, nor those under `except ImportError` or a test " +
    "of the version. It is a warning in tests and patches.",
  example: {
    file: IN.module,
    wrong: "from depot.depot.doctype.depot_order.depot_order import DepotOrders",
    right: "from depot.depot.doctype.depot_order.depot_order import DepotOrder",
  },

  *check(file) {
    const { bench } = file.app;
    for (const statement of file.symbols.imports) {
      if (statement.type === "future_import_statement" || isOptional(statement)) continue;
      const from = statement.field("module_name");
      const names = statement.children.filter(({ role }) => role === "name").map((each) => each.field("name") ?? each);
      const module = from && absoluteModule(bench, file.source, from.text);
      if (!module) {
        for (const name of from ? [] : names) yield* report(file, name, findModule(bench, name.text), true);
      } else if (findModule(bench, module).kind === "module") {
        const isOfOtherVersion = ({ text }: PyNode): boolean =>
          isTestCase(module, text) && findMember(bench, module, text).kind === "missing";
        yield* reportTestCases(file, module, names.filter(isOfOtherVersion));
        for (const name of names.filter((each) => !isOfOtherVersion(each)))
          for (const problem of report(file, name, findMember(bench, module, name.text), false))
            yield cured(file, { ...problem, repair: correctingMember(file, name, module) }, module, [name]);
      } else {
        for (const problem of report(file, from, findModule(bench, module), true)) {
          const repair = module === from.text ? correctingModule(file.app, from, names) : undefined;
          yield cured(file, { ...problem, repair }, module, names);
        }
        yield* misrooted(file, from, names);
      }
    }
  },
};

/** Where it is no slip, the names may have moved, or not be needed. */
function cured(file: PythonFile, problem: Problem, module: string, names: readonly PyNode[]): Problem {
  if (problem.repair ?? names.length === 0) return problem;
  return { ...problem, ...(followingMove(file, module, names) ?? droppingUnused(file, names)) };
}

/** One of the imports that a `try` chooses between. */
function isOptional(statement: PyNode): boolean {
  const handler = statement.parent?.parent;
  const tried =
    handler?.type === "except_clause" ? handler.parent?.field("body")?.children : statement.parent?.children;
  const isImport = ({ type }: PyNode): boolean => type.startsWith("import_");
  if (handler?.type === "except_clause") return tried?.some(isImport) ?? false;
  return (
    importGuardOf(statement) !== undefined &&
    (!statement.closest("function_definition") || (tried?.every(isImport) ?? false))
  );
}

/** `from utils.money import f`, which may be another package's, unless an app has just that module and function. */
function misrooted(file: PythonFile, from: PyNode, names: readonly PyNode[]): Problem[] {
  const { app, source } = file;
  const [first = "", ...rest] = from.text.split(".");
  if (!first || app.bench.findApp(first) || STANDARD_MODULES.has(first) || source.text.includes("sys.path")) return [];
  const guesses = [app.name, ...(rest.length > 0 ? ["frappe"] : [])].map((root) => `${root}.${from.text}`);
  const defines = (module: string, { text }: PyNode): boolean => {
    const found = findMember(app.bench, module, text);
    return found.kind === "present" && found.parameters !== undefined;
  };
  const meant = guesses.find(
    (guess) =>
      guess !== app.moduleNameOf(source.path) && names.length > 0 && names.every((name) => defines(guess, name)),
  );
  if (!meant) return [];
  const message = `${from.text} does not begin with the name of an app. Unless a package named ${first} is installed, this import raises ModuleNotFoundError.`;
  const repair = renaming(source, from.start, from.text, meant);
  return problemsFor(file, { node: from, raises: EXPECTED, level: "warning", message, fix: `Write ${meant}.`, repair });
}

function isTestCase(module: string, name: string): boolean {
  return module === testCaseOf(16).module && name.endsWith("TestCase");
}

/** The tests that another version generates import two classes, which is one fault. */
function reportTestCases(file: PythonFile, module: string, names: readonly PyNode[]): Problem[] {
  const [node] = names;
  if (!node) return [];
  const own = testCaseOf(file.app.bench.version);
  return problemsFor(file, {
    node,
    raises: EXPECTED,
    subject: module,
    message: `${module} has no ${names.map(({ text }) => text).join(" or ")}, so this import raises ImportError.`,
    fix: `On this bench, write from ${own.module} import ${own.member}.`,
    repair: replacingTestCases(file, names),
  });
}

function report(file: PythonFile, node: PyNode, found: Member, isModule: boolean): Problem[] {
  if (found.kind !== "missing") return [];
  const { app } = file;
  const { module, name } = found;
  if (!isModule && isMonkeyPatched(app, module, name)) return [];
  const cause = isModule ? `There is no module ${module}.${name}` : `${module} has no ${name}`;
  const effect = node.closest("function_definition") ? "" : ", and nothing in this file can be used";
  const candidates = isModule ? submodulesOf(app.bench, module) : namesInModule(app.bench, module);
  return problemsFor(file, {
    node,
    raises: EXPECTED,
    subject: module,
    message: `${cause}, so this import raises ${isModule ? "ModuleNotFoundError" : "ImportError"}${effect}.`,
    fix: suggestion(name, candidates, "Import it from where it is defined, or remove the import."),
  });
}
