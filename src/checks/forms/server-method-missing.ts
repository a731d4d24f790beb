import { basename } from "node:path";
import type { App, Bench } from "../../bench/bench.js";
import { moduleFile, resolvePath } from "../../bench/python/names.js";
import { isWithin } from "../../bench/spelling.js";
import { unlessRefused } from "../../files/refusal.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { functionsIn, outlineOf } from "../../syntax/python/outline.js";
import { IN } from "../example.js";
import { renaming } from "../fix/edits.js";
import { clearPath } from "../hooks/why-missing.js";
import type { Rule } from "../rule.js";
import { API, inHandler } from "./examples.js";
import type { ServerCall } from "./server-calls.js";
import { serverTargetOf } from "./server-target.js";

export const serverMethodMissing: Rule<ServerCall> = {
  id: "server-method-missing",
  level: "error",
  description:
    "`frappe.call` or its like, `open_mapped_doc`, a Link's `query` or a view's settings name a Python function or method that does not exist, so the request fails. It is a warning where the target is in another app, whose version may differ on the site.",
  example: {
    file: IN.form,
    wrong: inHandler('frappe.call("courier.api.plan_route", { route: frm.doc.name, van: frm.doc.van });'),
    right: inHandler('frappe.call("courier.api.plan", { route: frm.doc.name, van: frm.doc.van });'),
    beside: API,
  },

  *check(subject) {
    const target = serverTargetOf(subject);
    if (!target || target.definition) return;
    const offset = startOf(subject.node);
    const { name, level } = target;
    if (subject.doc && subject.method.includes(".")) {
      const message =
        "With a document, Frappe looks for a method of this whole name on its controller, so this call fails.";
      yield { offset, level, message, fix: "Call the function without the document, or give a method's bare name." };
      return;
    }
    const near = nearestTo(subject.app.bench, name);
    if (near === name) {
      const message = `A package hides the module that has ${name}, as it has the same name, so this call fails.`;
      yield { offset, level, message, fix: "Move the module's code into the package, or rename one of the two." };
      return;
    }
    const meant = name === subject.method ? pathMeantBy(subject.app, name) : undefined;
    const offered = meant ?? near;
    yield {
      offset,
      level,
      message: `There is no ${name}, so this call fails.`,
      fix: `Correct the name, or write the method with add_whitelisted_method.${offered ? ` Did you mean ${offered}?` : ""}`,
      repair: renaming(subject.source, offset, name, meant),
    };
  },
};

/** The whitelisted function that the path clearly stands for. */
function pathMeantBy(app: App, path: string): string | undefined {
  const meant = clearPath(app, path);
  const found = meant ? resolvePath(app.bench, meant) : undefined;
  return found?.kind === "function" && found.decorators.some(({ text }) => text.includes("whitelist"))
    ? meant
    : undefined;
}

function functionsOf({ files }: Bench, path: string): string[] {
  return functionsIn(unlessRefused(() => outlineOf(files.open(path))) ?? []).map(({ name }) => name);
}

/** A function of the module with nearly that name, or of that name in a module that has moved. */
function nearestTo(bench: Bench, path: string): string | undefined {
  const [name = "", stem, ...rest] = path.split(".").reverse();
  const file = moduleFile(bench, path.slice(0, -name.length - 1));
  const slip = file && functionsOf(bench, file).find((each) => isWithin(each, name, 2));
  if (slip || rest.length === 0) return slip;
  for (const app of bench.apps) {
    const moved = app.allFiles.find(
      (each) => basename(each, ".py") === stem && functionsOf(bench, each).includes(name),
    );
    if (moved) return `${app.moduleNameOf(moved)}.${name}`;
  }
  return undefined;
}
