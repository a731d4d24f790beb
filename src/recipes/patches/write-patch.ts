import { join } from "node:path";
import type { App } from "../../bench/bench.js";
import { moduleFile } from "../../bench/python/names.js";
import type { Change } from "../../files/change.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import type { PatchSection } from "../../framework/patches.js";
import { asFunction, block, indented } from "../../syntax/python/code.js";
import { hasStatements } from "../../syntax/python/compare.js";
import { numberedName } from "../shared/numbered-name.js";
import { ensurePackages } from "../shared/packages.js";
import { importWhatIsUsed } from "../shared/python-imports.js";
import { patchFolderOf } from "./folder.js";
import { listedPatches, listPatch } from "./listing.js";

/** Its code is flush left and indented with tabs. */
export interface Patch {
  /** The module's own name, such as `fill_route_zone`. */
  readonly name: string;
  /** Default: where the app keeps its latest patches. */
  readonly folder?: string;
  readonly section: PatchSection;
  /** The body of `execute()`. */
  readonly code: string;
  /** Assignments that stand above `execute()`. */
  readonly constants?: string;
  /** Functions that stand below it. */
  readonly helpers?: readonly string[];
  /** Statements. The usual ones, such as `frappe` and `json`, are added as they are used. */
  readonly imports?: readonly string[];
  /**
   * Where a patch has this name. By default one with the same code is taken for this one, and another is refused.
   * `number` gives this one a number instead of refusing, and `repeat` does so whatever the other's code.
   */
  readonly ifTaken?: "number" | "repeat";
}

export interface WrittenPatch {
  readonly path: string;
  /** As patches.txt names it. */
  readonly module: string;
}

/** Writes a patch where the app keeps them, and lists it. One that is there already is left as it is. */
export function writePatch(change: Change, app: App, patch: Patch): WrittenPatch {
  const parts = [patch.constants, block("def execute()", patch.code), ...(patch.helpers ?? [])];
  const code = parts.filter(Boolean).join("\n\n\n");
  const folder = patch.folder ?? patchFolderOf(app);
  const pathOf = (name: string): string =>
    (patch.folder === undefined ? listedFile(app, name) : undefined) ?? join(folder, `${name}.py`);
  const willDo = (name: string): boolean => {
    const existing = change.view.read(pathOf(name));
    if (!existing) return !app.files.isFolder(join(folder, name));
    return patch.ifTaken !== "repeat" && unlessRefused(() => hasStatements(asFunction(existing.text), code)) === true;
  };
  if (!patch.ifTaken && !willDo(patch.name)) {
    const reason = "A patch of this name has other code, and a site that has run it would not run it again.";
    throw new Refusal(`${reason} Choose another name.`, { path: pathOf(patch.name) });
  }

  const path = pathOf(numberedName(patch.name, willDo));
  const module = app.moduleNameOf(path);
  if (!app.files.isFile(path)) ensurePackages(change, app, path);
  change.create(path, (empty) => {
    const source = empty.withText(`${indented(code, "", empty.indent)}\n`);
    return importWhatIsUsed(change, app, source, { code, imports: patch.imports });
  });
  listPatch(change, app, module, patch.section);
  change.requires("migrate");
  return { path, module };
}

/** The file of the app's last listed patch of this name, in whichever folder. */
export function listedFile(app: App, name: string): string | undefined {
  const listed = listedPatches(app).findLast(
    ({ module }) => module.startsWith(`${app.name}.`) && module.endsWith(`.${name}`),
  );
  return listed && moduleFile(app.bench, listed.module);
}
