import { once } from "../../files/once.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import type { App } from "../bench.js";
import type { DocType } from "../schemas/doctype.js";
import { parentsOf } from "../schemas/parents.js";
import { wordSearch } from "../word-search.js";
import { filesIncludedBy } from "./includes.js";
import { scriptsOf } from "./joined.js";

const BY_NAME = /(?:trigger\(\s*["'`]|events\??\s*\.\s*|events\[["'`]|fn:)(\w+)/g;

/**
 * Whether a script runs one of a DocType's handlers by name: any script of `app`, one that its forms load,
 * or one of another app that is no DocType's or report's own.
 */
export function isTriggeredByName(app: App, doctype: DocType, event: string): boolean {
  const isShared = (other: App) => (path: string) => !/(^|\/)(doctype|report)\//.test(slashed(other.packageDir, path));
  return (
    scriptsTriggering(app, event).length > 0 ||
    inFormsOf(doctype).has(event) ||
    app.bench.apps.some((other) => other !== app && scriptsTriggering(other, event).some(isShared(other)))
  );
}

const scriptsTriggering = wordSearch("triggers", ({ allFiles }) => allFiles.filter(isScript), namesIn);

const inFormsOf = once(({ bench, name, isChild }: DocType) => {
  const forms = isChild ? [name, ...parentsOf(bench, name)] : [name];
  const paths = new Set(forms.flatMap((form) => scriptsOf(bench, form, "form").map(({ path }) => path)));
  for (const path of paths) for (const included of filesIncludedBy(bench, path)) paths.add(included);
  return new Set([...paths].filter(isScript).flatMap((path) => unlessRefused(() => namesAt(bench.files, path)) ?? []));
});

function isScript(path: string): boolean {
  return /(?<![.-]min)\.(js|vue)$/.test(path);
}

function namesIn({ text }: Source): string[] {
  return [...text.matchAll(BY_NAME)].flatMap((match) => match[1] ?? []);
}

const namesAt = digestOf(namesIn, "a script's triggers");
