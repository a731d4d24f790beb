import type { BlockStatement, Node, ObjectExpression } from "@babel/types";
import { surviving } from "../../bench/scripts/list-scripts.js";
import { listSettingsIn, type ListSettings, type Setting } from "../../bench/scripts/list-settings.js";
import type { Source } from "../../files/source.js";
import { constantOf, isFunction } from "../../syntax/javascript/bindings.js";
import { js, parseBody, type Code } from "../../syntax/javascript/code.js";
import { hasStatements } from "../../syntax/javascript/compare.js";
import { declaredNames, returnsIn } from "../../syntax/javascript/names.js";
import { dottedName, endOf, includesOf, parentOf, parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import { addMember, appendStatements, statementsSplice } from "../../syntax/javascript/splice.js";
import type { ListContext } from "./request.js";

/** The two ways to write one setting. */
export interface Forms {
  /** For the object literal of a script that starts the settings afresh. */
  readonly member: Code;
  /** Statements that build on whatever `settings` holds by then. */
  readonly chained: Code;
}

/** Refuses where another list is given the same object, as any edit would change that list too. */
export function listIn(source: Source, { target }: ListContext): ListSettings | undefined {
  const lists = listSettingsIn(source);
  const list = lists.find(({ doctype }) => doctype === target.name);
  if (list) assertNotFrozen(list);
  const shared = list?.replacements
    .map(({ right }) => constantOf(right))
    .find((value) => lists.some((other) => other !== list && other.literals.some((literal) => literal === value)));
  if (!shared) return list;
  const advice = `Give ${target.name} a copy of its own, such as { ...settings }, and call again.`;
  throw source.refusal(startOf(shared), `Several lists share this object, so an edit would change them all. ${advice}`);
}

function assertNotFrozen({ source, nameNode }: ListSettings): void {
  const slot = parentOf(nameNode);
  const assignment = slot && parentOf(slot);
  const value = assignment?.type === "AssignmentExpression" ? constantOf(assignment.right) : undefined;
  if (value?.type === "CallExpression" && /^Object\.(freeze|seal)$/.test(dottedName(value.callee) ?? ""))
    throw source.refusal(startOf(value), "These settings are frozen, so additions would be ignored. Remove that call.");
}

/** Each script whose settings are in effect at the end of this one. */
export function listsUpTo(source: Source, context: ListContext): ListSettings[] {
  const list = listIn(source, context);
  return surviving(list ? [...context.earlier, list] : context.earlier);
}

/** This script's last word on a key, if that is sure to count: only then is it edited where it stands. */
export function editableSetting(source: Source, context: ListContext, key: string): Setting | undefined {
  const list = listIn(source, context);
  const setting = list?.settings.findLast((each) => each.key === key);
  if (!list || !setting || !alwaysRuns(setting.node)) return undefined;
  const isAssigned = setting.node.type === "AssignmentExpression";
  const isDiscarded = list.replacements.some(
    (each) => startOf(each) > endOf(setting.node) && constantOf(each.right) !== parentOf(setting.node),
  );
  const isShared = listSettingsIn(source).some(
    (other) => other !== list && other.settings.some(({ node }) => node === setting.node),
  );
  return isDiscarded || isShared || (list.isOpen && !isAssigned) ? undefined : setting;
}

/** Writes a setting that cannot be merged into an existing one. */
export function putSetting(given: Source, context: ListContext, key: string, { member, chained }: Forms): Source {
  const { name, isOwn } = context.target;
  const isBlank = isOwn && includesOf(given).length === 0 && !mayMakeSettings(given);
  const source = isBlank ? appendStatements(given, js`frappe.listview_settings[${name}] = {};`) : given;
  const list = listIn(source, context);
  const literal = list && !list.settings.some((each) => each.key === key) ? freshLiteral(list) : undefined;
  if (literal) return addMember(source, literal, member);

  // A block, not a function that calls itself: it needs no semicolon before it, which formatters remove.
  const opener = js`const settings = (frappe.listview_settings[${name}] ??= {});`;
  const block = list && extendingBlock(list, opener);
  const declared = declaredNames(parseBody(chained.text));
  if (block && !declaredNames(block).some((each) => declared.includes(each)))
    return source.splice(statementsSplice(source, block, chained));
  return appendStatements(
    source,
    js`
      {
        ${opener}

        ${chained}
      }`,
  );
}

/** Any statement but a function's declaration may, in a way that cannot be read, and a new literal would discard them. */
function mayMakeSettings(source: Source): boolean {
  return parseJavaScript(source).program.body.some(({ type }) => type !== "FunctionDeclaration");
}

/** The literal that is the whole of the settings, so that a new member of it hides nothing. */
function freshLiteral(list: ListSettings): ObjectExpression | undefined {
  const last = list.replacements.at(-1);
  const value = last && alwaysRuns(last) && !list.isOpen ? constantOf(last.right) : undefined;
  const isPlain = value?.type === "ObjectExpression" && value.properties.every(({ type }) => type !== "SpreadElement");
  return isPlain ? value : undefined;
}

/** The block that holds the script's last changes to the settings, under the name `settings`. */
function extendingBlock({ source, settings, replacements }: ListSettings, opener: Code): BlockStatement | undefined {
  const blocks = parseJavaScript(source).program.body.flatMap((statement) => {
    const call = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    const body = call?.type === "CallExpression" && isFunction(call.callee) ? call.callee.body : statement;
    return body.type === "BlockStatement" && hasStatements(body, opener) && returnsIn(body).length === 0 ? [body] : [];
  });
  const block = blocks.at(-1);
  const changes = [...settings.map(({ node }) => node), ...replacements];
  return block && changes.every((node) => endOf(node) <= endOf(block)) ? block : undefined;
}

const UNCONDITIONAL = /^((Object|Call)Expression|(Expression|Block)Statement|VariableDeclarat(ion|or))$/;

function alwaysRuns(node: Node): boolean {
  const parent = parentOf(node);
  if (!parent || parent.type === "Program") return true;
  const above = parentOf(parent);
  const isCalledAtOnce = isFunction(parent) && above?.type === "CallExpression" && above.callee === parent;
  const isAssignment = parent.type === "AssignmentExpression" && parent.operator === "=";
  return (isCalledAtOnce || isAssignment || UNCONDITIONAL.test(parent.type)) && alwaysRuns(parent);
}
