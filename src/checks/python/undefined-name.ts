import { hasDynamicNames, mayComeFromStar } from "../../bench/python/modules.js";
import { USUAL_IMPORTS } from "../../framework/usual-imports.js";
import { PREDEFINED, STANDARD_MODULES } from "../../syntax/python/identifiers.js";
import { holds } from "../../syntax/python/position.js";
import { scopeOfName, type Read, type Scope } from "../../syntax/python/symbols.js";
import { whyUnbound, type Unbound } from "../../syntax/python/unbound.js";
import { IN } from "../example.js";
import type { Rule, Verdict } from "../rule.js";
import { cureForHidden, cureForUndefined, importAdvice } from "./name-repairs.js";
import type { PythonFile } from "./python-file.js";
import { isMonkeyPatched, problemsFor } from "./severity.js";
import { suggestion } from "./suggestion.js";

export const undefinedName: Rule<PythonFile> = {
  id: "undefined-name",
  level: "error",
  description:
    "Python code reads a name that nothing defines or imports, or a variable that cannot have a value at that " +
    "point, so the line raises NameError or UnboundLocalError. A name is reported once in each function.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def refuse():
          frappe.throw(_("No van is free"))`,
    right: `
      import frappe
      from frappe import _

      def refuse():
          frappe.throw(_("No van is free"))`,
  },

  *check(file) {
    if (isServerScript(file)) return;
    const reported = new Set<string>();
    for (const read of file.symbols.reads.values()) {
      const verdict = judge(file, read);
      if (!verdict || isNeverEvaluated(file, read)) continue;
      const key = `${read.name} ${String(read.node.closest("function_definition")?.start)}`;
      if (reported.has(key)) continue;
      const problems = problemsFor(file, { ...verdict, node: read.node, raises: /\b(Name|UnboundLocal)Error\b/ });
      if (problems.length === 0) continue;
      reported.add(key);
      const cure = (scopeOfName(read.name, read.scope) ? cureForHidden : cureForUndefined)(file, read);
      yield* problems.map((problem) => ({ ...problem, ...cure }));
    }
  },
};

/** The text of a Server Script that is kept in a file: it imports nothing, and is run with `frappe` and `doc` given. */
function isServerScript({ app, source, symbols }: PythonFile): boolean {
  if (symbols.imports.length > 0 || source.path === app.hooksFile) return false;
  const isGiven = ({ name, scope }: Read): boolean =>
    scope === symbols.module && /^(frappe|doc)$/.test(name) && !scope.binders.has(name);
  return [...symbols.reads.values()].some(isGiven);
}

function judge(file: PythonFile, read: Read): Verdict {
  const { name, scope } = read;
  const owner = scopeOfName(name, scope);
  const unbound = owner === scope ? whyUnbound(read) : undefined;
  if (owner && !unbound) return undefined;
  if (unbound && scope.kind === "function") return unboundVerdict(name, unbound, "UnboundLocalError");
  // A class or a module that has no value for its own name yet looks further.
  if (scope.kind === "class" && scope.parent && scopeOfName(name, scope.parent)) return undefined;
  const { app, source } = file;
  if (PREDEFINED.has(name) || hasDynamicNames(source) || mayComeFromStar(app.bench, source, name)) return undefined;
  if (unbound) return unboundVerdict(name, unbound, "NameError");
  if (source.text.includes("builtins") && isMonkeyPatched(app, "builtins", name)) return undefined;
  return { message: `${name} is not defined, so this line raises NameError.`, fix: fixFor(read) };
}

function unboundVerdict(name: string, { cause, binder }: Unbound, error: string): Verdict {
  const causes: Record<Unbound["cause"], [string, string]> = {
    later: [
      `is read before line ${binder.line} gives it a value`,
      "Give it a value first. If an outer name is meant, rename this variable.",
    ],
    "other-branch": [`gets its value only in another branch, on line ${binder.line}`, "Give it a value before the if."],
    deleted: [`was deleted on line ${binder.line}`, "Read it before the del."],
    exception: [`exists only inside the except block on line ${binder.line}`, "Copy it to another variable there."],
  };
  const [why, fix] = causes[cause];
  return { message: `${name} ${why}, so this line raises ${error}.`, fix };
}

function fixFor({ name, scope, node }: Read): string {
  const usual = USUAL_IMPORTS.get(name);
  if (usual) return importAdvice(usual);
  const visible = (from: Scope | undefined): string[] =>
    from ? [...(from.kind === "class" && from !== scope ? [] : from.binders.keys()), ...visible(from.parent)] : [];
  if (scope.parent?.kind === "class" && scope.parent.binders.has(name))
    return `It belongs to the class: write self.${name}.`;
  const isBeingAssigned = (other: string): boolean =>
    scope.binders.get(other)?.every((binder) => holds(node.closest("assignment"), binder)) ?? false;
  const otherwise = STANDARD_MODULES.has(name) ? `Define it, or write import ${name}.` : "Define it or import it.";
  return suggestion(name, [...visible(scope).filter((each) => !isBeingAssigned(each)), ...PREDEFINED], otherwise);
}

/** An annotation of a local variable; any annotation under `from __future__` or on Python 3.14, which v16 needs. */
function isNeverEvaluated({ app, symbols }: PythonFile, { node, scope }: Read): boolean {
  const annotation = node.closest("type");
  if (!annotation) return false;
  const isLocal = scope.kind === "function" && holds(node.closest("assignment"), annotation);
  const isPostponed = symbols.imports.some(
    ({ type, text }) => type.startsWith("future") && text.includes("annotations"),
  );
  return isLocal || isPostponed || app.bench.version >= 16;
}
