import { basename, dirname } from "node:path";
import { templateFiles } from "../../bench/apps/templates.js";
import type { App } from "../../bench/bench.js";
import { isWithin } from "../../bench/spelling.js";
import { slashed } from "../../files/paths.js";
import { templatesNamedIn } from "../../syntax/jinja/templates.js";
import type { Rule } from "../rule.js";
import type { Template } from "./templates.js";

const format = (path: string): Record<string, unknown> => ({
  doctype: "Print Format",
  name: "Stops",
  custom_format: 1,
  html: `{% include '${path}' %}`,
});

export const missingIncludedTemplate: Rule<Template> = {
  id: "missing-included-template",
  level: "warning",
  description:
    "A Jinja template includes, extends or imports one that no app has. Rendering raises TemplateNotFound when it comes to that tag.",
  example: {
    file: "courier/print_format/stops/stops.json",
    wrong: format("courier/templates/stop.html"),
    right: format("courier/templates/stops.html"),
    beside: { "templates/stops.html": "<h2>Stops</h2>" },
  },

  *check({ app, text, offsetOf }) {
    const { bench } = app;
    for (const { path, start, isOptional } of templatesNamedIn(text)) {
      const files = templateFiles(bench, path);
      if (isOptional || files.some((file) => bench.files.isFile(file))) continue;
      if (!isInSight(app, path)) continue;
      const near = nearestTo(app, path, files);
      yield {
        offset: offsetOf(start),
        message: `No app here has the template "${path}", so rendering raises TemplateNotFound at this tag.`,
        fix: near ? `Name "${near}".` : "Add that file, or give its path from an app's package.",
      };
    }
  },
};

/** Whether the path leads into an app that is here. Apps take templates from others that they never declare. */
function isInSight(app: App, path: string): boolean {
  const { bench } = app;
  const [first = "", ...rest] = path.split("/");
  if (first === app.name) return true;
  // Without Frappe's own templates, as with an absent app, nothing is known.
  const isWhole =
    bench.missingFor([app]).length === 0 &&
    templateFiles(bench, "frappe/templates/base.html").some((file) => bench.files.isFile(file));
  const isKnown = ({ name, packageDir }: App): boolean =>
    name === first || bench.files.list(packageDir).folders.includes(first);
  return isWhole && (rest.length === 0 || bench.apps.some(isKnown));
}

/** A file of nearly that name in the same folder, else the app's only file of that name. */
function nearestTo(app: App, path: string, files: readonly string[]): string | undefined {
  const name = basename(path);
  const sibling = files.flatMap((file) => app.files.list(dirname(file)).files).find((each) => isWithin(each, name, 2));
  if (sibling) return path.slice(0, -name.length) + sibling;
  const [only, other] = app.allFiles.filter((file) => basename(file) === name);
  return only && !other ? `${app.name}/${slashed(app.packageDir, only)}` : undefined;
}
