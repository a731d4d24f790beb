import { detectVersion } from "../../bench/apps/version.js";
import { didYouMean } from "../../bench/spelling.js";
import { FREQUENCIES } from "../../framework/app-hooks.js";
import { holdsIn } from "../../framework/version.js";
import { textOf } from "../../syntax/python/values.js";
import type { Rule } from "../rule.js";
import { entriesIn, offsetIn, stringsUnder, type HooksFile } from "./hooks-file.js";

const HOOK = "scheduler_events";

export const invalidSchedule: Rule<HooksFile> = {
  id: "invalid-schedule",
  level: "error",
  description:
    "A key of `scheduler_events` is no frequency that Frappe has, or a cron expression has the wrong number of " +
    "fields. The job is never scheduled. A frequency of a later version is a warning.",

  *check(file) {
    const { major, assumed } = detectVersion(file.app.bench);
    for (const { key, value } of entriesIn(file.hooks.get(HOOK))) {
      // Frappe takes any dict here for a dict of cron expressions.
      for (const cron of entriesIn(value).map((entry) => entry.key)) {
        if (cron.kind !== "string" || /^(@\w+|\S+(\s+\S+){4,6})$/.test(cron.value.trim())) continue;
        const message = `"${cron.value}" is not a cron expression, so the job never runs.`;
        yield {
          offset: offsetIn(file, HOOK, cron),
          message,
          fix: "Give five fields: minute, hour, day, month, weekday.",
        };
      }
      const name = textOf(key);
      if (name === undefined || value.kind === "dict" || stringsUnder(value).length === 0) continue;
      const span = FREQUENCIES.get(name.toLowerCase().replaceAll(" ", "_"));
      const offset = offsetIn(file, HOOK, key);
      if (!span) {
        const fix = `Use a frequency such as hourly or daily, or put it under "cron".${didYouMean(name, FREQUENCIES.keys())}`;
        yield { offset, message: `"${name}" is not a frequency, so migrate fails when it creates the job.`, fix };
      } else if (!assumed && !holdsIn(major, span)) {
        const message = `"${name}" is a frequency of Frappe v${span.since ?? major}. Where v${major} lacks it, migrate fails.`;
        yield { offset, level: "warning", message, fix: `Use "${name.replace(/_.*/, "_long")}".` };
      }
    }
  },
};
