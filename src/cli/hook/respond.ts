import { dirname } from "node:path";
import { discover } from "../../bench/apps/discover.js";
import type { App, Bench, BenchOptions } from "../../bench/bench.js";
import { openBench } from "../../bench/open.js";
import { isCheckable } from "../../checks/checkable.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import { SessionFolder } from "../../files/session.js";
import { FileView } from "../../files/view.js";
import { textBefore, type Text } from "./earlier-text.js";
import type { HookEvent } from "./event.js";
import type { Changes } from "./report.js";
import { textOf, Watch, watchedFolders } from "./watch.js";

/** When more files than this change at once, a new snapshot is smaller than their histories. */
const MOST_HISTORIES = 200;

/** Works out what has changed, and reports what that caused. Gives the exit code. */
export async function respond(event: HookEvent, options: BenchOptions): Promise<number> {
  const project = unlessRefused(() => openBench(options));
  const session = event.session === undefined ? undefined : new SessionFolder(event.session);
  const all: Changes[] = [];
  if (event.path !== undefined) all.push(...(await edited(event, event.path, project, options, session)));
  else if (session)
    for (const app of watchedApps(event, project, options, session))
      all.push(...(await changedUnseen(event, new Watch(session, app))));
  return all.length > 0 ? (await import("./report.js")).report(event, options.root, all) : 0;
}

async function edited(
  event: HookEvent,
  given: string,
  project: Bench | undefined,
  options: BenchOptions,
  session: SessionFolder | undefined,
): Promise<Changes[]> {
  const isChecked = (app: App): boolean => isCheckable(slashed(app.packageDir, app.bench.resolve(given)));
  // The project's bench comes first: from the real path of a linked app, no bench can be seen.
  const inProject = project?.appHolding(project.resolve(given));
  const app = inProject && isChecked(inProject) ? inProject : appAround(dirname(given), options);
  if (!app || !isChecked(app)) return [];
  const path = app.bench.resolve(given);
  const watch = session && new Watch(session, app);
  const now = textOf(app, path);
  let before = typeof now === "string" ? textBefore(event, now) : undefined;
  if (before === undefined) before = watch?.historyOf(path).last;
  if (before === undefined) before = (await import("./committed.js")).committedTexts(app, [path]).get(path);
  if (watch && !watch.hasSnapshot) watch.takeSnapshot();
  return before === now && now !== undefined ? [] : [{ app, watch, before: new Map([[path, before]]) }];
}

/** The app that the project or the shell is in, else its bench's custom apps; and each that the agent has edited. */
function watchedApps(
  event: HookEvent,
  project: Bench | undefined,
  options: BenchOptions,
  session: SessionFolder,
): App[] {
  const benches = [project, unlessRefused(() => openBench({ ...options, root: event.cwd }))];
  const near = benches.flatMap((bench) => bench?.home ?? bench?.apps.filter((app) => !app.isPublishedByFrappe) ?? []);
  const apps = [...near.map(({ dir }) => dir), ...watchedFolders(session)].flatMap((folder) => {
    const dir = project?.resolve(folder);
    return project?.apps.find((app) => app.dir === dir) ?? appAround(folder, options) ?? [];
  });
  return [...new Map(apps.map((app) => [app.dir, app])).values()];
}

function appAround(folder: string, options: BenchOptions): App | undefined {
  return unlessRefused(() => {
    const { home } = discover(new FileView(), folder);
    return home && openBench({ ...options, root: home.dir }).home;
  });
}

/** Of an app that is seen for the first time, nothing is known to be the agent's doing. */
async function changedUnseen(event: HookEvent, watch: Watch): Promise<Changes[]> {
  const { app } = watch;
  const paths = watch.hasSnapshot ? watch.changedPaths() : undefined;
  const before = new Map<string, Text>(paths?.map((path) => [path, watch.historyOf(path).last]));
  const isNovel = (path: string): boolean => before.get(path) !== undefined && !watch.isRestored(path);
  const novel = event.kind === "start" ? [] : [...before.keys()].filter(isNovel);
  const own = new Set(novel.length > 0 ? (await import("./authorship.js")).writtenByHand(event, app, novel) : []);
  const isRenewed = !paths || paths.length > MOST_HISTORIES;
  if (isRenewed) watch.takeSnapshot();
  else for (const [path, text] of before) if (!own.has(path)) watch.record(path, text);
  const changes = {
    app,
    watch: isRenewed ? undefined : watch,
    before: new Map([...before].filter(([path]) => own.has(path))),
  };
  return own.size > 0 ? [changes] : [];
}
