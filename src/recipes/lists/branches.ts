import type { BlockStatement, IfStatement, Node } from "@babel/types";
import type { Source } from "../../files/source.js";
import { isFunction } from "../../syntax/javascript/bindings.js";
import { js, lines, method, type Code } from "../../syntax/javascript/code.js";
import { isSameExpression } from "../../syntax/javascript/compare.js";
import { withParameterOf } from "../../syntax/javascript/rename.js";
import { replaceExpression, statementsSplice } from "../../syntax/javascript/splice.js";
import type { ListContext } from "./request.js";
import { editableSetting, putSetting, type Forms } from "./script.js";
import { expressionFor } from "./values.js";

/** One `if` of `get_indicator`, written for a parameter named `doc`. */
export interface Branch {
  readonly test: Code;
  readonly result: Code;
}

const KEY = "get_indicator";

/** Puts branches ahead of what `get_indicator` does now, in their order: the existing code may answer for every row. */
export function addBranches(given: Source, context: ListContext, branches: readonly Branch[]): Source {
  let source = given;
  let position = 0;
  for (const branch of branches) {
    const found = placeFor(source, context, branch);
    if (!found) return putSetting(given, context, KEY, formsOf(branches));
    const { body, spelt } = found;
    const twin = body.body.find(
      (each): each is IfStatement => each.type === "IfStatement" && isSameExpression(each.test, spelt.test),
    );
    const index = twin ? body.body.indexOf(twin) : Infinity;
    const result = twin && resultOf(twin);
    if (result && (context.mayReplace || isSameExpression(result, spelt.result))) {
      source = replaceExpression(source, result, spelt.result);
      position = Math.max(position, index + 1);
      continue;
    }
    if (twin) context.change.warn(`An older branch of ${KEY} also tests ${spelt.test.text}, and is no longer reached.`);
    source = source.splice(statementsSplice(source, body, statementOf(spelt), body.body[Math.min(position, index)]));
    position++;
  }
  return source;
}

/** The body that takes the branch, and the branch in that function's own name for the row. */
function placeFor(
  source: Source,
  context: ListContext,
  branch: Branch,
): { body: BlockStatement; spelt: Branch } | undefined {
  const callback = editableSetting(source, context, KEY)?.value;
  if (!isFunction(callback) || callback.body.type !== "BlockStatement" || callback.params.length === 0)
    return undefined;
  const test = withParameterOf(callback, "doc", branch.test);
  return test && { body: callback.body, spelt: { ...branch, test } };
}

function resultOf({ consequent }: IfStatement): Node | undefined {
  const [first] = consequent.type === "BlockStatement" ? consequent.body : [consequent];
  return first?.type === "ReturnStatement" ? (first.argument ?? undefined) : undefined;
}

function statementOf({ test, result }: Branch): Code {
  return js`
    if (${test}) {
      return ${result};
    }`;
}

function formsOf(branches: readonly Branch[]): Forms {
  const ours = lines(...branches.map(statementOf));
  const body = lines(ours, js`return previous_indicator?.call(this, doc);`);
  return {
    member: method(KEY, ["doc"], ours),
    chained: js`
      const previous_indicator = settings.get_indicator;
      settings.get_indicator = ${expressionFor({ parameters: ["doc"], body })};`,
  };
}
