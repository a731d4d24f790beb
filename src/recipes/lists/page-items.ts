import type { CallExpression } from "@babel/types";
import type { ListSettings } from "../../bench/scripts/list-settings.js";
import type { Source } from "../../files/source.js";
import { isFunction } from "../../syntax/javascript/bindings.js";
import { arrow, joined, js, raw, type Code } from "../../syntax/javascript/code.js";
import { functionBehind } from "../../syntax/javascript/follow.js";
import { givenBody } from "../../syntax/javascript/given.js";
import { keyOf, nodesOf, parentOf, startOf } from "../../syntax/javascript/parse.js";
import { withParameterOf } from "../../syntax/javascript/rename.js";
import { replaceExpression } from "../../syntax/javascript/splice.js";
import { deskText, guardedText, wordsOf } from "../shared/desk-text.js";
import { addToCallback, callbackHas } from "./callbacks.js";
import { iconCode } from "./icons.js";
import type { ListContext, ListPlan, PageAction, Step } from "./request.js";
import { listIn, listsUpTo } from "./script.js";
import { alreadyThere } from "./values.js";

/** The methods of the page that add to each place. The first is the one to write. */
const ADDERS = {
  "menu item": ["add_menu_item"],
  "toolbar button": ["add_inner_button"],
  "bulk action": ["add_actions_menu_item", "add_action_item"],
} as const;

interface PageItem {
  readonly kind: keyof typeof ADDERS;
  readonly label: string;
  readonly body: Code;
  readonly group?: string;
  /** An expression for its HTML. */
  readonly icon?: Code;
}

export function pageAction(plan: ListPlan, kind: "menu item" | "toolbar button", action: PageAction): Step {
  const { label, code, group, icon } = action;
  const body = givenBody(`The code of "${label}"`, code, ["listview"]);
  return pageItem({ kind, label, group, body, icon: icon === undefined ? undefined : iconCode(plan, icon) });
}

/** Frappe skips an item whose label is taken, so a second one with that label would never run. */
export function pageItem({ kind, label, body, group, icon }: PageItem): Step {
  const parts = [deskText(label), arrow([], body), group !== undefined && deskText(group)];
  const added = js`listview.page.${raw(ADDERS[kind][0])}(${joined(parts, ", ")})`;
  // Frappe finds a button again by its label, so the icon is no part of that.
  const call = icon ? js`${added}?.prepend(${icon}, " ")` : added;
  const isTwin = ({ arguments: [first, , third] }: CallExpression): boolean =>
    wordsOf(first) === label && (kind !== "toolbar button" || wordsOf(third) === group);
  return (source, context) => {
    if (callbackHas(source, context, "onload", js`${call};`)) return source;
    for (const list of listsUpTo(source, context)) {
      const twin = callsOnLoad(list, ADDERS[kind]).find(isTwin);
      if (!twin) continue;
      const replaced = list.source === source ? withCallReplaced(source, twin, call) : undefined;
      if (replaced && context.mayReplace) return replaced;
      if (replaced) throw alreadyThere(source, twin, `${kind} "${label}"`);
      const reason = `The list already has a ${kind} "${label}", and Frappe would skip a second. Choose another label.`;
      throw list.source.refusal(startOf(twin), reason);
    }
    return addToCallback("onload", js`${call};`)(source, context);
  };
}

export function pageTitle(title: string): Step {
  const call = js`listview.page.set_title(${guardedText(title, "<")})`;
  return (source: Source, context: ListContext) => {
    const list = listIn(source, context);
    const old = list && callsOnLoad(list, ["set_title"]).at(-1);
    return (old && withCallReplaced(source, old, call)) ?? addToCallback("onload", js`${call};`)(source, context);
  };
}

/** The calls of these methods that `onload` makes itself, not those that it leaves for a later click. */
function callsOnLoad({ source, settings }: ListSettings, methods: readonly string[]): CallExpression[] {
  return settings
    .flatMap(({ key, value }) => (key === "onload" ? (functionBehind(source, value) ?? []) : []))
    .flatMap((callback) => nodesOf(callback, isFunction))
    .filter((node) => node.type === "CallExpression")
    .filter(({ callee }) => methods.includes(keyOf(callee) ?? ""));
}

/** Undefined unless the call is a statement of the function itself, under no condition. */
function withCallReplaced(source: Source, adding: CallExpression, call: Code): Source | undefined {
  const member = parentOf(adding);
  const old = (member && keyOf(member) === "prepend" && parentOf(member)) || adding;
  const statement = parentOf(old);
  const block = statement?.type === "ExpressionStatement" ? parentOf(statement) : undefined;
  const callback = block && parentOf(block);
  const spelt = isFunction(callback) && callback.params.length > 0 && withParameterOf(callback, "listview", call);
  return spelt ? replaceExpression(source, old, spelt) : undefined;
}
