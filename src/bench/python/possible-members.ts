import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { hookValues } from "../apps/hooks.js";
import type { Bench } from "../bench.js";
import type { DocType } from "../schemas/doctype.js";
import { moduleFile } from "./names.js";

/** What a glance at a Python file shows. */
interface Glance {
  readonly path: string;
  readonly functions: ReadonlySet<string>;
  /** Each class's bases, as dotted paths. One in the same file is `.Name`, and one that is not plain is undefined. */
  readonly bases: ReadonlyMap<string, readonly (string | undefined)[]>;
}

/**
 * False only where none of a DocType's classes can have a method of this name. It reads text and parses nothing:
 * a controller of ERPNext's has some hundred kilobytes of ancestors, and the answer is nearly always no.
 */
export function mayHaveMethod(doctype: DocType, name: string): boolean {
  return glancesOf(doctype)?.some(({ functions }) => functions.has(name)) ?? true;
}

/** The files of a DocType's classes, found in the same way. Undefined where one of them cannot be. */
export function filesOfClasses(doctype: DocType): string[] | undefined {
  return glancesOf(doctype)?.map(({ path }) => path);
}

const glancesOf = once((doctype: DocType): Glance[] | undefined => {
  const { bench, app } = doctype;
  const hooked = ["override_doctype_class", "extend_doctype_class"].flatMap((hook) =>
    hookValues(bench, hook, doctype.name),
  );
  const own = `${app.moduleNameOf(doctype.file("controller"))}.${doctype.className}`;
  const paths = new Set<string | undefined>([own, ...hooked.map(({ value }) => value)]);
  const glances: Glance[] = [];
  for (const path of paths) {
    const [, module = "", name = ""] = /^(\w[\w.]*)\.(\w+)$/.exec(path ?? "") ?? [];
    const glance = glanceAtModule(bench, module);
    const bases = glance?.bases.get(name);
    if (!glance || !bases) return undefined;
    glances.push(glance);
    for (const base of bases) paths.add(base?.replace(/^\.(?=\w+$)/, `${module}.`));
  }
  return glances;
});

function glanceAtModule(bench: Bench, module: string): Glance | undefined {
  const file = moduleFile(bench, module);
  return file === undefined ? undefined : unlessRefused(() => glanceAt(bench.files, file));
}

const glanceAt = digestOf(({ path, text }): Glance => {
  const namesIn = (list = ""): string[] => list.split(/[(),]/).flatMap((name) => name.trim() || []);
  const imports = [...text.matchAll(/^from\s+(\w[\w.]*)\s+import\s*(\([^)]*\)|.*)/gm)];
  const bases = new Map<string, (string | undefined)[]>();
  const pathOf = (base: string): string | undefined => {
    const module = bases.has(base) ? "" : imports.findLast((match) => namesIn(match[2]).includes(base))?.[1];
    return module === undefined ? undefined : `${module}.${base}`;
  };
  for (const [, name = "", list] of text.matchAll(/^class\s+(\w+)([^:]*):/gm)) {
    bases.set(name, bases.has(name) ? [undefined] : namesIn(list).map(pathOf));
  }
  return { path, functions: new Set([...text.matchAll(/\bdef\s+(\w+)/g)].map(([, name = ""]) => name)), bases };
});
