import { findMember, findModule, namesInModule, submodulesOf } from "../../bench/python/modules.js";
import { resolvePath } from "../../bench/python/names.js";
import { ENQUEUE, ENQUEUE_DOC, PATH_TAKERS } from "../../framework/python-api.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { nameSearch } from "../certainty.js";
import { IN } from "../example.js";
import { renaming } from "../fix/edits.js";
import { adviceIfMoved, clearPath, pathMeant } from "../hooks/why-missing.js";
import type { Problem, Rule, Verdict } from "../rule.js";
import { enqueuedMethod, textAt } from "./jobs.js";
import { callsOf, type PythonFile } from "./python-file.js";
import { isMonkeyPatched, problemsFor } from "./severity.js";
import { suggestion } from "./suggestion.js";

const JOB_FAILS = "The call succeeds, and the job then fails in the worker.";

export const unresolvedDottedPath: Rule<PythonFile> = {
  id: "unresolved-dotted-path",
  level: "error",
  description:
    "A dotted path given to `enqueue`, `frappe.call`, `get_attr` or `get_module` leads to nothing, or the method " +
    "given to `enqueue_doc` is not on the controller. A job fails later, in the worker, where the user sees nothing.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def plan_later():
          frappe.enqueue("courier.api.plan_route")

      def plan_routes():
          pass`,
    right: `
      import frappe

      def plan_later():
          frappe.enqueue("courier.api.plan_routes")

      def plan_routes():
          pass`,
  },

  *check(file) {
    for (const [taker, { keyword, isModule = false }] of PATH_TAKERS) {
      for (const call of callsOf(file, taker)) {
        const node = argumentOf(call, 0, keyword);
        const path = textAt(file, node);
        const verdict = path ? judge(file, path, isModule) : undefined;
        if (!node || !path || !verdict) continue;
        const message = `"${path}" leads nowhere: ${verdict.message}. ${taker === ENQUEUE ? JOB_FAILS : "The call raises."}`;
        const subject = file.app.bench.findApp(path.split(".")[0] ?? "")?.name;
        const meant = isModule ? undefined : clearPath(file.app, path);
        yield* problemsFor(file, {
          ...verdict,
          ...adviceIfMoved(path, meant),
          node,
          message,
          subject,
          repair: renaming(file.source, node.start, path, meant),
          isDeferred: taker === ENQUEUE,
          raises: /\b(Import|ModuleNotFound|Attribute)Error\b/,
        });
      }
    }
    for (const call of callsOf(file, ENQUEUE_DOC)) yield* checkMethod(file, call);
  },
};

/** Its message is a clause. */
function judge({ app, source }: PythonFile, path: string, isModule: boolean): Verdict {
  const { bench } = app;
  const [first = "", ...rest] = path.split(".");
  if (!bench.findApp(first)) {
    const guess = rest.length === 0 ? `${app.moduleNameOf(source.path)}.${path}` : `${app.name}.${path}`;
    if (isModule || !("node" in resolvePath(bench, guess))) return undefined;
    const message = "it does not begin with the name of an app on this bench";
    return { message, fix: `Write "${guess}".`, ...(rest.length > 0 && { level: "warning" }) };
  }
  const module = isModule ? path : [first, ...rest.slice(0, -1)].join(".");
  const imported = findModule(bench, module);
  const found = imported.kind === "module" && !isModule ? findMember(bench, module, rest.at(-1) ?? "") : imported;
  if (found.kind !== "missing" || isMonkeyPatched(app, found.module, found.name)) return undefined;
  const meant = pathMeant(app, path);
  const isClass = found === imported && resolvePath(bench, module).kind === "class";
  if (isClass)
    return { message: `${module} is a class, and Frappe imports it as a module`, fix: "Name a module-level function." };
  const candidates = found === imported ? submodulesOf(bench, found.module) : namesInModule(bench, module);
  return {
    message: found === imported ? `there is no module ${found.module}.${found.name}` : `${module} has no ${found.name}`,
    fix: meant ? `Write "${meant}".` : suggestion(found.name, candidates, "Correct the path."),
  };
}

function checkMethod(file: PythonFile, call: PyNode): Problem[] {
  const { node, name = "", order = [] } = enqueuedMethod(file, call) ?? {};
  const classes = order.filter((each) => typeof each !== "string");
  const names = classes.flatMap(({ members }) => members.map((member) => member.name));
  if (!node || !classes[0] || classes.length < order.length || names.includes(name)) return [];
  // `self` may be of a subclass.
  const isOfSelf = textAt(file, argumentOf(call, 0, "doctype")) === undefined;
  if ((isOfSelf && definesMethod([file.app], name)) || isMonkeyPatched(file.app, classes[0].name, name)) return [];
  return problemsFor(file, {
    node,
    raises: /\bAttributeError\b/,
    isDeferred: true,
    message: `${classes[0].name} has no method ${name}. ${JOB_FAILS}`,
    fix: suggestion(name, names, "Name a method of the controller, or use frappe.enqueue for a function."),
  });
}

const definesMethod = nameSearch(/^[ \t]+def (\w+)/gm);
