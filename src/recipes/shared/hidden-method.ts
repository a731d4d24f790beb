import { controllerOf, type Ancestor } from "../../bench/python/classes.js";
import { methodChain } from "../../bench/python/method-chain.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { bindingAt } from "../../syntax/python/definitions.js";
import { statementsOf } from "../../syntax/python/outline.js";
import { parsePython } from "../../syntax/python/tree.js";
import type { ClassPlace } from "./controller-file.js";

/** Warns where a call of the class's method would reach other code in its place. `instead` is the way round that. */
export function warnIfHidden(change: Change, target: Target, place: ClassPlace, method: string, instead: string): void {
  const bench = target.app.bench.through(change.view);
  const source = bench.files.open(place.path);
  const patch = statementsOf(parsePython(source)).find(
    ({ children }) => children[0]?.field("left")?.text === `${place.name}.${method}`,
  );
  if (patch) change.warn(`${bench.at(patch)}: this replaces ${method}, so the new code does not run. ${instead}`);
  const condition = bindingAt(source, [place.name, method])?.node.closest("if_statement", "class_definition");
  if (condition?.type === "if_statement")
    change.warn(`${bench.at(condition)}: this ${method} exists only under a condition, and so does the new code.`);

  const { order, overrides } = controllerOf(bench, target.name);
  const { running } = methodChain(bench, order, method);
  if (running.some(({ owner }) => isAt(owner, place))) return;
  const hider = running.at(-1)?.member?.node;
  const override = overrides.at(-1);
  const isInUse = order.some((each) => isAt(each, place));
  const advice = `so this code does not run while that app is installed. ${instead}`;
  if (hider && isInUse)
    change.warn(`${bench.at(hider)}: this ${method} comes first and does not call super(), ${advice}`);
  else if (override?.resolved.kind === "class" && !isInUse)
    change.warn(
      `${bench.at(override.node)}: Frappe uses ${override.value}, which does not extend ${place.name}, ${advice}`,
    );
}

export function isAt(ancestor: Ancestor, { path, name }: ClassPlace): boolean {
  return typeof ancestor !== "string" && ancestor.name === name && ancestor.node.path === path;
}
