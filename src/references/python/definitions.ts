import { pythonFilesOf } from "../../bench/apps/code-files.js";
import { allDocEvents, hookEntries, stringsOf } from "../../bench/apps/hooks.js";
import type { Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { resolveExpression, resolvePath } from "../../bench/python/names.js";
import { rememberedOfBench } from "../../bench/remember.js";
import { wordSearch } from "../../bench/word-search.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { HOOKS_BY_DOCTYPE } from "../../framework/document-api.js";
import { outlineOf } from "../../syntax/python/outline.js";
import { nodeAt } from "../../syntax/python/position.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { textOf } from "../../syntax/python/values.js";
import { offsetsOfWord } from "../../syntax/words.js";

// Who names a function or a class: hooks, heirs and callers.

export function nameOf(definition: PyNode): string {
  return definition.field("name")?.text ?? "";
}

/** A file may have been parsed twice. */
export function isSameNode(one: PyNode | undefined, other: PyNode): boolean {
  return one?.start === other.start && one.path === other.path;
}

/** The class of which a function is a method. */
export function classOf(definition: PyNode): PyNode | undefined {
  const above = definition.closest("class_definition", "function_definition");
  return above?.type === "class_definition" ? above : undefined;
}

export function isDecorated({ parent }: PyNode, word: string): boolean {
  return parent?.children.some(({ type, text }) => type === "decorator" && text.includes(word)) === true;
}

/** Whether a function takes no `self`. */
export function isStatic(definition: PyNode): boolean {
  return !classOf(definition) || isDecorated(definition, "staticmethod");
}

/** The DocTypes under which hooks name a function or a class. `*` is among them as it is written. */
export function hookedFor(bench: Bench, definition: PyNode): string[] {
  return hooksNaming(bench, nameOf(definition)).flatMap(({ value, doctype }) => {
    const resolved = resolvePath(bench, value);
    return "node" in resolved && isSameNode(resolved.node, definition) ? [doctype] : [];
  });
}

const hooksNaming = rememberedOfBench("hooks that name a function", (bench, name) =>
  (hooksByName(bench).get(name) ?? []).map(({ value, doctype }) => ({ value, doctype })),
);

const hooksByName = once((bench: Bench) => {
  const keyed = HOOKS_BY_DOCTYPE.flatMap((hook) => hookEntries(bench, hook)).flatMap(({ app, key, value }) =>
    stringsOf(app, value).map((each) => ({ value: each.value, doctype: textOf(key) ?? "*" })),
  );
  return groupBy([...allDocEvents(bench), ...keyed], ({ value }) => value.split(".").at(-1));
});

/** The classes that name this one as a base. */
export function heirsOf(bench: Bench, definition: PyNode): PyNode[] {
  const name = nameOf(definition);
  const isIt = (base: PyNode): boolean => {
    const resolved = base.text.endsWith(name) ? resolveExpression(bench, base) : undefined;
    return resolved?.kind === "class" && isSameNode(resolved.node, definition);
  };
  return sourcesWith(bench, definition, `(${name}`).flatMap(
    (source) =>
      unlessRefused(() => outlineOf(source))?.flatMap((each) =>
        each.kind === "class" && each.bases.some(isIt) ? [each.node] : [],
      ) ?? [],
  );
}

/** A function that is named in more files than this is a general helper, or shares its name with many. */
const MOST_FILES = 12;

/** The expressions that may stand for a function, by its name alone, and whether those are all. */
export function mentionsOfDefinition(bench: Bench, definition: PyNode): { mentions: PyNode[]; isWhole: boolean } {
  const name = nameOf(definition);
  const isMethod = classOf(definition) !== undefined;
  const isLocal = definition.closest("function_definition") !== undefined;
  const paths = isLocal ? [] : pathsWith(bench, definition, name);
  const isWhole = paths.length <= MOST_FILES;
  const sources = isWhole && !isLocal ? sourcesWith(bench, definition, name) : [definition.source];
  const mentions = sources.flatMap((source) => unlessRefused(() => expressionsEndingIn(source, name)) ?? []);
  return { mentions: mentions.filter(({ type }) => !isMethod || type === "attribute"), isWhole };
}

function expressionsEndingIn(source: Source, name: string): PyNode[] {
  return offsetsOfWord(source.text, name)
    .map((offset) => nodeAt(source, offset))
    .filter(({ type, role, parent }) => type === "identifier" && role !== "name" && parent?.type !== "dotted_name")
    .map((node) => (node.role === "attribute" && node.parent) || node);
}

function sourcesWith(bench: Bench, definition: PyNode, word: string): Source[] {
  const others = pathsWith(bench, definition, word).flatMap(
    (path) => unlessRefused(() => bench.files.read(path)) ?? [],
  );
  return [definition.source, ...others];
}

/** The other files that have a word in their index, in the apps that can import the definition. */
function pathsWith(bench: Bench, definition: PyNode, word: string): string[] {
  const own = bench.appHolding(definition.path);
  const apps = own ? bench.apps.slice(bench.apps.indexOf(own)) : [];
  return apps.flatMap((app) => filesUsing(app, word)).filter((path) => path !== definition.path);
}

/**
 * By the names that a file imports or calls as an attribute, and after `(` the bases of its classes. Files are only
 * chosen by this, and then parsed.
 */
const filesUsing = wordSearch("Python's uses", pythonFilesOf, function* ({ text }) {
  for (const [, imported, bases, called] of text.matchAll(/ import (\([^)]*|.*)|^class \w+\(([^)]*)|\.(\w+)\(/gm))
    if (called) yield called;
    else for (const word of (imported ?? bases)?.match(/\w+/g) ?? []) yield bases ? `(${word}` : word;
});
