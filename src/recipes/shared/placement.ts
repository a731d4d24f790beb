import { hookOf } from "../../bench/apps/hooks.js";
import type { App } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { moduleFile } from "../../bench/python/names.js";
import { doctypesOf } from "../../bench/schemas/doctypes.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { controllerClassName, scrub } from "../../framework/layout.js";
import { importOfPath } from "../../syntax/python/imports.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { itemsOf, textOf, type PyValue } from "../../syntax/python/values.js";
import { namedModule } from "./packages.js";

/** A function or class of the app that one of its hooks names. */
export interface Registered {
  /** The keys above it, such as a DocType and an event. */
  readonly keys: readonly string[];
  readonly module: string;
  readonly member: string;
}

/** A string in a hook's value. Under a tuple key it stands once for each name. */
export interface HookedPath {
  readonly keys: readonly string[];
  readonly path: string;
  readonly node: PyNode;
}

export function pathsUnder(value: PyValue | undefined, keys: readonly string[] = []): HookedPath[] {
  if (value?.kind === "dict")
    return value.entries.flatMap((entry) =>
      itemsOf(entry.key).flatMap((key) => pathsUnder(entry.value, [...keys, textOf(key) ?? ""])),
    );
  const items = value ? itemsOf(value) : [];
  return items.flatMap((item) => (item.kind === "string" ? [{ keys, path: item.value, node: item.node }] : []));
}

/** What the app registers of its own under a hook. */
export function registeredUnder(app: App, hook: string): Registered[] {
  return pathsUnder(hookOf(app, hook))
    .map(({ keys, path }) => ({ keys, ...importOfPath(path) }))
    .filter(({ module }) => `${module}.`.startsWith(`${app.name}.`) && moduleFile(app.bench, module));
}

/** The keys that most items give, the commonest first and the earliest among equals. */
export function byFrequency<T>(items: readonly T[], keyOf: (item: T) => string | undefined): string[] {
  const groups = [...groupBy(items, keyOf)].sort(([, a], [, b]) => b.length - a.length);
  return groups.flatMap(([key]) => key ?? []);
}

const SPELLINGS: readonly ((doctype: string) => string)[] = [
  scrub,
  (doctype) => scrub(doctype).replaceAll("_", ""),
  controllerClassName,
];

/** The text with a placeholder for the DocType's name: `events.<0>` for `events.sales_order`. Undefined if it has none. */
export function patternOf(text: string, doctype: string): string | undefined {
  for (const [index, spell] of SPELLINGS.entries()) {
    const word = spell(doctype).replace(/\W/g, "\\$&");
    const whole = /^[A-Z]/.test(word) ? `${word}(?![a-z])` : `(?<![a-z])${word}(?![a-z])`;
    const pattern = word ? text.replace(new RegExp(whole, "g"), `<${index}>`) : text;
    if (pattern !== text) return pattern;
  }
  return undefined;
}

export function fillPattern(pattern: string, doctype: string): string {
  return SPELLINGS.reduce((text, spell, index) => text.replaceAll(`<${index}>`, () => spell(doctype)), pattern);
}

/** A module in which the app keeps code about a DocType. */
export interface Precedent {
  readonly module: string;
  readonly doctype: string;
}

/**
 * The file that the app would have for a DocType, whether or not it exists: one that is there and named as another
 * DocType's is; else one named as most others' are, or that most of them share. Undefined where the precedents show no such thing.
 */
export function fileLike(app: App, precedents: readonly Precedent[], doctype: string): string | undefined {
  const distinct = [...new Map(precedents.map((each) => [`${each.module} ${each.doctype}`, each])).values()];
  const shapes = distinct
    .filter(({ module }) => !isInOwnRecord(app, module))
    .map(({ module, doctype: other }) => {
      const inApp = module.slice(app.name.length + 1);
      const pattern = patternOf(inApp, other);
      // Only the end of a path is named for a DocType: `stock.events` is no pattern for the DocType Stock.
      return { shape: pattern && /<\d>[^.]*(\.[^.]*)?$/.test(pattern) ? pattern : inApp, isPattern: Boolean(pattern) };
    });
  const countOf = (shape: string): number => shapes.filter((each) => each.shape === shape).length;
  const isOthers = (shape: string): boolean => shapes.some((each) => each.shape === shape && each.isPattern);
  const usable = shapes
    .map(({ shape }) => shape)
    .filter((shape) => shape.includes("<") || (!isOthers(shape) && (countOf(shape) > 1 || isGeneral(shape))))
    .sort((a, b) => Number(b.includes("<")) - Number(a.includes("<")));
  const name = doctype === "*" ? "All Doctypes" : doctype;
  const files = byFrequency(usable, (each) => each).flatMap((shape) => {
    const path = unlessRefused(() => namedModule(app, `${app.name}.${fillPattern(shape, name)}`));
    return path ? [{ path, isThere: shape.includes("<") && app.files.isFile(path) }] : [];
  });
  return (files.find(({ isThere }) => isThere) ?? files[0])?.path;
}

/** Whether a module's name shows that it is not about one DocType or feature. */
function isGeneral(module: string): boolean {
  return /(^|[._])(events?|handlers?|overrides?|permissions?|dashboards?|queries)$/.test(module);
}

/** Whether a module lies in the folder of one of the app's DocTypes, reports or pages, and so belongs to that. */
export function isInOwnRecord(app: App, module: string): boolean {
  const [, kind, slug] = /\.(doctype|report|page|web_form)\.(\w+)\.\w+$/.exec(module) ?? [];
  return kind === "doctype" ? slugsOf(app).has(slug) : kind !== undefined;
}

const slugsOf = once((app: App) => new Set<string | undefined>(doctypesOf(app).map(({ name }) => scrub(name))));
