import type { Node } from "@babel/types";
import type { Setting } from "../../bench/scripts/list-settings.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { constantOf, isFunction } from "../../syntax/javascript/bindings.js";
import { asyncFor, Code, js, lines, method, parseBody, property, raw } from "../../syntax/javascript/code.js";
import { isSameExpression } from "../../syntax/javascript/compare.js";
import { givenBody } from "../../syntax/javascript/given.js";
import { meaningOf } from "../../syntax/javascript/meaning.js";
import { needsName, returnsIn } from "../../syntax/javascript/names.js";
import { endOf, startOf } from "../../syntax/javascript/parse.js";
import { replaceExpression, replaceMember } from "../../syntax/javascript/splice.js";

interface Callback {
  readonly parameters: readonly string[];
  readonly body: Code;
}

/** What a setting is to hold. */
export type Value = Code | Callback;

export function memberFor(key: string, value: Value): Code {
  return value instanceof Code ? property(key, value) : method(key, value.parameters, value.body);
}

export function expressionFor(value: Value): Code {
  if (value instanceof Code) return value;
  return js`
    ${asyncFor(value.body)}function (${raw(value.parameters.join(", "))}) {
      ${value.body}
    }`;
}

export function holds(node: Node, value: Value): boolean {
  const held = constantOf(node);
  if (value instanceof Code) return isSameExpression(held, value);
  const meanings = (statements: readonly Node[]): string => statements.map(meaningOf).join();
  const statements = isFunction(held) && held.body.type === "BlockStatement" ? held.body.body : [];
  return meanings(statements) === meanings(parseBody(value.body.text).body);
}

export function replaceValue(source: Source, { key, node, value: old }: Setting, value: Value): Source {
  if (node.type === "AssignmentExpression") return replaceExpression(source, old, expressionFor(value));
  return replaceMember(source, node, memberFor(key, value));
}

/** The refusal for something of which a list can have only one. */
export function alreadyThere(source: Source, node: Node, what: string): Refusal {
  const advice = "Pass replace: true to use yours in its place.";
  return source.refusal(startOf(node), `The list already has a different ${what}, and can have only one. ${advice}`);
}

/** A caller's code whose result Frappe uses at once. A lone expression is returned. */
export function resultBody(argument: string, written: string, parameters: readonly string[]): Code {
  const body = givenBody(argument, written, parameters);
  const { body: statements, directives } = parseBody(body.text);
  const [only] = statements;
  if (asyncFor(body).text) throw new Refusal(`${argument} cannot await: Frappe uses its result at once.`);
  if (returnsIn(parseBody(body.text)).length > 0) return body;
  if (only?.type !== "ExpressionStatement" || statements.length + directives.length > 1)
    throw new Refusal(`${argument} must return a value, or be one expression.`);
  return givenBody(argument, `return ${body.text.slice(startOf(only), endOf(only)).replace(/;?$/, ";")}`);
}

cite("public/js/frappe/list/list_factory.js", "window.cur_list");
/** A caller's code for a click. Frappe does not hand it the list, so `listview` is declared if the code uses it. */
export function clickBody(argument: string, written: string, parameters: readonly string[]): Code {
  const body = givenBody(argument, written, parameters);
  return needsName(parseBody(body.text), "listview") ? lines(js`const listview = cur_list;`, body) : body;
}
