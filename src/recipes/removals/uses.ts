import { frontEndFilesOf } from "../../bench/apps/front-ends.js";
import { requiredApps } from "../../bench/apps/hooks.js";
import type { App, Bench } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { endOf, parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import { isDocstring } from "../../syntax/python/code.js";
import { linesOf } from "../../syntax/python/lines.js";
import { nodeAt } from "../../syntax/python/position.js";
import { isMinified } from "../../syntax/text.js";

/** A place that names what is to be removed. */
export interface Use {
  readonly source: Source;
  readonly offset: number;
  /** False where the name may stand for something else. */
  readonly isCertain: boolean;
}

const SEARCHED = /\.(py|[jt]sx?|vue|html|jinja|json)$|patches\.txt$/;
const MOST_LISTED = 12;

/** The files that have this text, as the change has left them: the app's, and those of the apps that may build on it. */
export function sourcesWith(change: Change, app: App, text: string): Source[] {
  const { apps } = app.bench;
  const { view } = change;
  return apps
    .filter((each, index) => index >= apps.indexOf(app) || requiredApps(each).includes(app.name))
    .flatMap((each) => [...each.allFiles, ...frontEndFilesOf(each)].filter((path) => SEARCHED.test(path)))
    .flatMap((path) => unlessRefused(() => view.read(path)) ?? [])
    .filter((source) => source.text.includes(text) && !(source.path.endsWith(".js") && isMinified(source)));
}

/** The matches of a global pattern outside comments and docstrings. */
export function liveMatches(source: Source, pattern: RegExp): RegExpExecArray[] {
  return [...source.text.matchAll(pattern)].filter(({ index }) => !unlessRefused(() => isInComment(source, index)));
}

function isInComment(source: Source, offset: number): boolean {
  if (source.path.endsWith(".js"))
    return parseJavaScript(source).comments?.some((each) => startOf(each) <= offset && offset < endOf(each)) ?? false;
  if (!source.path.endsWith(".py"))
    return /^\s*(\/\/|#|<!--)/.test(source.text.slice(source.lineStart(offset), offset));
  const { comment = -1 } = linesOf(source)[source.lineAt(offset) - 1] ?? {};
  if (comment >= 0 && comment <= offset) return true;
  const statement = nodeAt(source, offset).closest("expression_statement");
  return statement !== undefined && isDocstring(statement);
}

export function asPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

export function listOfUses(bench: Bench, uses: readonly Use[]): string {
  const lines = new Set(
    uses.map(({ source, offset }) => {
      const line = source.text.slice(Math.max(source.lineStart(offset), offset - 60), source.lineEnd(offset));
      return `${bench.at(source.placeAt(offset))}: ${line.trim().slice(0, 140)}`;
    }),
  );
  const more = lines.size > MOST_LISTED ? [`and ${lines.size - MOST_LISTED} more`] : [];
  return [...[...lines].slice(0, MOST_LISTED), ...more].map((line) => `\n  ${line}`).join("");
}

/** Refuses while a certain use remains, unless it is forced, and warns of the others. */
export function judgeUses(change: Change, bench: Bench, name: string, uses: readonly Use[], force?: boolean): void {
  const [certain, possible] = [true, false].map((wanted) =>
    listOfUses(
      bench,
      uses.filter(({ isCertain }) => isCertain === wanted),
    ),
  );
  if (certain && !force)
    throw new Refusal(
      `${name} is still used here:${certain}\nRemove those uses first, or pass "force" to leave them broken.`,
    );
  if (certain) change.warn(`These still use ${name}, and will not work:${certain}`);
  if (possible) change.warn(`These may use ${name}:${possible}`);
}

/** Refuses the arguments that say nothing about what is to be removed. */
export function assertOnlyRemoves<Request extends object>(
  request: Request,
  idle: readonly (keyof Request & string)[],
): void {
  const given = idle.filter((key) => request[key] !== undefined && request[key] !== false);
  if (given.length > 0) throw new Refusal(`"remove" does not go with ${given.join(", ")}. Leave out one or the other.`);
}
