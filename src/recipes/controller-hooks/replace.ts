import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import {
  asFunction,
  givenCode,
  indentedInside,
  isDocstring,
  splitDocstring,
  statementsIn,
} from "../../syntax/python/code.js";
import { callingIt } from "../../syntax/python/rename.js";
import { positionalNames } from "../../syntax/python/scope.js";
import { inPlaceOf, runOf } from "../../syntax/python/statement-removal.js";
import { beginsLine } from "../../syntax/text.js";
import { assertUnshared, helperOf, isIdle, onlyOne, runningOn } from "../removals/controller-hook.js";
import { assertNotInherited, pathOf } from "../removals/definitions.js";
import { editPython } from "../shared/controller-file.js";
import { importWhatIsUsed } from "../shared/python-imports.js";
import type { HookRequest } from "./request.js";
import { superCallsIn } from "./statements.js";

/**
 * Puts the code in the place of the statements that the app has for the event. A docstring and a call of `super()`
 * stay, unless the code has its own. False where the app has nothing for the event.
 */
export function replaceHookCode(change: Change, target: Target, request: HookRequest & { code: string }): boolean {
  const found = onlyOne(target, runningOn(change, target, request));
  if (!found) return false;
  const definition = (found.item ? undefined : helperOf(found.definition, request)) ?? found.definition;
  if (!definition)
    throw new Refusal(`That handler is no function of ${target.app.name}. Use "remove", then add the code.`);
  const { name, node } = definition;
  const [receiver = "doc"] = positionalNames(node);
  const aliases = ["self", "doc"].filter((each) => each !== receiver);
  const code = callingIt(givenCode(request.code), receiver, aliases);
  const body = statementsIn(node);
  const kept = body.filter((each) =>
    isDocstring(each)
      ? !splitDocstring(code)[0]
      : each.text !== "pass" && isIdle(each, definition) && superCallsIn(asFunction(code), name).length === 0,
  );
  const old = body.filter((each) => !kept.includes(each));
  if (old.length > 0 && runOf(node, code).length === old.length) return true;
  if (found.item) assertUnshared(change, target, found, request.force);
  else assertNotInherited(change, target, definition, request.force);
  const isDropped = superCallsIn(node, name).length > 0 && superCallsIn(asFunction(code), name).length === 0;
  if (isDropped && kept.every(isDocstring)) change.warn(`${name} no longer calls super().${name}.`);

  editPython(change, target, node.path, (source) => {
    const [first, last] = [body[0], body.at(-1)];
    if (!first || !last || !beginsLine(source, first.start))
      throw source.refusal(node.start, "Give the function's body a line of its own first.");
    const indent = source.indentAt(first.start);
    const pivot = old[0]?.start ?? Infinity;
    const text = [
      ...kept.filter(({ start }) => start < pivot).map((each) => indent + each.text),
      indentedInside(source, code, source.indentAt(node.start), indent),
      ...kept.filter(({ start }) => start > pivot).map((each) => indent + each.text),
    ].join("\n");
    const edited = inPlaceOf(first, text, last);
    return importWhatIsUsed(change, target.app, edited, { code, within: pathOf(definition), imports: request.imports });
  });
  return true;
}
