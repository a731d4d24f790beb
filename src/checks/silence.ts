import type { App } from "../bench/bench.js";
import { once } from "../files/once.js";
import { slashed } from "../files/paths.js";
import { unlessRefused } from "../files/refusal.js";
import type { Source } from "../files/source.js";
import type { Finding } from "./rule.js";
import { settingsOf } from "./settings.js";

/** `# frappewright: ignore[rule-a, rule-b]`, in any of the languages' comments. With no list it is for every rule. */
const COMMENT = /(?:#|\/\/|\/\*)\s*frappewright:\s*ignore\b(?:\s*\[([^\]\n]*)\])?/g;

export function isExcluded(app: App, path: string): boolean {
  return settingsOf(app).exclude.some((pattern) => pattern.test(slashed(app.dir, path)));
}

export function isSilenced(app: App, { path, line, rule }: Finding): boolean {
  const { ignore, perFile } = settingsOf(app);
  if (ignore.includes(rule)) return true;
  if (perFile.some((each) => each.ignore.includes(rule) && each.paths.test(slashed(app.dir, path)))) return true;
  const source = unlessRefused(() => app.files.read(path));
  const silenced = (source && silencedLines(source).get(line)) ?? [];
  return silenced.includes(rule) || silenced.includes("*");
}

/** A comment after code is for that line. One on a line of its own is for the next. */
const silencedLines = once((source: Source): ReadonlyMap<number, readonly string[]> => {
  const lines = new Map<number, string[]>();
  for (const { 1: listed = "*", index } of source.text.matchAll(COMMENT)) {
    const standsAlone = /^\s*($|#|\/\/)/.test(source.text.slice(source.lineStart(index), index));
    const line = source.lineAt(index) + (standsAlone ? 1 : 0);
    lines.set(line, [...(lines.get(line) ?? []), ...listed.split(/[\s,]+/)]);
  }
  return lines;
});
