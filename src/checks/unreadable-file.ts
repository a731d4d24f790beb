import type { App } from "../bench/bench.js";
import { conflictOffset } from "../files/change.js";
import { slashed } from "../files/paths.js";
import { unlessRefused, type Refusal } from "../files/refusal.js";
import type { Source } from "../files/source.js";
import { assertParsesNow } from "../syntax/validate.js";
import { IN } from "./example.js";
import { findingOf, type Finding, type RuleInfo } from "./rule.js";

export const UNREADABLE_FILE: RuleInfo = {
  id: "unreadable-file",
  level: "error",
  description:
    "A file that Frappe loads has a syntax error, conflict markers or an encoding that Frappe rejects. " +
    "It is a warning where only frappewright cannot read the file, as past its size limit.",
  example: {
    file: IN.module,
    wrong: `
      def van_count()
          return 3`,
    right: `
      def van_count():
          return 3`,
  },
};

const EFFECTS: readonly [RegExp, string][] = [
  [/[\\/]hooks\.py$/, "Frappe imports hooks.py for every request, so the whole site fails."],
  [/\.py$/, "Whatever imports this module fails."],
  [/\.js$/, "None of this script runs, nor any that Frappe joins to it."],
  [/\.(json|txt)$/, "Migrate fails on this file."],
];

/** Refuses a file that Frappe would reject. Its parser must be loaded. */
export function assertReadable(source: Source): void {
  if (source.path.endsWith(".txt") && conflictOffset(source.text) !== undefined)
    throw source.refusal(0, "It has a conflict.");
  if (source.path.endsWith(".json") && source.encoding.bom)
    throw source.refusal(0, "It begins with a byte order mark, which Python's JSON reader rejects.");
  assertParsesNow(source);
}

export function unreadableFinding(app: App, path: string, { message, place }: Refusal): Finding {
  const effect = EFFECTS.find(([name]) => name.test(path))?.[1] ?? "";
  const source = unlessRefused(() => app.files.read(path));
  const conflict = source && conflictOffset(source.text);
  if (source && conflict !== undefined) {
    const fix = "Resolve the conflict and remove its markers.";
    return findingOf(UNREADABLE_FILE, source, {
      offset: conflict,
      message: `It has merge conflict markers. ${effect}`,
      fix,
    });
  }
  const at = { path, line: place?.line ?? 1, column: 1, rule: UNREADABLE_FILE.id };
  if (/ over the (size )?limit |^Cannot read it/.test(message)) {
    const fix = "Make it readable, or list it under exclude in [tool.frappewright].";
    return { ...at, level: "warning", message: `${message} It was not checked.`, fix };
  }
  const fix = "Mend it, then check again: no other rule has read this file.";
  return { ...at, level: "error", message: `${message.replace(/\.?$/, ".")} ${effect}`, fix };
}

/** Frappe reads a template only to render it, which it may never do. What lies in public/ it only serves. */
export function undecodedTemplate(app: App, path: string, { message, place }: Refusal): Finding[] {
  const isTemplate = /^(?!public\/|\.\.\/).*\.(html|md|txt)$/.test(slashed(app.packageDir, path));
  if (!isTemplate || !message.endsWith("Save it as UTF-8.")) return [];
  const at = { path, line: place?.line ?? 1, column: 1, rule: UNREADABLE_FILE.id };
  return [{ ...at, level: "warning", message, fix: "Until then rendering it fails, and no other rule has read it." }];
}
