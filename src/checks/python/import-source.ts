import { findMember, findModule } from "../../bench/python/modules.js";
import { absoluteModule } from "../../bench/python/names.js";
import { USUAL_IMPORTS } from "../../framework/usual-imports.js";
import { importsIn, type Import } from "../../syntax/python/imports.js";
import { outlineOf } from "../../syntax/python/outline.js";
import { scopeOfName } from "../../syntax/python/symbols.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { bindingIn, isDistinctive, leadsBackTo, modulesMentioning, onlyHome } from "../fix/homes.js";
import type { PythonFile } from "./python-file.js";

/** Standard modules whose names are hardly ever a variable's, or that of a member of theirs. */
const PLAIN_MODULES = /^(base64|calendar|csv|functools|hashlib|hmac|io|itertools|os|shutil|sys|tempfile|traceback)$/;
const OF_DATETIME_MODULE = /^(date|datetime|timedelta|timezone)$/;
const OF_DATETIME_CLASS = /^(now|utcnow|today|strptime|strftime|combine|fromisoformat|fromtimestamp)$/;
/** Functions of `frappe` that apps import by name. */
const OF_FRAPPE = /^(bold|msgprint|scrub|throw|unscrub)$/;

/** The one import that gives an undefined name, where the file uses it only as that thing is used. */
export function importFor(file: PythonFile, use: PyNode): Import | undefined {
  const name = use.text;
  const uses = [...file.symbols.reads.values()]
    .filter((read) => read.name === name && !scopeOfName(name, read.scope))
    .map(({ node }) => node);
  const [usual, ...others] = uses.map((node) => usualImport(file, node));
  if (usual ?? others.some(Boolean))
    return others.every((each) => each?.module === usual?.module && each?.member === usual?.member) ? usual : undefined;
  // Any other is likely to be a variable that was never set, or a function that is nested elsewhere in the file.
  const isShared = /^[A-Z]/.test(name) || uses.every(({ role }) => role === "function");
  if (!isShared || name === "datetime" || file.source.text.includes(`def ${name}(`)) return undefined;
  const found = importOnBench(file, name);
  return found && !leadsBackTo(file.app, found.module, file.source.path) ? found : undefined;
}

function usualImport({ app }: PythonFile, { text: name, role, parent }: PyNode): Import | undefined {
  const attribute = role === "object" ? parent?.field("attribute")?.text : undefined;
  if (name === "datetime") {
    if (OF_DATETIME_CLASS.test(attribute ?? "")) return { module: name, member: name };
    return OF_DATETIME_MODULE.test(attribute ?? "") ? { module: name } : undefined;
  }
  const isApp = attribute && app.bench.findApp(name) && findMember(app.bench, name, attribute).kind === "present";
  if (isApp || PLAIN_MODULES.test(name)) return attribute ? { module: name } : undefined;
  const usual = OF_FRAPPE.test(name) ? { module: "frappe", member: name } : USUAL_IMPORTS.get(name);
  // A `today` that is not called is a variable that was never set.
  const fits = usual?.member ? role === "function" || /^[A-Z]/.test(name) : attribute !== undefined;
  return fits ? usual : undefined;
}

/** From where all the app's other files import it; else its only definition in the app; else in a module that the file imports from. */
function importOnBench({ app, source }: PythonFile, member: string): Import | undefined {
  const { bench } = app;
  const paths = modulesMentioning(app, member).filter((path) => path !== source.path);
  const bindings = paths.flatMap((path) => bindingIn(bench, path, member) ?? []);
  const imported = bindings.flatMap(({ node }) =>
    importsIn(node).flatMap((each) =>
      each.member === member && !each.alias ? [absoluteModule(bench, node.source, each.module)] : [],
    ),
  );
  const defined = bindings.some(({ kind }) => kind !== "import") ? [onlyHome(bench, paths, member)] : [];
  const neighbours = outlineOf(source).flatMap((each) =>
    each.kind === "import" && each.member ? [absoluteModule(bench, source, each.module)] : [],
  );
  const defines = (module: string): boolean => {
    const found = findMember(bench, module, member);
    return found.kind === "present" && `${found.module}.`.startsWith(`${module}.`) && found.parameters !== undefined;
  };
  const known = [...imported, ...defined];
  const [module, rival] = new Set(known.length > 0 ? known : [...neighbours, "frappe.utils"].filter(defines));
  if (!module || rival !== undefined || known.includes(undefined)) return undefined;
  if (imported.length === 0 && !isDistinctive(member)) return undefined;
  const isGone = findModule(bench, module).kind === "missing" || findMember(bench, module, member).kind === "missing";
  return isGone ? undefined : { module, member };
}
