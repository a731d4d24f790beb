import type { App } from "../../bench/bench.js";
import { controllerOf } from "../../bench/python/classes.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { bindingAt, type DefinitionPath } from "../../syntax/python/definitions.js";
import { outlineOf, type PyFunction } from "../../syntax/python/outline.js";
import { isVariable } from "../../syntax/python/scope.js";
import { wholeOf, withoutRun } from "../../syntax/python/statement-removal.js";
import { parsePython } from "../../syntax/python/tree.js";
import { editPython } from "../shared/controller-file.js";

export function pathOf({ name, node }: PyFunction): DefinitionPath {
  const owner = node.closest("class_definition")?.field("name")?.text;
  return owner === undefined ? [name] : [owner, name];
}

/** Whether a method stands in a base class, and not in the DocType's controller, override or mixin. */
export function isInherited({ app, name }: Target, { node }: PyFunction): boolean {
  const owner = node.closest("class_definition");
  if (!owner) return false;
  const { own, overrides, mixins } = controllerOf(app.bench, name);
  const classes = [own, ...[...overrides, ...mixins].map(({ resolved }) => resolved)];
  return !classes.some((each) => each?.kind === "class" && each.node === owner);
}

/** Refuses to edit a base class for the sake of one of its heirs. */
export function assertNotInherited(change: Change, target: Target, definition: PyFunction, force?: boolean): void {
  if (!isInherited(target, definition)) return;
  const [owner = ""] = pathOf(definition);
  const reason = `${target.name} has ${definition.name} from its base class ${owner}, so this changes every heir of that.`;
  if (!force) throw new Refusal(`${reason} Pass "force" if that is meant.`, definition.node);
  change.warn(reason);
}

/** Takes out a function or method, and each earlier one of its name, which would otherwise come to life. */
export function removeDefinition(change: Change, app: App, definition: PyFunction): void {
  const path = pathOf(definition);
  editPython(change, { app }, definition.node.path, (original) => {
    let source = original;
    for (let found = bindingAt(source, path); found?.kind === "function"; found = bindingAt(source, path))
      source = withoutRun(source, [wholeOf(found.node)]);
    const idle = unusedImports(source).filter((name) => !unusedImports(original).includes(name));
    if (idle.length > 0)
      change.note(`${app.bench.at(source)} still imports ${idle.join(", ")}, which it no longer uses.`);
    return source;
  });
}

function unusedImports(source: Source): string[] {
  const read = parsePython(source)
    .findAll("identifier")
    .filter((node) => isVariable(node) && !node.closest("import_statement", "import_from_statement"));
  const names = new Set(read.map(({ text }) => text));
  return outlineOf(source).flatMap(({ kind, name }) => (kind === "import" && !names.has(name) ? name : []));
}
