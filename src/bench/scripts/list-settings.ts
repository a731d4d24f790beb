import type { AssignmentExpression, Node, ObjectExpression } from "@babel/types";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { bindingOf, constantOf, usesOf } from "../../syntax/javascript/bindings.js";
import { MERGERS } from "../../syntax/javascript/definitions.js";
import { allNodesIn, dottedName, keyOf, parentOf, startOf, stringOf } from "../../syntax/javascript/parse.js";
import { groupBy } from "../group.js";

/** One key being given a value. */
export interface Setting {
  readonly key: string;
  /** An object's member, or an assignment such as `settings.onload = …`. */
  readonly node: Node;
  /** As written: it may be a name. A method is its own value. */
  readonly value: Node;
}

/** What one script does to `frappe.listview_settings` for one DocType. */
export interface ListSettings {
  readonly source: Source;
  /** Undefined where the name is worked out at run time. */
  readonly doctype: string | undefined;
  /** The expression that first names the DocType. */
  readonly nameNode: Node;
  /** In the order of the text, so of two for one key the later one counts. */
  readonly settings: readonly Setting[];
  /** The object literals whose members become settings. */
  readonly literals: readonly ObjectExpression[];
  /** The assignments that put a new object in place of what earlier scripts left. */
  readonly replacements: readonly AssignmentExpression[];
  /** Each expression that stands for the settings and is not the target of an assignment. */
  readonly uses: readonly Node[];
  /** Whether settings may come from something that cannot be read here, such as a function's result. */
  readonly isOpen: boolean;
}

export const listSettingsIn = once((source: Source): readonly ListSettings[] => {
  if (!source.text.includes("listview_settings")) return [];
  const slots = allNodesIn(source).flatMap((node) =>
    node.type === "MemberExpression" && dottedName(node.object) === "frappe.listview_settings" ? [node] : [],
  );
  const byName = groupBy(slots, (slot) => keyOf(slot) ?? stringOf(constantOf(slot.property)));
  return [...byName].flatMap(([doctype, each]) =>
    each[0] ? [{ source, doctype, nameNode: each[0].property, ...effectsOn(each) }] : [],
  );
});

/** The value that a key ends up with in this script. */
export function settingOf({ settings }: Pick<ListSettings, "settings">, key: string): Setting | undefined {
  return settings.findLast((setting) => setting.key === key);
}

/** The members of an object literal whose names are written out. */
export function membersOf(object: ObjectExpression): Setting[] {
  return object.properties.flatMap((node) => {
    const key = keyOf(node);
    return key === undefined ? [] : [{ key, node, value: node.type === "ObjectProperty" ? node.value : node }];
  });
}

/** Follows each `frappe.listview_settings[name]` outward to what is done with it, and inward to what it is given. */
function effectsOn(slots: readonly Node[]): Omit<ListSettings, "source" | "doctype" | "nameNode"> {
  const assigned: Setting[] = [];
  const literals = new Set<ObjectExpression>();
  const uses = new Set<Node>();
  const replacements: AssignmentExpression[] = [];
  const aliases = new Set<Node>();
  const keepsEarlier = new Map(slots.map((slot) => [slot, true]));
  let isOpen = false;

  const followName = (name: Node): void => {
    const binding = name.type === "Identifier" ? bindingOf(name) : undefined;
    if (!binding || aliases.has(binding)) return;
    aliases.add(binding);
    usesOf(binding).forEach(followUse);
  };

  /** Takes in the settings that a value brings, and says whether the earlier ones are among them. */
  const absorb = (given: Node): boolean => {
    const value = constantOf(given);
    const known = keepsEarlier.get(value);
    if (known !== undefined) return known;
    keepsEarlier.set(value, true);
    followName(given);
    if (value.type === "ObjectExpression") literals.add(value);
    const parts = partsOf(value);
    isOpen ||= parts === undefined;
    const keeps = parts?.map(absorb).includes(true) ?? true;
    keepsEarlier.set(value, keeps);
    return keeps;
  };

  const followUse = (use: Node): void => {
    const parent = parentOf(use);
    if (!parent || uses.has(use)) return;
    if (parent.type === "AssignmentExpression" && parent.left === use) {
      if (!absorb(parent.right) && parent.operator === "=") replacements.push(parent);
      if (parentOf(parent)?.type !== "ExpressionStatement") followUse(parent);
      return;
    }
    uses.add(use);
    const above = parentOf(parent);
    if (parent.type === "LogicalExpression") followUse(parent);
    else if (parent.type === "VariableDeclarator") followName(parent.id);
    else if (mergedBy(parent)?.[0] === use) mergedBy(parent)?.slice(1).forEach(absorb);
    else if (parent.type === "MemberExpression" && above?.type === "AssignmentExpression" && above.left === parent) {
      const key = keyOf(parent);
      if (key === undefined) isOpen = true;
      else assigned.push({ key, node: above, value: above.right });
    }
  };

  slots.forEach(followUse);
  const inOrder = <T>(items: Iterable<T>, nodeOf: (item: T) => Node): T[] =>
    [...items].sort((a, b) => startOf(nodeOf(a)) - startOf(nodeOf(b)));
  return {
    settings: inOrder([...assigned, ...[...literals].flatMap(membersOf)], ({ node }) => node),
    literals: inOrder(literals, (node) => node),
    uses: inOrder(uses, (node) => node),
    replacements,
    isOpen,
  };
}

/** The other objects that a value takes its keys from. Undefined where that cannot be told. */
function partsOf(value: Node): Node[] | undefined {
  if (value.type === "ObjectExpression")
    return value.properties.flatMap((member) => (member.type === "SpreadElement" ? [member.argument] : []));
  if (value.type === "LogicalExpression" || value.type === "AssignmentExpression") return [value.left, value.right];
  return mergedBy(value);
}

/** The objects of an `Object.assign` or `$.extend`, the target first. */
function mergedBy(node: Node): Node[] | undefined {
  return node.type === "CallExpression" && MERGERS.includes(dottedName(node.callee) ?? "")
    ? node.arguments.filter(({ type }) => type !== "BooleanLiteral")
    : undefined;
}
