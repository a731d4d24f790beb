import type { App } from "../../bench/bench.js";
import { earlierFiles, type EarlierFiles } from "../../files/earlier-view.js";
import { commitOf } from "../../files/git.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Text } from "./earlier-text.js";
import { textOf } from "./watch.js";

/** What the last commit has of some files. Empty where the app is in no commit. */
export function committedTexts(app: App, paths: readonly string[]): Map<string, Text> {
  const wanted = new Set([...paths, app.hooksFile]);
  const compare = (): EarlierFiles =>
    earlierFiles(app.dir, commitOf(app.dir, "HEAD"), [...wanted], (path) => wanted.has(path));
  const differing = paths.length > 0 ? unlessRefused(compare) : undefined;
  if (!differing || (differing.has(app.hooksFile) && !differing.get(app.hooksFile))) return new Map();
  return new Map(
    paths.map((path) => [path, differing.has(path) ? (differing.get(path)?.text ?? null) : textOf(app, path)]),
  );
}
