import { basename, dirname } from "node:path";
import { LIMITS } from "../../files/limits.js";
import { once, onceEach } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import { FRAPPE_ESSENTIALS } from "../../framework/python-api.js";
import { neverRunsOnImport } from "../../syntax/python/branches.js";
import { digestModule, type ModuleDigest } from "../../syntax/python/digest.js";
import { outlineOf } from "../../syntax/python/outline.js";
import { symbolsOf } from "../../syntax/python/symbols.js";
import type { Bench } from "../bench.js";
import { absoluteModule, moduleBase, moduleFile } from "./names.js";

/** Whether a module has a name. Unlike `Resolved` it holds no node, so the module need not be parsed. */
export type Member =
  | { readonly kind: "module"; readonly name: string }
  /** `module` is where it is defined, as far as that was followed. A function has its `parameters` as in a digest. */
  | { readonly kind: "present"; readonly module: string; readonly name: string; readonly parameters?: string }
  /** `module` is there, and has no `name`. */
  | { readonly kind: "missing"; readonly module: string; readonly name: string }
  | { readonly kind: "unknown" };

const UNKNOWN = { kind: "unknown" } as const;

/** Whether Frappe's code is on the bench, and not only its schemas or a stand-in. */
export const hasFrappeSource = once((bench: Bench): boolean => {
  const names = digestFor(bench, moduleFile(bench, "frappe"))?.names;
  return FRAPPE_ESSENTIALS.every((name) => names?.has(name));
});

/** The module that `import a.b.c` loads, or the first part of it that is missing. */
export function findModule(bench: Bench, dotted: string): Member {
  const [first = "", ...rest] = dotted.split(".");
  const app = bench.findApp(first);
  if (!app || (app.isPublishedByFrappe && !hasFrappeSource(bench))) return UNKNOWN;
  let module = first;
  for (const name of rest) {
    if (!isModule(bench, `${module}.${name}`))
      return mayMakeModule(bench, module, name) ? UNKNOWN : { kind: "missing", module, name };
    module += `.${name}`;
  }
  return { kind: "module", name: module };
}

/** What `from module import name` gives. A module is parsed only where its digest does not show the name. */
export function findMember(bench: Bench, module: string, name: string): Member {
  return memberAt(bench, `${module}:${name}`);
}

const memberAt = onceEach((bench: Bench, key: string): Member => {
  const [module = "", name = ""] = key.split(/:(?=[^:]*$)/);
  const found = findModule(bench, module);
  return found.kind === "module" ? (glance(bench, module, name, new Set()) ?? confirm(bench, module, name)) : found;
});

/** The names and submodules that a module offers, for a suggestion. */
export function namesInModule(bench: Bench, module: string, seen = new Set<string>()): string[] {
  const file = moduleFile(bench, module);
  if (seen.has(module) || seen.add(module).size > LIMITS.chain) return [];
  const { names, stars = [] } = digestFor(bench, file) ?? {};
  const starred = file
    ? stars.flatMap((star) => namesInModule(bench, absoluteModule(bench, { path: file }, star), seen))
    : [];
  return [...(names?.keys() ?? []), ...starred, ...submodulesOf(bench, module)];
}

export function submodulesOf(bench: Bench, module: string): string[] {
  const base = moduleBase(bench, module);
  const { files = [], folders = [] } = base ? bench.files.list(base) : {};
  return [...files.flatMap((each) => /^(.+)\.py$/.exec(each)?.[1] ?? []), ...folders].filter(
    (each) => !each.startsWith("__"),
  );
}

/** False only where none of a file's `import *` can bring in the name. */
export function mayComeFromStar(bench: Bench, source: Source, name: string, seen = new Set<string>()): boolean {
  return outlineOf(source).some((star) => {
    if (star.kind !== "import" || star.name !== "*") return false;
    const module = absoluteModule(bench, source, star.module);
    if (seen.has(module)) return false;
    if (findModule(bench, module).kind !== "module" || seen.add(module).size > LIMITS.chain) return true;
    const file = moduleFile(bench, module);
    if (!file) return false;
    const digest = digestFor(bench, file);
    if (digest && !digest.names.has("__all__")) {
      if (name.startsWith("_")) return false;
      if (digest.names.has(name)) return true;
    }
    return (
      isModule(bench, `${module}.${name}`) ||
      (unlessRefused(() => exports(bench, bench.files.open(file), name, seen)) ?? true)
    );
  });
}

/** Whether a file's code may add names to its module that no statement shows. */
export function hasDynamicNames({ text }: Source): boolean {
  return /\b(globals|vars|locals)\(\)\s*(\[[^\]\n]*\]\s*=(?!=)|\.(update|setdefault)\b)|=\s*globals\(\)\s*$|\bsys\.modules\[|(?<![.\w])exec\(/m.test(
    text,
  );
}

const digestAt = digestOf(({ text }) => {
  const { names, stars } = digestModule(text);
  return { names: [...names], stars };
}, "module's names");

const asDigest = once(({ names, stars }: NonNullable<ReturnType<typeof digestAt>>): ModuleDigest => ({
  names: new Map(names),
  stars,
}));

function digestFor(bench: Bench, file: string | undefined): ModuleDigest | undefined {
  const plain = file === undefined ? undefined : unlessRefused(() => digestAt(bench.files, file));
  return plain && asDigest(plain);
}

function isModule(bench: Bench, name: string): boolean {
  return moduleFile(bench, name) !== undefined || bench.files.isFolder(moduleBase(bench, name) ?? "");
}

/** A compiled module, or one that its package registers in code. */
function mayMakeModule(bench: Bench, parent: string, name: string): boolean {
  const base = moduleBase(bench, `${parent}.${name}`) ?? "";
  const isCompiled = (file: string): boolean => file.startsWith(`${basename(base)}.`) && /\.(so|pyd|pyc)$/.test(file);
  const file = moduleFile(bench, parent);
  const text = (file && unlessRefused(() => bench.files.open(file).text)) ?? "";
  return bench.files.list(dirname(base)).files.some(isCompiled) || /\bsys\.modules\[|\b__path__\b/.test(text);
}

function glance(bench: Bench, module: string, name: string, seen: Set<string>): Member | undefined {
  const path = `${module}.${name}`;
  if (seen.has(path) || seen.add(path).size > LIMITS.chain) return undefined;
  const file = moduleFile(bench, module);
  const digest = digestFor(bench, file);
  const entry = digest?.names.get(name);
  // The submodule takes the name's place once anything imports it.
  if (isModule(bench, path))
    return entry && entry.kind !== "import" ? { kind: "present", module, name } : { kind: "module", name: path };
  if (!file || !digest) return undefined;
  const from = (other: string, member: string): Member | undefined =>
    glance(bench, absoluteModule(bench, { path: file }, other), member, seen);
  if (entry?.kind === "import") return from(entry.module, entry.member) ?? { kind: "present", module, name };
  if (entry)
    return { kind: "present", module, name, ...(entry.kind === "function" && { parameters: entry.parameters }) };
  for (const star of name.startsWith("_") ? [] : digest.stars) {
    const found = from(star, name);
    if (found) return found;
  }
  return undefined;
}

function confirm(bench: Bench, module: string, name: string): Member {
  const file = moduleFile(bench, module);
  if (/^__\w+__$/.test(name) || mayMakeModule(bench, module, name)) return UNKNOWN;
  const isThere = file ? unlessRefused(() => mayBind(bench, bench.files.open(file), name, new Set([module]))) : false;
  return isThere === undefined ? UNKNOWN : { kind: isThere ? "present" : "missing", module, name };
}

function mayBind(bench: Bench, source: Source, name: string, seen: Set<string>): boolean {
  const { binders } = symbolsOf(source).module;
  const isBound = binders.get(name)?.some((binder) => !neverRunsOnImport(binder)) ?? false;
  return isBound || binders.has("__getattr__") || hasDynamicNames(source) || mayComeFromStar(bench, source, name, seen);
}

function exports(bench: Bench, source: Source, name: string, seen: Set<string>): boolean {
  const [all, ...changes] = symbolsOf(source).module.binders.get("__all__") ?? [];
  const list = changes.length === 0 && !source.text.includes("__all__.") ? all?.parent?.field("right") : undefined;
  const isPlain = list && /^(list|tuple)$/.test(list.type) && list.children.every(({ type }) => type === "string");
  return isPlain ? list.children.some(({ text }) => text.slice(1, -1) === name) : mayBind(bench, source, name, seen);
}
