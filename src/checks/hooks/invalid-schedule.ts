import { detectVersion } from "../../bench/apps/version.js";
import { frequenciesOn } from "../../bench/frappe/features.js";
import { didYouMean } from "../../bench/spelling.js";
import { FREQUENCIES } from "../../framework/app-hooks.js";
import { firstReleaseOf, nameOfRelease } from "../../framework/version.js";
import { textOf } from "../../syntax/python/values.js";
import { IN } from "../example.js";
import { clearMatch } from "../fix/clear-match.js";
import { renaming } from "../fix/edits.js";
import type { Rule } from "../rule.js";
import { entriesIn, offsetIn, stringsUnder, type HooksFile } from "./hooks-file.js";

const HOOK = "scheduler_events";

export const invalidSchedule: Rule<HooksFile> = {
  id: "invalid-schedule",
  level: "error",
  description:
    "A key of `scheduler_events` is no frequency that Frappe has, or a cron expression has the wrong number of " +
    "fields. The job is never scheduled. A frequency of a later version is a warning.",
  example: {
    file: IN.hooks,
    wrong: `
      required_apps = ["depot"]
      scheduler_events = {"nightly": ["courier.api.close_routes"]}`,
    right: `
      required_apps = ["depot"]
      scheduler_events = {"daily": ["courier.api.close_routes"]}`,
    beside: {
      [IN.module]: `
        def close_routes():
            pass`,
    },
  },

  *check(file) {
    const release = detectVersion(file.app.bench);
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
      const [frequency, known] = [name.toLowerCase().replaceAll(" ", "_"), frequenciesOn(file.app.bench)];
      if (known.includes(frequency)) continue;
      const span = FREQUENCIES.get(frequency);
      const offset = offsetIn(file, HOOK, key);
      if (!span) {
        const fix = `Use a frequency such as hourly or daily, or put it under "cron".${didYouMean(name, known)}`;
        const repair = renaming(file.source, offset, name, clearMatch(file.app.bench, name, known));
        yield {
          offset,
          message: `"${name}" is not a frequency, so migrate fails when it creates the job.`,
          fix,
          repair,
        };
      } else if (!release.assumed) {
        const message = `"${name}" came with Frappe ${firstReleaseOf(span)}. ${nameOfRelease(release)} lacks it, so migrate fails.`;
        yield { offset, level: "warning", message, fix: `Use "${name.replace(/_.*/, "_long")}".` };
      }
    }
  },
};
