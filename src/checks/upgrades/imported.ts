import { hookOf, stringsOf } from "../../bench/apps/hooks.js";
import { slashed } from "../../files/paths.js";
import { once } from "../../files/once.js";
import { importGuardOf } from "../../syntax/python/branches.js";
import { importsIn } from "../../syntax/python/imports.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { importedName, type PythonFile } from "../python/python-file.js";
import type { Repair, Upgrade } from "../rule.js";
import { removing, removingStatement } from "../fix/python-edits.js";

/** Where a file imports something, or reads an attribute of what it has imported. */
export interface Imported {
  /** The name in the import, or the last attribute. */
  readonly node: PyNode;
  readonly path: string;
  /** Undefined for an attribute. */
  readonly statement?: PyNode;
}

/** Without those that a `try` chooses between. The module of `from a import b, c` comes before its names. */
const importsOf = once(({ symbols }: PythonFile): readonly Imported[] =>
  symbols.imports
    .filter((statement) => !importGuardOf(statement) && statement.parent?.parent?.type !== "except_clause")
    .flatMap((statement) => {
      const from = statement.field("module_name");
      const names = statement.children.filter(({ role }) => role === "name");
      const paths = importsIn(statement).map(({ module, member }) => (member ? `${module}.${member}` : module));
      const own = names.map((node, index) => ({ node, path: paths[index] ?? "", statement }));
      return from ? [{ node: from, path: from.text, statement }, ...own] : own;
    }),
);

/** The imports of what is gone. Where a whole module is, its names are not listed too. */
export function importsOfGone(file: PythonFile, isGone: (path: string) => boolean): Imported[] {
  const gone = importsOf(file).filter(({ path }) => isGone(path));
  const whole = new Set(gone.flatMap(({ node, statement }) => (node.role === "module_name" ? [statement] : [])));
  return gone.filter(({ node, statement }) => node.role === "module_name" || !whole.has(statement));
}

/** Each attribute that is read from an import, at every step of its chain. */
export const attributesOf = once((file: PythonFile): readonly Imported[] =>
  [...file.symbols.reads.keys()].flatMap((root) => {
    const imported = root.role === "object" ? importedName(file, root) : undefined;
    const found: Imported[] = [];
    let path = imported ? [imported.module, ...imported.names].join(".") : "";
    for (let owner = root; imported && owner.role === "object" && owner.parent; owner = owner.parent) {
      const node = owner.parent.field("attribute");
      if (node && owner.parent.role !== "left") found.push({ node, path: (path = `${path}.${node.text}`) });
    }
    return found;
  }),
);

/** Migrate imports the package, its hooks, every controller, and what the migrate hooks name. */
export function effectAt({ app, source }: PythonFile, node: PyNode): Upgrade["effect"] {
  if (node.closest("function_definition", "lambda")) return "raises";
  const module = app.moduleNameOf(source.path);
  const isLoaded =
    /^(__init__|hooks|[^/]+\/doctype\/([^/]+)\/\2)\.py$/.test(slashed(app.packageDir, source.path)) ||
    ["before_migrate", "after_migrate"].some((hook) =>
      stringsOf(app, hookOf(app, hook)).some(({ value }) => value.replace(/\.\w+$/, "") === module),
    );
  return isLoaded ? "migrate" : "raises";
}

/** Takes out an import whose name the file never reads. */
export function removalIfUnused({ source, symbols }: PythonFile, { node, statement }: Imported): Repair | undefined {
  const all = statement?.children.filter(({ role }) => role === "name") ?? [];
  const names = (all.includes(node) ? [node] : all).map(
    (each) => each.field("alias")?.text ?? each.text.replace(/\..*/, ""),
  );
  const isRead = [...symbols.reads.values()].some(({ name }) => names.includes(name));
  if (!statement || names.length === 0 || isRead || source.path.endsWith("__init__.py")) return undefined;
  if (names.length < all.length) return { safety: "safe", splices: [removing(node)] };
  const splice = removingStatement(statement);
  return splice && { safety: "safe", splices: [splice] };
}
