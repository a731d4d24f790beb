import { basename } from "node:path";
import { absoluteModule, moduleFile, resolveExpression, resolvePath, type Resolved } from "../../bench/python/names.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { nodeAt } from "../../syntax/python/position.js";
import { isVariable } from "../../syntax/python/scope.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { mentionAt, type Mention, type Pair, type Renaming } from "./renaming.js";

type RenamedClass = Renaming["classes"][number];

/** The DocType's modules where a file imports them, and its classes wherever it uses them. */
export function mentionsInPython(renaming: Renaming, source: Source): Mention[] {
  const imports = source.text.includes(renaming.slug.from) ? parsePython(source).findAll("import_from_statement") : [];
  return [
    ...imports.flatMap((statement) => modulesIn(renaming, statement)),
    ...renaming.classes.flatMap((each) => usesOfClass(renaming, each, source)),
  ];
}

function modulesIn({ doctype, slug, files }: Renaming, statement: PyNode): Mention[] {
  const from = statement.field("module_name");
  if (!from) return [];
  const folder = doctype.app.moduleNameOf(doctype.dir);
  const renamed = new Map([[folder, slug]]);
  for (const file of files.filter((each) => each.from.endsWith(".py"))) {
    const [old, next] = [basename(file.from, ".py"), basename(file.to, ".py")];
    renamed.set(`${folder}.${old}`, { from: old, to: next });
  }
  const pathTo = (end: number): string =>
    absoluteModule(doctype.bench, statement.source, statement.source.text.slice(from.start, end));
  const parts = from.findAll("identifier").flatMap((part) => {
    const pair = renamed.get(pathTo(part.end));
    return pair ? mentionAt(part.start, pair) : [];
  });
  const members = statement.children
    .filter(({ role }) => role === "name")
    .flatMap((member) => {
      const name = member.field("name") ?? member;
      const pair = renamed.get(`${pathTo(from.end)}.${name.text}`);
      // The file goes on calling it by its old name, which its variables may share.
      return pair ? mentionAt(name.start, name === member ? aliased(pair) : pair) : [];
    });
  return [...parts, ...members];
}

function aliased({ from, to }: Pair): Pair {
  return { from, to: from === to ? to : `${to} as ${from}` };
}

function usesOfClass(renaming: Renaming, renamed: RenamedClass, source: Source): Mention[] {
  const { bench } = renaming.doctype;
  const uses = identifiers(source, renamed.from);
  const isIt = (resolved: Resolved): boolean => isClass(resolved, renamed);
  const imported = uses.filter((node) => importsClass(renaming, renamed, node));
  const attributes = uses.filter(
    ({ role, parent }) => role === "attribute" && parent && isIt(resolveExpression(bench, parent)),
  );
  const variables = uses.filter((node) => isVariable(node) && !importOf(node));
  const isHome = source.path === renamed.path;
  const mention = ({ start }: PyNode): Mention => mentionAt(start, renamed);

  if (keepsOldName(renaming, renamed, source)) {
    const inImport = (node: PyNode): Mention =>
      hasAlias(node) ? mention(node) : mentionAt(node.start, aliased(renamed));
    const kept = variables.map(({ start }) => mentionAt(start, { ...renamed, to: renamed.from }, "text"));
    return [...imported.map(inImport), ...attributes.map(mention), ...kept];
  }
  const clash = isHome && uses.length > 0 && renamed.from !== renamed.to && variablesNamed(source, renamed.to)[0];
  if (clash)
    throw source.refusal(
      clash.start,
      `The class must be called ${renamed.to}, and this has that name. Rename it first.`,
    );
  const isBound = isHome || imported.some((node) => !hasAlias(node));
  const mayBeStarred = !uses.some((node) => importOf(node) && !hasAlias(node));
  const own = variables.filter((node) => isBound || (mayBeStarred && isIt(resolveExpression(bench, node))));
  const annotations = offsetsOfWord(source.text, renamed.from).filter(
    (start) => isBound && nodeAt(source, start).closest("string")?.closest("type"),
  );
  return [...[...imported, ...attributes, ...own].map(mention), ...annotations.map((at) => mentionAt(at, renamed))];
}

/** Whether a file that imports the class must do so under its old name: it has another use for that, or for the new one. */
function keepsOldName(renaming: Renaming, renamed: RenamedClass, source: Source): boolean {
  const uses = identifiers(source, renamed.from);
  const isOurs = (node: PyNode): boolean => isClass(importedBy(renaming, node), renamed);
  const isRebound = (node: PyNode): boolean =>
    importOf(node)
      ? node.role === "alias" || (!hasAlias(node) && !isOurs(node))
      : node.role === "left"
        ? node.parent?.type === "assignment"
        : node.role === "name" && isVariable(node);
  if (source.path === renamed.path || renamed.from === renamed.to || !uses.some(isOurs)) return false;
  return uses.some(isRebound) || variablesNamed(source, renamed.to).length > 0;
}

/** Not through a module that goes on offering it under its old name. */
function importsClass(renaming: Renaming, renamed: RenamedClass, node: PyNode): boolean {
  if (!isClass(importedBy(renaming, node), renamed)) return false;
  const { bench } = renaming.doctype;
  const path = moduleFile(bench, moduleOf(renaming, node) ?? "");
  return !path || !unlessRefused(() => keepsOldName(renaming, renamed, bench.files.open(path)));
}

function isClass(resolved: Resolved | undefined, { path, from }: RenamedClass): boolean {
  return resolved?.kind === "class" && resolved.name === from && resolved.node.path === path;
}

function importedBy(renaming: Renaming, node: PyNode): Resolved | undefined {
  const module = node.role === "alias" ? undefined : moduleOf(renaming, node);
  return module === undefined ? undefined : resolvePath(renaming.doctype.bench, `${module}.${node.text}`);
}

function moduleOf({ doctype }: Renaming, node: PyNode): string | undefined {
  const from = importOf(node)?.field("module_name");
  return from && from.end <= node.start ? absoluteModule(doctype.bench, node.source, from.text) : undefined;
}

function importOf(node: PyNode): PyNode | undefined {
  return node.closest("import_from_statement", "import_statement");
}

function hasAlias(node: PyNode): boolean {
  return node.closest("aliased_import") !== undefined;
}

function identifiers(source: Source, name: string): PyNode[] {
  return offsetsOfWord(source.text, name)
    .map((offset) => nodeAt(source, offset))
    .filter(({ type }) => type === "identifier");
}

function variablesNamed(source: Source, name: string): PyNode[] {
  return identifiers(source, name).filter(isVariable);
}
