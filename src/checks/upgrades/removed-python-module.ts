import { join } from "node:path";
import { listedItems } from "../../bench/apps/app.js";
import { projectSetting } from "../../bench/apps/version.js";
import type { App, Bench } from "../../bench/bench.js";
import { once } from "../../files/once.js";
import {
  DROPPED_BY_PYTHON,
  DROPPED_PACKAGES,
  FROM_SETUPTOOLS,
  PYTHON_OF_V16,
} from "../../framework/upgrades/python.js";
import { IN } from "../example.js";
import type { PythonFile } from "../python/python-file.js";
import { problemsFor } from "../python/severity.js";
import type { Problem, Rule } from "../rule.js";
import { attributesOf, effectAt, importsOfGone, removalIfUnused, type Imported } from "./imported.js";
import { advised, applies } from "./step.js";

const NAMES = [...DROPPED_BY_PYTHON.keys(), ...DROPPED_PACKAGES.keys()].map((path) => path.replace(/.*\./, ""));
const MAY_USE = new RegExp(`\\b(${NAMES.join("|")})\\b`);
const EXPECTED = /\b(Import|ModuleNotFound|Attribute)Error\b/;
const UNUSED = "Remove the import, which nothing here uses.";

export const removedPythonModule: Rule<PythonFile> = {
  id: "removed-python-module",
  level: "error",
  description:
    "Code imports what Python 3.14, which v16 needs, no longer has (`imghdr`, `cgi`). It is a warning for a " +
    "package that Frappe stopped installing (`boto3`, `PyPDF2`) and that no app on the bench declares.",
  example: {
    file: IN.module,
    targetVersion: 16,
    wrong: `
      import pipes

      def quoted(van):
          return pipes.quote(van)`,
    right: `
      import shlex

      def quoted(van):
          return shlex.quote(van)`,
  },

  *check(file) {
    if (!applies(file.app, 15) && !applies(file.app, 16)) return;
    if (!MAY_USE.test(file.source.text)) return;
    const isGone = (path: string): boolean => DROPPED_BY_PYTHON.has(path) || NAMES.includes(path.replace(/\..*/, ""));
    for (const use of importsOfGone(file, isGone)) yield* [...fromPython(file, use), ...fromPackage(file, use)];
    for (const use of attributesOf(file)) if (DROPPED_BY_PYTHON.has(use.path)) yield* fromPython(file, use);
  },
};

function fromPython(file: PythonFile, use: Imported): Problem[] {
  const { app } = file;
  const name = [use.path, use.path.replace(/\..*/, "")].find((each) => DROPPED_BY_PYTHON.has(each));
  if (!name || !applies(app, 16) || declaredOn(app.bench).some((each) => bringsBack(each, name))) return [];
  const [repair, instead] = [removalIfUnused(file, use), DROPPED_BY_PYTHON.get(name)];
  const isOptional = FROM_SETUPTOOLS.includes(name);
  return problemsFor(file, {
    node: use.node,
    raises: EXPECTED,
    level: isOptional ? "warning" : undefined,
    message: `v16 runs on Python ${PYTHON_OF_V16.join(".")}, which has no ${name}, so this raises${isOptional ? " unless setuptools is installed" : ""}.`,
    repair,
    ...advised(app, 16, repair ? UNUSED : instead ? `Use ${instead}.` : "Use a package that does the same.", {
      effect: effectAt(file, use.node),
    }),
  });
}

function bringsBack(declared: string, module: string): boolean {
  if (declared === "setuptools") return FROM_SETUPTOOLS.includes(module);
  return [`standard-${module}`, `legacy-${module}`, `${module}-lts`].includes(declared);
}

function fromPackage(file: PythonFile, use: Imported): Problem[] {
  const { app } = file;
  const dropped = DROPPED_PACKAGES.get(use.path.replace(/\..*/, ""));
  if (!dropped || !applies(app, dropped[0])) return [];
  const [version, name, ...others] = dropped;
  if ([name, ...others].some((each) => declaredOn(app.bench).includes(each.toLowerCase()))) return [];
  const repair = removalIfUnused(file, use);
  return problemsFor(file, {
    node: use.node,
    raises: EXPECTED,
    level: "warning",
    message: `From v${version} Frappe does not install ${name}, nor does any app here, so on a new bench this raises ModuleNotFoundError.`,
    repair,
    ...advised(app, version, repair ? UNUSED : `Add ${name} to the dependencies in pyproject.toml.`, {
      effect: effectAt(file, use.node),
    }),
  });
}

/** The packages that the apps other than Frappe ask for. */
const declaredOn = once((bench: Bench): readonly string[] =>
  bench.apps.filter(({ name }) => name !== "frappe").flatMap(declaredBy),
);

function declaredBy(app: App): string[] {
  const listed = projectSetting(app, "project", "dependencies");
  const lines: unknown[] = Array.isArray(listed) ? listed : listedItems(app.files, join(app.dir, "requirements.txt"));
  return lines.flatMap((line) => /^[\w.-]+/.exec(String(line).trim())?.[0].toLowerCase().replaceAll("_", "-") ?? []);
}
