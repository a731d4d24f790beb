import { join } from "node:path";
import { patchListOf } from "../../../bench/apps/patch-list.js";
import type { App } from "../../../bench/bench.js";
import { moduleFile, resolvePath } from "../../../bench/python/names.js";
import { once } from "../../../files/once.js";
import { unlessRefused } from "../../../files/refusal.js";
import { Source } from "../../../files/source.js";
import { isDocstring } from "../../../syntax/python/code.js";
import { entriesOf, keyOfEntry } from "../../../syntax/python/expressions.js";
import { parsePython, type PyNode } from "../../../syntax/python/tree.js";
import { offsetsOfWord } from "../../../syntax/words.js";
import { callsIn, codeReachedFrom, nameOfCall } from "./reach.js";

/** A line of patches.txt. */
export interface Patch {
  readonly app: App;
  /** The whole line, by which a site's Patch Log knows it. */
  readonly text: string;
  readonly list: Source;
  readonly offset: number;
  /** Whether it runs before the DocTypes are synced, as all do in a list without sections. */
  readonly isEarly: boolean;
  /** Its module, or patches.txt for code that stands on the line. Undefined if the module is missing. */
  readonly path: string | undefined;
}

const INLINE = "execute:";

export function patchListPath(app: App): string {
  return join(app.packageDir, "patches.txt");
}

/** In the order that they run. */
export const patchesOf = once((app: App): readonly Patch[] => {
  const list = unlessRefused(() => app.files.read(patchListPath(app)));
  if (!list) return [];
  let isEarly = true;
  const patches = patchListOf(app, list).lines.flatMap(({ text, offset, header }) => {
    if (header !== undefined) isEarly = header !== "post_model_sync";
    if (header !== undefined) return [];
    const path = text.startsWith(INLINE) ? list.path : moduleFile(app.bench, moduleOf(text));
    return [{ app, text, list, offset, isEarly, path }];
  });
  return patches.sort((a, b) => Number(b.isEarly) - Number(a.isEarly));
});

export function patchesIn(app: App, source: Source): Patch[] {
  return patchesOf(app).filter(({ path }) => path === source.path);
}

export function isInline({ path, list }: Patch): boolean {
  return path === list.path;
}

/** The patch, and those of its app that run before it. */
export function patchesUpTo(patch: Patch): Patch[] {
  const all = patchesOf(patch.app);
  return all.slice(0, all.indexOf(patch) + 1);
}

/** What the patch runs: first its own code, then all of the app's that this names. None if it cannot be read. */
export const codeOf = once(({ app, text, list }: Patch): readonly PyNode[] => {
  if (text.startsWith(INLINE)) {
    const module = unlessRefused(() => parsePython(new Source(list.path, `${text.slice(INLINE.length).trim()}\n`)));
    return module ? codeReachedFrom(app, [module]) : [];
  }
  const found = resolvePath(app.bench, `${moduleOf(text)}.execute`);
  return found.kind === "function" ? codeReachedFrom(app, [found.node]) : [];
});

export const callsOf = once((patch: Patch): readonly PyNode[] => callsIn(codeOf(patch)));

export function callsAny(patch: Patch, names: readonly string[]): boolean {
  return callsOf(patch).some((call) => names.includes(nameOfCall(call)));
}

/** Where to report a part of the patch's code, in the file of `path`. */
export function offsetIn(patch: Patch, node: PyNode): number {
  if (isInline(patch)) return patch.offset;
  return [node, ...codeOf(patch)].find(({ path }) => path === patch.path)?.start ?? 0;
}

/** Whether its code has the name, other than in a comment or in a field's definition. */
export function mentions(patch: Patch, name: string): boolean {
  return [name, `tab${name}`].some((word) => offsetsOfWord(wordsOf(patch), word).length > 0);
}

const wordsOf = once((patch: Patch): string => {
  const isAside = (node: PyNode): boolean =>
    isDocstring(node) ||
    ((node.type === "dictionary" || node.type === "call") &&
      ["fieldtype", "label"].every((key) => entriesOf(node).some((entry) => keyOfEntry(entry) === key)));
  return codeOf(patch)
    .flatMap((code) => ["string_content", "identifier"].flatMap((type) => code.findAll(type, isAside)))
    .map(({ text }) => text)
    .join("\n");
});

function moduleOf(line: string): string {
  return line.replace(/^finally:/, "").split(/\s/)[0] ?? "";
}
