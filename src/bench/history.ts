import { earlierFiles, earlierView, type EarlierFiles } from "../files/earlier-view.js";
import { commitOf } from "../files/git.js";
import { slashed } from "../files/paths.js";
import { unlessRefused } from "../files/refusal.js";
import type { App, Bench } from "./bench.js";

/** How an app's source differs from that of a commit. */
export interface Revision {
  readonly app: App;
  readonly commit: string;
  readonly files: EarlierFiles;
}

const SOURCE = /\.(py|json|txt|[jt]sx?|vue|html|md|sql)$/;
const SKIPPED = /(^|\/)(\.[^/]*|node_modules|__pycache__|dist|locale|translations)\//;

/** Refuses where there is no git, no repository or no such ref. */
export function revisionOf(app: App, ref: string): Revision {
  const commit = commitOf(app.dir, ref);
  const isSource = (path: string): boolean => SOURCE.test(path) && !SKIPPED.test(slashed(app.packageDir, path));
  // A checkout may give a file other line ends, which its text does not show.
  const files = [...earlierFiles(app.packageDir, commit, app.allFiles, isSource)].filter(
    ([path, earlier]) => !earlier || earlier.text !== unlessRefused(() => app.files.read(path))?.text,
  );
  return { app, commit, files: new Map(files) };
}

/** The bench with these apps as they were, and the others as they are. */
export function benchAt(bench: Bench, revisions: readonly Revision[]): Bench {
  return bench.through(earlierView(bench.files, new Map(revisions.flatMap(({ files }) => [...files]))));
}

export function existedAt({ app, files }: Revision): boolean {
  return !files.has(app.hooksFile) || files.get(app.hooksFile) !== undefined;
}
