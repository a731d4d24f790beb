import { join } from "node:path";
import { earlierFiles, earlierView, type EarlierFiles } from "../files/earlier-view.js";
import { commitOf } from "../files/git.js";
import { isInside, slashed } from "../files/paths.js";
import { unlessRefused } from "../files/refusal.js";
import type { Source } from "../files/source.js";
import { frontEndFilesOf } from "./apps/front-ends.js";
import type { App, Bench } from "./bench.js";

/** How an app's source differs from that of a commit. */
export interface Revision {
  readonly app: App;
  readonly commit: string;
  readonly files: EarlierFiles;
}

const SOURCE = /\.(py|json|txt|[jt]sx?|vue|html|md|sql)$/;
const ASSET = /\.(s?css|sass|less|jinja2?|j2)$/;
const BESIDE_PACKAGE = /^(pyproject\.toml|[^/]+\/src\/.+\.([jt]sx?|vue))$/;
const SKIPPED = /(^|\/)(\.[^/]*|node_modules|__pycache__|dist|locale|translations)\//;

/** Refuses where there is no git, no repository or no such ref. */
export function revisionOf(app: App, ref: string): Revision {
  const commit = commitOf(app.dir, ref);
  const isSource = (path: string): boolean => SOURCE.test(path) && !SKIPPED.test(slashed(app.packageDir, path));
  return { app, commit, files: new Map(differing(app, earlierFiles(app.packageDir, commit, app.allFiles, isSource))) };
}

/** The revision with all else that a rule may look at: the settings, style sheets, and front ends beside the package. */
export function widened({ app, commit, files }: Revision): Revision {
  const isWanted = (path: string): boolean => {
    const route = slashed(app.dir, path);
    const kinds = isInside(app.packageDir, path) ? ASSET : BESIDE_PACKAGE;
    return kinds.test(route) && !SKIPPED.test(route);
  };
  const present = [...app.allFiles, ...frontEndFilesOf(app), join(app.dir, "pyproject.toml")];
  const others = differing(app, earlierFiles(app.dir, commit, present, isWanted));
  return { app, commit, files: new Map([...files, ...others]) };
}

/** A checkout may give a file other line ends, which its text does not show. */
function differing(app: App, files: EarlierFiles): [string, Source | undefined][] {
  return [...files].filter(
    ([path, earlier]) => !earlier || earlier.text !== unlessRefused(() => app.files.read(path))?.text,
  );
}

/** The bench with these apps as they were, and the others as they are. */
export function benchAt(bench: Bench, revisions: readonly Revision[]): Bench {
  return bench.through(earlierView(bench.files, new Map(revisions.flatMap(({ files }) => [...files]))));
}

export function existedAt({ app, files }: Revision): boolean {
  return !files.has(app.hooksFile) || files.get(app.hooksFile) !== undefined;
}
