import { findMember, findModule, namesInModule, type Member } from "../../bench/python/modules.js";
import { FORMER_NAMES, SCRIPT_ONLY_NAMES } from "../../framework/former-names.js";
import { USUAL_IMPORTS } from "../../framework/usual-imports.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import { renaming } from "../fix/edits.js";
import type { Cure, Problem, Rule } from "../rule.js";
import { databaseAttributes, databaseMayHave } from "./database.js";
import { importingAttribute } from "./import-repairs.js";
import { importedName, type PythonFile } from "./python-file.js";
import { isMonkeyPatched, problemsFor } from "./severity.js";
import { correcting, suggestion } from "./suggestion.js";

export const unknownModuleAttribute: Rule<PythonFile> = {
  id: "unknown-module-attribute",
  level: "error",
  description:
    "Code reads an attribute that a module on this bench does not have (`frappe.throww`, `frappe.utils.foo`), or " +
    "that `frappe.db` does not, so the line raises AttributeError. What an app patches in counts as there.",
  example: {
    file: IN.module,
    wrong: `
      from depot.depot.doctype.depot_order import depot_order

      def order_class():
          return depot_order.DepotOrdre`,
    right: `
      from depot.depot.doctype.depot_order import depot_order

      def order_class():
          return depot_order.DepotOrder`,
  },

  *check(file) {
    for (const { node } of file.symbols.reads.values()) if (node.role === "object") yield* checkChain(file, node);
  },
};

function checkChain(file: PythonFile, root: PyNode): Problem[] {
  const { bench } = file.app;
  const imported = importedName(file, root);
  if (!imported || !bench.findApp(imported.module.replace(/\..*/, ""))) return [];
  const [member] = imported.names;
  let owner: Member = member ? findMember(bench, imported.module, member) : findModule(bench, imported.module);
  for (let node = root; node.role === "object" && node.parent; node = node.parent) {
    const attribute = node.parent.field("attribute");
    if (!attribute || (node.parent.role === "left" && node.parent.parent?.type === "assignment")) return [];
    if (owner.kind === "present" && owner.module === "frappe" && owner.name === "db") {
      const isThere =
        databaseMayHave(bench, attribute.text) || isMonkeyPatched(file.app, "frappe.Database", attribute.text);
      return isThere ? [] : report(file, "frappe.db", attribute, databaseAttributes(bench));
    }
    if (owner.kind !== "module") return [];
    const module: string = owner.name;
    owner = findMember(bench, module, attribute.text);
    if (owner.kind === "missing") return report(file, module, attribute, namesInModule(bench, module));
  }
  return [];
}

function report(file: PythonFile, owner: string, node: PyNode, candidates: Iterable<string>): Problem[] {
  if (isMonkeyPatched(file.app, owner, node.text) || isImportedModule(file, `${owner}.${node.text}`)) return [];
  const isHandler = node.closest("except_clause", "block")?.type === "except_clause";
  return problemsFor(file, {
    node,
    raises: /\bAttributeError\b/,
    subject: owner,
    message: `${owner} has no ${node.text}, so this line raises AttributeError${isHandler ? " when an exception comes to it" : ""}.`,
    ...cureFor(file, owner, node, [...candidates]),
  });
}

function cureFor(file: PythonFile, owner: string, node: PyNode, known: readonly string[]): Cure {
  const home = owner === "frappe" ? SCRIPT_ONLY_NAMES.get(node.text) : undefined;
  if (home)
    return {
      fix: `Only a Server Script has it there. Import it from ${home}.`,
      repair: importingAttribute(file, node, home),
    };
  const successor = successorOf(owner, node.text, known);
  if (successor)
    return { fix: `Use ${owner}.${successor}.`, repair: renaming(file.source, node.start, node.text, successor) };
  if (/^(Base)?Exception$/.test(node.text)) return { fix: `Write ${node.text} alone: it is Python's own.` };
  // The name of a class is no slip for that of a module, such as `frappe.exceptions`.
  const alike = /^[A-Z]/.test(node.text) ? known.filter((each) => /^[A-Z]/.test(each)) : known;
  return {
    fix: suggestion(node.text, alike, `Use a name that ${owner} has.`),
    repair: correcting(file.app.bench, node, known),
  };
}

/** What stands for a name that Frappe has dropped, keeps in `frappe.utils`, or ends with Error. */
function successorOf(owner: string, name: string, known: readonly string[]): string | undefined {
  if (owner !== "frappe") return FORMER_NAMES.get(`${owner}.${name}`);
  if (USUAL_IMPORTS.get(name)?.module === "frappe.utils") return `utils.${name}`;
  return known.find((each) => each === `${name}Error`);
}

/** `import a.b`, which has a finding of its own. */
function isImportedModule({ symbols }: PythonFile, path: string): boolean {
  return symbols.imports.some(
    ({ type, children }) =>
      type === "import_statement" && children.some(({ text }) => `${text}.`.startsWith(`${path}.`)),
  );
}
