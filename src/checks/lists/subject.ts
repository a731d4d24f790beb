import type { Node } from "@babel/types";
import type { App } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { definitionsOf } from "../../bench/schemas/doctypes.js";
import { listChainOf, type ListChain } from "../../bench/scripts/list-scripts.js";
import { listSettingsIn, type ListSettings } from "../../bench/scripts/list-settings.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { returnedBy } from "../../syntax/javascript/bindings.js";
import { functionBehind } from "../../syntax/javascript/follow.js";
import { outcomesOf } from "../../syntax/javascript/outcomes.js";
import { allNodesIn, keyOf } from "../../syntax/javascript/parse.js";

/** One script's settings for one list. */
export interface ListScript {
  readonly app: App;
  readonly list: ListSettings;
  /** Undefined where the DocType cannot be seen. */
  readonly doctype: DocType | undefined;
}

/** A `[label, colour, filter]` that `get_indicator` may return. */
interface Indicator {
  readonly node: Node;
  readonly colours: readonly Node[];
  /** Undefined where the array has no third element. */
  readonly filters: readonly Node[] | undefined;
}

/** A script that does not parse is left to the rule that reports that. */
export function listScriptsIn(app: App, source: Source): ListScript[] {
  return (unlessRefused(() => listSettingsIn(source)) ?? []).map((list) => {
    const definitions = list.doctype === undefined ? [] : definitionsOf(app.bench, list.doctype);
    return { app, list, doctype: definitions.findLast((each) => each.app === app) ?? definitions.at(-1) };
  });
}

/** All scripts of the list, this one among them even if nothing loads it. */
export const chainOf = once(({ app, list }: ListScript): ListChain => {
  const { lists, isOpen } = list.doctype ? listChainOf(app.bench, list.doctype) : { lists: [], isOpen: true };
  const isLoaded = lists.some(({ source }) => source.path === list.source.path);
  return { lists: isLoaded ? lists : [...lists, list], isOpen: isOpen || list.isOpen };
});

export const indicatorsOf = once(({ list: { source, settings } }: ListScript): Indicator[] => {
  const callbacks = settings.flatMap(({ key, value }) =>
    key === "get_indicator" ? (functionBehind(source, value) ?? []) : [],
  );
  // A node that several results share is given once, so that it is reported once.
  const returned = new Set<Node>();
  const parts = new Set<Node>();
  const results = callbacks.flatMap(returnedBy).flatMap((result) => outcomesOf(source, result, returned));
  return results.flatMap((node) => {
    if (node.type !== "ArrayExpression" || node.elements.some((item) => item?.type === "SpreadElement")) return [];
    const [, colour, filter] = node.elements.map((item) => (item ? outcomesOf(source, item, parts) : []));
    return colour ? [{ node, colours: colour, filters: filter }] : [];
  });
});

/** The expressions that give the indicators their filter strings. */
export function clickFiltersOf(script: ListScript): Node[] {
  return indicatorsOf(script).flatMap(({ filters = [] }) => filters);
}

/** The names of the properties that a script assigns, on whatever object. */
export function propertiesAssigned({ source }: ListSettings): string[] {
  return allNodesIn(source).flatMap((node) => (node.type === "AssignmentExpression" ? (keyOf(node.left) ?? []) : []));
}
