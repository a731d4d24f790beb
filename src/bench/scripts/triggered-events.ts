import { unlessRefused } from "../../files/refusal.js";
import { once } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import type { App, Bench } from "../bench.js";
import type { DocType } from "../schemas/doctype.js";
import { parentsOf } from "../schemas/parents.js";
import { filesIncludedBy } from "./includes.js";
import { scriptsOf } from "./joined.js";

const BY_NAME = /(?:trigger\(\s*["'`]|events\??\s*\.\s*|events\[["'`]|fn:)(\w+)/g;

/**
 * Whether a script runs one of a DocType's handlers by name: any script of `app`, one that its forms load,
 * or one of another app that is no DocType's or report's own.
 */
export function isTriggeredByName(app: App, doctype: DocType, event: string): boolean {
  return (
    inAllScripts(app).has(event) ||
    inFormsOf(doctype).has(event) ||
    app.bench.apps.some((other) => other !== app && inSharedScripts(other).has(event))
  );
}

const inAllScripts = once((app: App) => namesIn(app.bench, app.allFiles));
const inSharedScripts = once((app: App) => namesIn(app.bench, app.filesOutside("doctype", "report")));

const inFormsOf = once(({ bench, name, isChild }: DocType) => {
  const forms = isChild ? [name, ...parentsOf(bench, name)] : [name];
  const paths = new Set(forms.flatMap((form) => scriptsOf(bench, form, "form").map(({ path }) => path)));
  for (const path of paths) for (const included of filesIncludedBy(bench, path)) paths.add(included);
  return namesIn(bench, [...paths]);
});

function namesIn({ files }: Bench, paths: readonly string[]): ReadonlySet<string | undefined> {
  const scripts = paths.filter((path) => /(?<![.-]min)\.(js|vue)$/.test(path));
  return new Set(scripts.flatMap((path) => unlessRefused(() => triggeredIn(files, path)) ?? []));
}

const triggeredIn = digestOf(({ text }) => [...text.matchAll(BY_NAME)].map((match) => match[1]));
