import { hookOf } from "../../bench/apps/hooks.js";
import { detectVersion } from "../../bench/apps/version.js";
import type { App, Bench } from "../../bench/bench.js";
import { frequenciesOn } from "../../bench/frappe/features.js";
import { didYouMean } from "../../bench/spelling.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { FREQUENCIES } from "../../framework/app-hooks.js";
import { cite } from "../../framework/evidence.js";
import { firstReleaseOf, nameOfRelease } from "../../framework/version.js";
import { pathsUnder } from "../shared/placement.js";

const CRON_FIELDS = [
  { name: "minute", least: 0, most: 59 },
  { name: "hour", least: 0, most: 23 },
  { name: "day", least: 1, most: 31, words: /\bl\b/g },
  { name: "month", least: 1, most: 12, words: /jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec/g },
  { name: "weekday", least: 0, most: 7, words: /sun|mon|tue|wed|thu|fri|sat|l(?=\d)/g },
];

/** `["daily"]`, or `["cron", expression]`. */
export function scheduleKeys({ bench }: App, given: readonly string[]): string[] {
  const [key, ...others] = given[0]?.toLowerCase() === "cron" ? given.slice(1) : given;
  if (!key || others.length > 0)
    throw new Refusal('key: give a frequency such as "daily", or a cron expression such as "0 6 * * 1".');
  if (/^[\d*@]/.test(key) || given.length > 1) return ["cron", checkedCron(key)];
  const [frequency, known] = [key.toLowerCase().replaceAll(" ", "_"), frequenciesOn(bench)];
  if (known.includes(frequency)) return [frequency];
  const span = FREQUENCIES.get(frequency);
  throw new Refusal(
    span
      ? `key: "${frequency}" came with Frappe ${firstReleaseOf(span)}, and migrate fails on it in ${nameOfRelease(detectVersion(bench))}. Use "${frequency.replace(/_.*/, "_long")}".`
      : `key: "${key}" is not a frequency.${didYouMean(key, known) || ` Give a cron expression, or one of: ${known.filter((each) => each !== "cron").join(", ")}.`}`,
  );
}

function checkedCron(expression: string): string {
  const fields = expression.split(/\s+/);
  if (/^@(hourly|daily|midnight|weekly|monthly|yearly|annually)$/.test(expression)) return expression;
  if (fields.length !== CRON_FIELDS.length)
    throw new Refusal(
      `key: "${expression}" is not a cron expression. Give five fields: minute, hour, day, month, weekday.`,
    );
  for (const [index, { name, least, most, words }] of CRON_FIELDS.entries()) {
    const field = fields[index]?.toLowerCase() ?? "";
    const isValid = (part: string): boolean => {
      const match = /^(?:\*|(\d+)(?:-(\d+))?)(?:\/0*[1-9]\d*|#[1-5])?$/.exec(part);
      const [, from = least, to = least] = match ?? [];
      return match !== null && [from, to].every((each) => least <= Number(each) && Number(each) <= most);
    };
    const parts = (words ? field.replace(words, (word) => (word === "l" && index > 2 ? "" : "1")) : field).split(",");
    if (!parts.every(isValid))
      throw new Refusal(`key: "${fields[index] ?? ""}" is no ${name}, which runs from ${least} to ${most}.`);
  }
  return fields.join(" ");
}

cite("core/doctype/scheduled_job_type/scheduled_job_type.py", 'self.method.split(".")[-2:]', { until: 15 });
/** Refuses a job that would take another's place. Frappe keeps one for each function, and before v16 for each ending of a path. */
export function checkJob(change: Change, bench: Bench, keys: readonly string[], path: string, force?: boolean): void {
  const nameOf = (each: string): string => (bench.version < 16 ? each.split(".").slice(-2).join(".") : each);
  const jobs = bench.apps.flatMap((app) => pathsUnder(hookOf(app, "scheduler_events")));
  const isThis = (job: (typeof jobs)[number]): boolean => job.path === path && job.keys.join("\0") === keys.join("\0");
  const rival = jobs.some(isThis) ? undefined : jobs.find((job) => nameOf(job.path) === nameOf(path));
  if (rival) {
    const [reason, advice] =
      rival.path === path
        ? [
            `${path} is scheduled already, under "${rival.keys.at(-1) ?? ""}", and Frappe keeps one job for a function.`,
            'Pass its path as "replaces" to move it, or "name" and "code" for a second function that calls it.',
          ]
        : [
            `Frappe names a job by the last two parts of its path, so this one and ${rival.path} would replace each other.`,
            "Give the function another name.",
          ];
    if (!force) throw new Refusal(`${reason} ${advice}`, rival.node);
    change.warn(`${bench.at(rival.node)}: ${reason}`);
  }
  if (keys[1]?.match(/^\*(\/0*[1-3])? /))
    change.note(
      "The scheduler looks for due jobs only every scheduler_tick_interval, which may be as long as four minutes.",
    );
}
