import type { App } from "../../bench/bench.js";
import { findMember, findModule, namesInModule, submodulesOf } from "../../bench/python/modules.js";
import { testCaseOf } from "../../framework/testing.js";
import { USUAL_IMPORTS } from "../../framework/usual-imports.js";
import { addImport, hasImport, type Import } from "../../syntax/python/imports.js";
import { scopeOfName } from "../../syntax/python/symbols.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { clearMatch } from "../fix/clear-match.js";
import { editing, renaming, together, unsafely } from "../fix/edits.js";
import type { Repair } from "../rule.js";
import { bindersFor, type PythonFile } from "./python-file.js";

/** Standard modules whose names are hardly ever a variable's, or that of a member of theirs. */
const PLAIN_MODULES = /^(base64|calendar|csv|functools|hashlib|hmac|io|itertools|os|shutil|sys|tempfile|traceback)$/;
const OF_DATETIME_MODULE = /^(date|datetime|timedelta|timezone)$/;
const OF_DATETIME_CLASS = /^(now|utcnow|today|strptime|strftime|combine|fromisoformat|fromtimestamp)$/;

/** Imports a well-known name, where the file uses it only as that thing is used. */
export function importing({ app, source, symbols }: PythonFile, use: PyNode): Repair | undefined {
  const [name, wanted] = [use.text, importFor(use)];
  if (!wanted) return undefined;
  const uses = [...symbols.reads.values()].filter((read) => read.name === name && !scopeOfName(name, read.scope));
  const others = uses.map(({ node }) => importFor(node));
  if (others.some((each) => each?.module !== wanted.module || each.member !== wanted.member)) return;
  return editing(source, () => addImport(source, wanted, app.name));
}

function importFor({ text: name, role, parent }: PyNode): Import | undefined {
  const attribute = role === "object" ? parent?.field("attribute")?.text : undefined;
  if (name === "datetime") {
    if (OF_DATETIME_CLASS.test(attribute ?? "")) return { module: name, member: name };
    return OF_DATETIME_MODULE.test(attribute ?? "") ? { module: name } : undefined;
  }
  const usual = USUAL_IMPORTS.get(name) ?? (PLAIN_MODULES.test(name) ? { module: name } : undefined);
  // A `today` that is not called is a variable that was never set.
  const fits = usual?.member ? role === "function" || /^[A-Z]/.test(name) : attribute !== undefined;
  return fits ? usual : undefined;
}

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
  const imported = statement?.children.filter(({ role }) => role === "name") ?? [];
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

/** The places that read what some names of one import statement bind. */
function usesOf(file: PythonFile, names: readonly PyNode[]): PyNode[] {
  const isBoundThere = (binder: PyNode): boolean => names.some(({ start }) => start === binder.start);
  return [...file.symbols.reads.values()]
    .filter(({ name, node }) => names.some(({ text }) => text === name) && bindersFor(file, node).some(isBoundThere))
    .map(({ node }) => node);
}
