import type { App } from "../../bench/bench.js";
import { findMember, findModule, namesInModule, submodulesOf } from "../../bench/python/modules.js";
import { testCaseOf } from "../../framework/testing.js";
import { addImport, hasImport } from "../../syntax/python/imports.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { clearMatch } from "../fix/clear-match.js";
import { editing, renaming, together, unsafely } from "../fix/edits.js";
import { leadsBackTo, modulesMentioning, movedHome } from "../fix/homes.js";
import { removing, removingStatement, replacing } from "../fix/python-edits.js";
import type { Cure, Repair } from "../rule.js";
import { bindersFor, type PythonFile } from "./python-file.js";

/** Imports an attribute from the module that has it, and leaves out what stands before its name. */
export function importingAttribute(
  { app, source, symbols }: PythonFile,
  name: PyNode,
  module: string,
): Repair | undefined {
  const wanted = { module, member: name.text };
  const bare = unsafely({ start: name.parent?.start ?? name.start, end: name.start, text: "" });
  if (hasImport(source, wanted)) return bare;
  const isTaken = [...symbols.reads.values()].some((read) => read.name === name.text);
  return isTaken
    ? undefined
    : together(
        bare,
        editing(source, () => addImport(source, wanted, app.name)),
      );
}

/** Puts this version's test case for those of another, in an import of nothing else and wherever they are used. */
export function replacingTestCases(file: PythonFile, names: readonly PyNode[]): Repair | undefined {
  const statement = names[0]?.closest("import_from_statement");
  const { module, member } = testCaseOf(file.app.bench.version);
  const imported = statement ? itemsOf(statement) : [];
  if (!statement || imported.some((each) => !names.includes(each))) return undefined;
  if (offsetsOfWord(file.source.text, member).length > 0) return undefined;
  const uses = usesOf(file, names);
  // What is asked of the class itself may be of the other version alone.
  if (uses.some(({ parent }) => parent?.role !== "superclasses")) return undefined;
  return unsafely(
    { start: statement.start, end: statement.end, text: `from ${module} import ${member}` },
    ...uses.map(({ start, end }) => ({ start, end, text: member })),
  );
}

/** Corrects an imported name that is a slip, and each use of it. */
export function correctingMember(file: PythonFile, node: PyNode, module: string): Repair | undefined {
  const { app, source } = file;
  const meant = clearMatch(app.bench, node.text, namesInModule(app.bench, module), "code");
  if (!meant || offsetsOfWord(source.text, meant).length > 0) return undefined;
  const places = [node, ...(node.parent?.type === "aliased_import" ? [] : usesOf(file, [node]))];
  return together(...places.map(({ start }) => renaming(source, start, node.text, meant)));
}

/** Corrects the module of a `from` import: a slip in one part, or an app's name once too often or too seldom. */
export function correctingModule(app: App, from: PyNode, names: readonly PyNode[]): Repair | undefined {
  const { bench } = app;
  const found = findModule(bench, from.text);
  if (found.kind !== "missing") return undefined;
  const [first = "", ...rest] = from.text.split(".");
  const slip = clearMatch(bench, found.name, submodulesOf(bench, found.module), "code");
  const guesses = [
    `${first}.${from.text}`,
    ...(rest[0] === first ? [rest.join(".")] : []),
    ...(slip ? [from.text.replace(`${found.module}.${found.name}`, `${found.module}.${slip}`)] : []),
  ];
  const hasAll = (module: string): boolean =>
    module !== app.moduleNameOf(from.path) &&
    findModule(bench, module).kind === "module" &&
    names.every(({ text }) => /^(present|module)$/.test(findMember(bench, module, text).kind));
  const [meant, rival] = guesses.filter(hasAll);
  return rival ? undefined : renaming(from.source, from.start, from.text, meant);
}

/** Imports names from the one module that now has them all. `names` are some or all of one statement's. */
export function followingMove({ app, source }: PythonFile, module: string, names: readonly PyNode[]): Cure | undefined {
  const [home, ...rivals] = new Set(names.map(({ text }) => movedHome(app, module, text)));
  const statement = names[0]?.closest("import_from_statement");
  const from = statement?.field("module_name");
  if (!home || rivals.length > 0 || !statement || !from) return undefined;
  if (names.some(({ text }) => findMember(app.bench, home, text).kind !== "present")) return undefined;
  const fix = `Import it from ${home}.`;
  const mayCircle = !statement.closest("function_definition") || home === app.moduleNameOf(source.path);
  if (mayCircle && leadsBackTo(app, home, source.path)) return { fix };
  const [all, item] = [itemsOf(statement), itemOf(names[0] ?? statement)];
  if (all.length === names.length) return { fix, repair: unsafely(replacing(from, home)) };
  if (source.text.slice(source.lineStart(statement.start), statement.start).trim()) return { fix };
  const line = `from ${home} import ${item.text}\n${source.indentAt(statement.start)}`;
  return { fix, repair: unsafely({ start: statement.start, text: line }, removing(item)) };
}

/** Takes out names that nothing uses. One in a function or a `try` may be there to see whether it can be imported. */
export function droppingUnused({ app, source }: PythonFile, names: readonly PyNode[]): Cure | undefined {
  const statement = names[0]?.closest("import_from_statement");
  const isUnused = (name: PyNode): boolean => {
    const bound = (itemOf(name).field("alias") ?? name).text;
    const isOnlyHere = modulesMentioning(app, bound).every((path) => path === source.path);
    return offsetsOfWord(source.text, bound).length === 1 && isOnlyHere;
  };
  if (statement?.parent?.type !== "module" || source.path.endsWith("__init__.py") || !names.every(isUnused)) return;
  const isWhole = itemsOf(statement).length === names.length;
  const splice = isWhole ? removingStatement(statement) : removing(itemOf(names[0] ?? statement));
  return splice && { fix: "Nothing uses it: remove the import.", repair: unsafely(splice) };
}

function itemsOf(statement: PyNode): PyNode[] {
  return statement.children.filter(({ role }) => role === "name");
}

/** An imported name, with its alias if it has one. */
function itemOf(name: PyNode): PyNode {
  return name.parent?.type === "aliased_import" ? name.parent : name;
}

/** The places that read what some names of one import statement bind. */
function usesOf(file: PythonFile, names: readonly PyNode[]): PyNode[] {
  const isBoundThere = (binder: PyNode): boolean => names.some(({ start }) => start === binder.start);
  return [...file.symbols.reads.values()]
    .filter(({ name, node }) => names.some(({ text }) => text === name) && bindersFor(file, node).some(isBoundThere))
    .map(({ node }) => node);
}
