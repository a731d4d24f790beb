import type { App } from "../../bench/bench.js";
import { resolvePath } from "../../bench/python/names.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { givenImports } from "../../syntax/python/imports.js";
import { editPython } from "../shared/controller-file.js";
import { whitelistOf } from "../shared/existing-code.js";
import { namedModule } from "../shared/packages.js";
import { importWhatIsUsed } from "../shared/python-imports.js";
import type { MethodRequest } from "./request.js";

/** Gives a whitelisted function a second path, by an import in `module`. False where `imports` does not bring in `name`. */
export function reexport(change: Change, app: App, request: MethodRequest): boolean {
  const { name, module, imports = [] } = request;
  const wanted = imports.flatMap(givenImports).find(({ alias, member }) => (alias ?? member) === name);
  if (!wanted || module === undefined) return false;
  if (request.roles ?? request.permission ?? request.methods ?? request.allow_guest)
    throw new Refusal("An imported function keeps its own checks and options. Set those where it is defined.");
  const found = resolvePath(app.bench, `${wanted.module}.${wanted.member ?? ""}`);
  if (found.kind === "function" && !whitelistOf(found))
    throw new Refusal(`${found.name} is not whitelisted. Do that first, by its dotted path.`, found.node);
  const path = namedModule(app, module);
  editPython(change, { app }, path, (source) => importWhatIsUsed(change, app, source, { code: "pass", imports }));
  change.note(`It answers as ${app.moduleNameOf(path)}.${name} too. A linter may take the import for unused.`);
  return true;
}
