import { join, sep } from "node:path";
import { slashed } from "../../files/paths.js";
import { outcomeOf, type Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import { isVendored } from "../apps/foreign-code.js";
import type { App } from "../bench.js";
import { findDocType } from "../schemas/doctypes.js";
import { familyOf, offsetsOf, patternNaming, usageAt, type Subject, type Usage } from "./search.js";

const UNPARSED = /\.(html|vue|tsx?|jsx)$/;
const NOT_SOURCE = /^(\.|(node_modules|dist|build|public)$)/;

/**
 * Mentions in templates and in the source of front ends. They are matched as text, so none is certain.
 * Any word counts in the DocType's folder, or if the name is distinctive. Elsewhere the file must name the DocType.
 * A file that cannot be read gives its refusal.
 */
export function usagesInTemplates(subject: Subject, isDistinctive: boolean): (Usage | Refusal)[] {
  const { bench, field } = subject;
  const family = familyOf(subject);
  const folders = family.flatMap((name) => findDocType(bench, name)?.dir ?? []);
  const naming = patternNaming(family);

  const offsetsIn = ({ path, text }: Source): number[] => {
    const offsets = offsetsOf(text, field);
    if (offsets.length === 0 || isDistinctive || folders.some((dir) => path.startsWith(dir + sep))) return offsets;
    return naming.test(text) ? offsets.filter((at) => isMemberOrString(text, at, field)) : [];
  };
  const usagesIn = digestOf((source) => offsetsIn(source).map((offset) => usageAt(source, offset, false)));
  return bench.apps
    .flatMap(unparsedFilesOf)
    .flatMap<Usage | Refusal>((path) => outcomeOf(() => usagesIn(bench.files, path)) ?? []);
}

function isMemberOrString(text: string, at: number, word: string): boolean {
  const before = text.charAt(at - 1);
  return before === "." || (/["']/.test(before) && text.charAt(at + word.length) === before);
}

function unparsedFilesOf(app: App): string[] {
  const inPackage = app.allFiles.filter((path) => UNPARSED.test(path) && !isVendored(slashed(app.packageDir, path)));
  const inFrontEnds = frontEndsOf(app).flatMap((dir) => app.files.walk(dir, (name) => NOT_SOURCE.test(name)));
  return [...inPackage, ...inFrontEnds.filter((path) => UNPARSED.test(path) || path.endsWith(".js"))];
}

/** The npm projects beside an app's package, such as `frontend/`. */
function frontEndsOf({ dir, name, files }: App): string[] {
  const folders = files.list(dir).folders.filter((folder) => folder !== name && !NOT_SOURCE.test(folder));
  return folders.map((folder) => join(dir, folder)).filter((folder) => files.isFile(join(folder, "package.json")));
}
