import { dirname, join } from "node:path";
import { LIMITS } from "../../files/limits.js";
import { onceEach } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { importGuardOf, liveBindings } from "../../syntax/python/branches.js";
import {
  bindingsOf,
  dottedName,
  findBinding,
  outlineOf,
  type Binding,
  type PyImport,
} from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { Bench } from "../bench.js";

/** What a Python name stands for, once imports are followed. */
export type Resolved =
  | Exclude<Binding, PyImport>
  | { readonly kind: "module"; readonly name: string }
  /** Certainly not there. `name` is the dotted path that fails. */
  | { readonly kind: "missing"; readonly name: string }
  /**
   * Beyond reading: in an app that is absent, say, or in a file that does not parse. `name` is the last path seen.
   * A name that is bound to different things under a condition has them as `candidates`.
   */
  | { readonly kind: "unknown"; readonly name: string; readonly candidates?: readonly Resolved[] };

/** The file of a dotted module name, if it is in an app on the bench. */
export const moduleFile = onceEach((bench: Bench, name: string): string | undefined => {
  const base = moduleBase(bench, name);
  return base && [join(base, "__init__.py"), `${base}.py`].find((path) => bench.files.isFile(path));
});

/** Resolves a hook's path as `frappe.get_attr` does: a module, then one attribute. */
export function resolvePath(bench: Bench, dotted: string): Resolved {
  const dot = dotted.lastIndexOf(".");
  return dot < 0
    ? { kind: "unknown", name: dotted }
    : memberOf(bench, dotted.slice(0, dot), dotted.slice(dot + 1), new Set());
}

/** Resolves a name or a chain of attributes where it is written: in its function, then in its module. */
export function resolveExpression(bench: Bench, node: PyNode, seen = new Set<string>()): Resolved {
  const [first, ...rest] = dottedName(node)?.split(".") ?? [];
  if (!first) return { kind: "unknown", name: node.text };
  const body = node.closest("function_definition")?.field("body");
  // `class Item(Item)` means the Item that was bound before it.
  const isEarlier = (binding: Binding): boolean => binding.node.end <= node.start;
  const locals = body ? bindingsOf(body).filter(({ name }) => name === first) : [];
  const globals = body ? outlineOf(node.source) : outlineOf(node.source).filter(isEarlier);
  const bindings = [locals.filter(isEarlier), locals].find(({ length }) => length > 0) ?? globals;
  let resolved = among(bench, bindings, first, new Set(seen), node) ?? { kind: "unknown", name: first };
  for (const name of rest) {
    if (resolved.kind === "module") resolved = memberOf(bench, resolved.name, name, new Set(seen));
    else if (resolved.kind === "class")
      resolved = among(bench, resolved.members, name, new Set(seen)) ?? { kind: "unknown", name };
    else resolved = { kind: resolved.kind === "missing" ? "missing" : "unknown", name: `${resolved.name}.${name}` };
  }
  return resolved;
}

/** Adds to `seen` each name that it looks for, so that one search enters no module twice. */
function memberOf(bench: Bench, module: string, member: string, seen: Set<string>): Resolved {
  const name = `${module}.${member}`;
  if (!moduleBase(bench, module) || seen.size >= LIMITS.chain) return { kind: "unknown", name };
  const file = moduleFile(bench, module);
  const bindings = file ? unlessRefused(() => outlineOf(bench.files.open(file))) : [];
  const isCycle = seen.has(name);
  const bound = bindings && !isCycle ? among(bench, bindings, member, seen.add(name)) : undefined;
  if (bound) return bound;
  if (moduleFile(bench, name) ?? bench.files.isFolder(moduleBase(bench, name) ?? "")) return { kind: "module", name };
  return { kind: !bindings || isCycle || findBinding(bindings, "__getattr__") ? "unknown" : "missing", name };
}

function among(
  bench: Bench,
  bindings: readonly Binding[],
  name: string,
  seen: Set<string>,
  use?: PyNode,
): Resolved | undefined {
  const { candidates, isBound } = liveBindings(bindings, name, use);
  const [only] = candidates;
  if (!only) return fromStars(bench, bindings, name, seen);
  if (isBound && candidates.length === 1) return follow(bench, only, seen);
  const starred = isBound ? undefined : fromStars(bench, bindings, name, new Set(seen));
  const found = settleImports(bench, candidates, seen).map((each) => follow(bench, each, new Set(seen)));
  const all = starred && "node" in starred ? [...found, starred] : found;
  const distinct = [...new Map(all.map((each) => ["node" in each ? each.node : each.name, each])).values()];
  const isAgreed = distinct.length === 1 || distinct.every(({ kind }) => kind === "missing");
  return isAgreed ? distinct[0] : { kind: "unknown", name, candidates: distinct };
}

/** Of `try: import …` and its `except ImportError:`, keeps the one that runs on this bench, where that can be told. */
function settleImports(bench: Bench, candidates: readonly Binding[], seen: Set<string>): readonly Binding[] {
  const tried = candidates.findLast(({ kind, node }) => kind === "import" && importGuardOf(node));
  const [guard, body] = [tried && importGuardOf(tried.node), tried?.node.parent];
  if (!tried || !guard || !body || candidates.length === 1) return candidates;
  if (!body.children.every(({ type }) => type.startsWith("import_"))) return candidates;
  const outcomes = bindingsOf(body).map((each) => follow(bench, each, new Set(seen)));
  const others = candidates.filter((each) => each !== tried);
  if (outcomes[0]?.kind === "missing") return others;
  const isThere = (each: Resolved): boolean =>
    "node" in each || (each.kind === "module" && moduleFile(bench, each.name) !== undefined);
  if (!outcomes.every(isThere) || body.children.some(({ type }) => type === "import_statement")) return candidates;
  const isLater = ({ node }: Binding): boolean =>
    node.start >= guard.end || node.parent?.parent?.type === "else_clause";
  return [...others.filter(isLater), tried];
}

function follow(bench: Bench, binding: Binding, seen: Set<string>): Resolved {
  if (binding.kind === "import") {
    const module = absoluteModule(bench, binding.node.source, binding.module);
    return binding.member ? memberOf(bench, module, binding.member, seen) : { kind: "module", name: module };
  }
  if (binding.kind !== "variable" || !binding.value || !dottedName(binding.value)) return binding;
  const mark = `${binding.node.path}:${binding.node.start}`;
  const aliased =
    seen.has(mark) || seen.size >= LIMITS.chain
      ? undefined
      : resolveExpression(bench, binding.value, new Set(seen).add(mark));
  return aliased && (/^(function|class)$/.test(aliased.kind) || "candidates" in aliased) ? aliased : binding;
}

/** What the last `import *` that has the name gives for it. */
function fromStars(bench: Bench, bindings: readonly Binding[], name: string, seen: Set<string>): Resolved | undefined {
  let unread: Resolved | undefined;
  for (const star of bindings.toReversed()) {
    if (star.kind !== "import" || star.name !== "*") continue;
    const module = absoluteModule(bench, star.node.source, star.module);
    if (seen.has(`${module}.${name}`)) continue;
    const found = memberOf(bench, module, name, seen);
    if ("node" in found) return found;
    if (found.kind !== "missing") unread ??= found;
  }
  return unread;
}

/** The full name of a module that a file imports, perhaps with leading dots. */
export function absoluteModule(bench: Bench, source: Pick<Source, "path">, module: string): string {
  const rest = module.replace(/^\.+/, "");
  if (rest === module) return module;
  const folder = join(dirname(source.path), "../".repeat(module.length - rest.length - 1));
  return [bench.appHolding(source.path)?.moduleNameOf(folder), rest].filter(Boolean).join(".");
}

/** A module's path without `.py`. Undefined unless its app is on the bench. */
export function moduleBase(bench: Bench, name: string): string | undefined {
  const [first = "", ...rest] = name.split(".");
  const app = bench.findApp(first);
  // A slash in a segment would name a real file that Python cannot import.
  return app && join(app.packageDir, ...rest.map((segment) => segment.replace(/[\\/]|^$/g, "?")));
}
