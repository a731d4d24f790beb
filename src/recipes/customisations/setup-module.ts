import { join } from "node:path";
import type { App } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { indented } from "../../syntax/python/code.js";
import { appendItem } from "../../syntax/python/collections.js";
import { bindingAt } from "../../syntax/python/definitions.js";
import { literalsOf } from "../../syntax/python/expressions.js";
import { literalOf } from "../../syntax/python/literal.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { addHookValue } from "../shared/hooks-file.js";
import { numberedName } from "../shared/numbered-name.js";

/** A module of the app's that has a list or a dict, and a function that applies it to a site. */
export interface SetupModule {
  readonly stem: string;
  readonly variable: string;
  readonly apply: string;
  readonly hooks: readonly string[];
  /** All of it, with the variable empty. */
  readonly code: string;
}

/** Where the module is, or would be. */
export function pathOfSetup(app: App, { stem, variable, apply }: SetupModule): string {
  const pathOf = (name: string): string => join(app.packageDir, `${name}.py`);
  const willDo = (name: string): boolean => {
    if (app.files.isFolder(join(app.packageDir, name))) return false;
    if (!app.files.isFile(pathOf(name))) return true;
    const source = unlessRefused(() => app.files.open(pathOf(name)));
    return [variable, apply].every((each) => source && unlessRefused(() => bindingAt(source, [each])));
  };
  return pathOf(numberedName(stem, willDo));
}

/** The list or dict as it is written. */
export function tableIn(source: Source, { variable }: SetupModule): PyNode {
  const binding = bindingAt(source, [variable]);
  const value = binding?.kind === "variable" ? binding.value : undefined;
  if (value?.type === "list" || value?.type === "dictionary") return value;
  throw source.refusal(binding?.node.start ?? 0, `${variable} is not written out. Make this change in it by hand.`);
}

/** Edits the module's table. The module is written and registered if it is not there. */
export function editSetup(change: Change, app: App, module: SetupModule, edit: (table: PyNode) => Source): void {
  const path = pathOfSetup(app, module);
  change.create(path, (empty) => empty.withText(`${indented(module.code, "", empty.indent)}\n`));
  change.requires("migrate").edit(path, (source) => edit(tableIn(source, module)));
  for (const hook of module.hooks) addHookValue(change, app, [hook], `${app.moduleNameOf(path)}.${module.apply}`);
}

/** For a module whose variable is a list of names. */
export function addToSetup(change: Change, app: App, module: SetupModule, name: string): void {
  editSetup(change, app, module, (list) =>
    literalsOf(list)?.includes(name) ? list.source : appendItem(list, literalOf(name, list.source)),
  );
}
