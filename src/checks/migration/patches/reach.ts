import { pythonMentioning } from "../../../bench/apps/code-files.js";
import { isTestFile } from "../../../bench/apps/foreign-code.js";
import { hookOf, stringsOf } from "../../../bench/apps/hooks.js";
import type { App } from "../../../bench/bench.js";
import { resolveExpression, resolvePath } from "../../../bench/python/names.js";
import { slashed } from "../../../files/paths.js";
import { unlessRefused } from "../../../files/refusal.js";
import { calleeOf } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";

const MOST_DEFINITIONS = 300;

/** Some code, and the app's functions, classes and module variables that it names, directly or not. */
export function codeReachedFrom(app: App, roots: readonly PyNode[]): PyNode[] {
  const reached = new Set(roots);
  for (const code of reached) {
    const names = [...code.findAll("identifier"), ...code.findAll("attribute")].filter(
      ({ role, text }) => role !== "attribute" && role !== "name" && !/^frappe\b/.test(text),
    );
    for (const name of new Map(names.map((each) => [each.text, each])).values()) {
      const found = unlessRefused(() => resolveExpression(app.bench, name));
      if (!found || !("node" in found) || found.node.closest("function_definition")) continue;
      if (app.holds(found.node.path) && reached.size < MOST_DEFINITIONS) reached.add(found.node);
    }
  }
  return [...reached];
}

export function codeOfHooks(app: App, hooks: readonly string[]): PyNode[] {
  const handlers = hooks.flatMap((hook) => {
    const value = hookOf(app, hook);
    return value?.kind === "tuple" ? value.items.flatMap((item) => stringsOf(app, item)) : stringsOf(app, value);
  });
  const found = handlers.map(({ value }) => resolvePath(app.bench, value));
  return codeReachedFrom(
    app,
    found.flatMap((each) => ("node" in each ? [each.node] : [])),
  );
}

export function callsIn(code: readonly PyNode[]): PyNode[] {
  return code.flatMap((each) => each.findAll("call"));
}

/** The last part of what a call names: `set_value` for `frappe.db.set_value(…)`. */
export function nameOfCall(call: PyNode): string {
  return call.field("function")?.field("attribute")?.text ?? calleeOf(call);
}

/** The app's other Python files, tests aside, that have a word. */
export function filesNaming(app: App, word: string, except: string): string[] {
  return pythonMentioning(app, word).filter((path) => path !== except && !isTestFile(slashed(app.packageDir, path)));
}
