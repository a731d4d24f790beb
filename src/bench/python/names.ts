import { dirname, join } from "node:path";
import { LIMITS } from "../../files/limits.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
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
  /** Beyond reading: in an app that is absent, say, or in a file that does not parse. `name` is the last path seen. */
  | { readonly kind: "unknown"; readonly name: string };

/** The file of a dotted module name, if it is in an app on the bench. */
export function moduleFile(bench: Bench, name: string): string | undefined {
  const base = moduleBase(bench, name);
  return base && [join(base, "__init__.py"), `${base}.py`].find((path) => bench.files.isFile(path));
}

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
  const isEarlier = (binding: Binding): boolean => body !== undefined || binding.node.end <= node.start;
  const bindings = [...outlineOf(node.source), ...(body ? bindingsOf(body) : [])].filter(isEarlier);
  let resolved = among(bench, bindings, first, new Set(seen)) ?? { kind: "unknown", name: first };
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

function among(bench: Bench, bindings: readonly Binding[], name: string, seen: Set<string>): Resolved | undefined {
  // Not findBinding, which would index a list that is often made for this one question.
  const binding = bindings.findLast((each) => each.name === name);
  if (binding?.kind === "import") {
    const module = absoluteModule(bench, binding.node.source, binding.module);
    return binding.member ? memberOf(bench, module, binding.member, seen) : { kind: "module", name: module };
  }
  if (binding?.kind === "variable" && binding.value && dottedName(binding.value)) {
    const mark = `${binding.node.path}:${binding.node.start}`;
    const aliased =
      seen.has(mark) || seen.size >= LIMITS.chain
        ? undefined
        : resolveExpression(bench, binding.value, new Set(seen).add(mark));
    return aliased?.kind === "function" || aliased?.kind === "class" ? aliased : binding;
  }
  if (binding) return binding;
  return fromStars(bench, bindings, name, seen);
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

function absoluteModule(bench: Bench, source: Source, module: string): string {
  const rest = module.replace(/^\.+/, "");
  if (rest === module) return module;
  const folder = join(dirname(source.path), "../".repeat(module.length - rest.length - 1));
  return [bench.appHolding(source.path)?.moduleNameOf(folder), rest].filter(Boolean).join(".");
}

function moduleBase(bench: Bench, name: string): string | undefined {
  const [first = "", ...rest] = name.split(".");
  const app = bench.findApp(first);
  // A slash in a segment would name a real file that Python cannot import.
  return app && join(app.packageDir, ...rest.map((segment) => segment.replace(/[\\/]|^$/g, "?")));
}
