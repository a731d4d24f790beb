import type { App } from "../../bench/bench.js";
import { connectBench } from "../../bench/connect.js";
import { openBench } from "../../bench/open.js";
import { withCache } from "../../bench/remember.js";
import { effectsOf, isReadable, type Effects } from "../../checks/edits/index.js";
import { RULE_FAILED, type Finding } from "../../checks/rule.js";
import type { EarlierFiles } from "../../files/earlier-view.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import type { Text } from "./earlier-text.js";
import type { HookEvent } from "./event.js";
import { isFirstTime, say } from "./output.js";
import type { Watch } from "./watch.js";

/** Some files of one app that the agent has changed, with what each held. */
export interface Changes {
  readonly app: App;
  readonly watch: Watch | undefined;
  readonly before: ReadonlyMap<string, Text>;
}

export async function report(event: HookEvent, root: string, all: readonly Changes[]): Promise<number> {
  // All is recorded first, so that a check which fails or is cut short is not tried again after every command.
  const starts: ReadonlyMap<string, Text>[] = [];
  for (const changes of all) starts.push(await recorded(changes));
  const effects: Effects[] = [];
  for (const [index, changes] of all.entries()) effects.push(await checked(changes, starts[index] ?? changes.before));

  const isFailure = ({ rule }: Finding): boolean => rule === RULE_FAILED.id;
  const found = effects.flatMap(({ findings }) => findings);
  const findings = found.filter(
    (each) =>
      !isFailure(each) && (event.kind !== "stop" || isFirstTime(event, [each.path, each.rule, each.message].join())),
  );
  const failure = found.find(isFailure);
  if (findings.length === 0 && failure) throw new Refusal(failure.message, failure);
  if (findings.length === 0) return 0;
  const text = (await import("./wording.js")).reportText(event, root, findings, effects);
  return say(
    event,
    text,
    findings.some(({ level }) => level === "error"),
  );
}

/**
 * Gives the texts to compare with. No rule reads a file that does not parse, so the edit that mends one is taken
 * together with those since it last did.
 */
async function recorded({ app, watch, before }: Changes): Promise<Map<string, Text>> {
  const starts = new Map(before);
  if (!watch) return starts;
  for (const [path, text] of before) {
    const { last, readable } = watch.historyOf(path);
    const start = readable !== undefined && last === text ? readable : text;
    const parses = await isReadable(app, path);
    watch.record(path, text, parses ? undefined : start);
    if (parses) starts.set(path, start);
  }
  return starts;
}

async function checked({ app: found, watch }: Changes, before: ReadonlyMap<string, Text>): Promise<Effects> {
  const { options, files } = found.bench;
  const bench = openBench(options.site === undefined ? options : (await connectBench(options)).options, files);
  const app = bench.app(found.name);
  const atStart = (): EarlierFiles =>
    sourcesOf(
      app,
      new Map([
        ...before,
        ...(watch?.recordedPaths().map((path) => [path, watch.historyOf(path).first] as const) ?? []),
      ]),
    );
  const edit = { app, paths: [...before.keys()], earlier: sourcesOf(app, before), atStart };
  return withCache(bench, () => effectsOf(edit));
}

function sourcesOf({ files }: App, texts: ReadonlyMap<string, Text>): EarlierFiles {
  const sources = new Map<string, Source | undefined>();
  for (const [path, text] of texts) {
    const encoding = unlessRefused(() => files.read(path))?.encoding;
    if (text !== undefined) sources.set(path, text === null ? undefined : new Source(path, text, encoding));
  }
  return sources;
}
