import type { Bench } from "../../bench/bench.js";
import { resolutionOrder, type Ancestor } from "../../bench/python/classes.js";
import { hasFrappeSource } from "../../bench/python/modules.js";
import { resolvePath } from "../../bench/python/names.js";
import { once } from "../../files/once.js";
import { DATABASE_CLASSES } from "../../framework/python-api.js";
import { STANDARD_MODULES } from "../../syntax/python/identifiers.js";

/** The resolution order of `frappe.db` on most sites. Empty where Frappe's source is not at hand. */
export const databaseOrder = once((bench: Bench): Ancestor[] => orderAt(bench, DATABASE_CLASSES[0]));

/** False only where no kind of database has the attribute. */
export function databaseMayHave(bench: Bench, name: string): boolean {
  const order = databaseOrder(bench);
  const isOpen = order.some((each) => typeof each === "string" && !STANDARD_MODULES.has(each.replace(/\..*/, "")));
  const usual = databaseAttributes(bench);
  if (order.length === 0 || isOpen || usual.has(name) || usual.has("__getattr__") || name.startsWith("__")) return true;
  return otherDatabaseOrders(bench).some((each) => attributesOf(each).has(name));
}

export const otherDatabaseOrders = once((bench: Bench) =>
  DATABASE_CLASSES.slice(1).map((path) => orderAt(bench, path)),
);

export const databaseAttributes = once((bench: Bench) => attributesOf(databaseOrder(bench)));

function orderAt(bench: Bench, path: string): Ancestor[] {
  const found = hasFrappeSource(bench) ? resolvePath(bench, path) : undefined;
  return found?.kind === "class" ? resolutionOrder(bench, found) : [];
}

/** The members of some classes, and all that their methods name on `self`. By text, so that no method is loaded. */
function attributesOf(order: readonly Ancestor[]): ReadonlySet<string> {
  const classes = order.filter((each) => typeof each !== "string");
  return new Set(
    classes.flatMap(({ members, node }) => [
      ...members.map(({ name }) => name),
      ...(node.text.match(/(?<=\bself\.)\w+/g) ?? []),
    ]),
  );
}
