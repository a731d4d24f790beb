import { basename } from "node:path";
import { templateFiles } from "../../bench/apps/templates.js";
import type { App } from "../../bench/bench.js";
import { hasFrappeSource } from "../../bench/python/modules.js";
import { nameMeantBy } from "../../bench/spelling.js";
import { slashed } from "../../files/paths.js";
import { cite } from "../../framework/evidence.js";
import { emailTemplatePath, TEMPLATE_PATH } from "../../framework/python-api.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { seesAllItNeeds } from "../certainty.js";
import { IN } from "../example.js";
import type { Problem, Rule } from "../rule.js";
import { textAt } from "./jobs.js";
import { callsOf, type PythonFile } from "./python-file.js";
import { problemsFor } from "./severity.js";

export const missingTemplate: Rule<PythonFile> = {
  id: "missing-template",
  level: "error",
  description:
    "`render_template`, `get_template` or `sendmail` names a template file that no app has, so the call raises " +
    "TemplateNotFound. It is a warning where the path names no app, as one that is not on this bench may have it.",
  example: {
    file: IN.module,
    beside: { "templates/label.html": "<b>{{ van }}</b>" },
    wrong: `
      import frappe

      def label(van):
          return frappe.render_template("courier/templates/labels.html", {"van": van})`,
    right: `
      import frappe

      def label(van):
          return frappe.render_template("courier/templates/label.html", {"van": van})`,
  },

  *check(file) {
    for (const call of callsOf(file, "frappe.render_template"))
      yield* checkPath(file, argumentOf(call, 0, "template"), (text) => (TEMPLATE_PATH.test(text) ? text : undefined));
    for (const call of callsOf(file, "frappe.get_template"))
      yield* checkPath(file, argumentOf(call, 0, "path"), (text) => text);
    for (const call of callsOf(file, "frappe.sendmail"))
      yield* checkPath(file, argumentOf(call, Infinity, "template"), emailTemplatePath);
  },
};

cite("utils/jinja.py", "PrefixLoader");
function checkPath(
  file: PythonFile,
  node: PyNode | undefined,
  pathFor: (text: string) => string | undefined,
): Problem[] {
  const { app } = file;
  const { bench } = app;
  const text = textAt(file, node);
  const path = text && pathFor(text);
  if (!node || !path) return [];
  const [first = ""] = path.split("/");
  const named = bench.findApp(first);
  if (templateFiles(bench, path).some((place) => bench.files.isFile(place))) return [];
  const meant = templateMeant(named ?? app, path);
  const isInSight = named
    ? !named.isPublishedByFrappe || hasFrappeSource(bench)
    : hasFrappeSource(bench) &&
      seesAllItNeeds(app) &&
      (meant !== undefined || /^\/?(templates|www|public)\//.test(path));
  if (!isInSight) return [];
  return problemsFor(file, {
    ...(!named && { level: "warning" }),
    node,
    raises: /\bTemplateNotFound\b/,
    subject: named?.name,
    message: `No app on this bench has the template ${path}, so this call raises TemplateNotFound.`,
    fix: meant ? `Did you mean ${meant}?` : "Correct the path, or add the file.",
  });
}

/** The app's file of that name, else one whose name is a slip away. */
function templateMeant(app: App, path: string): string | undefined {
  const names = app.allFiles.map((each) => basename(each));
  const name = names.includes(basename(path))
    ? basename(path)
    : nameMeantBy(
        basename(path),
        names.filter((each) => each.endsWith(path.replace(/^.*\./, "."))),
        "misspelling",
      );
  const found = app.allFiles.find((each) => basename(each) === name);
  return found && `${app.name}/${slashed(app.packageDir, found)}`;
}
