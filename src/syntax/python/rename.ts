import { asFunction, unwrapped } from "./code.js";
import { holds } from "./position.js";
import { namesIn, type NameUse } from "./scope.js";
import type { PyNode } from "./tree.js";

/**
 * Makes code that calls a value by any of `aliases` call it `name`. A variable of the code's own keeps its meaning:
 * it is renamed if it is in the way.
 */
export function callingIt(code: string, name: string, aliases: readonly string[]): string {
  const wrapper = asFunction(code);
  const uses = namesIn(wrapper);
  const named = (wanted: string): NameUse[] => uses.filter((use) => use.name === wanted);
  const others = aliases.filter((alias) => alias !== name);
  const meant = others.flatMap(named).filter(({ scope }) => !scope);

  const hides = ({ scope }: NameUse): boolean =>
    scope === wrapper ? !isReadFirst(named(name), wrapper) : meant.some(({ node }) => holds(scope, node));
  const inTheWay = named(name).filter(hides);
  // Renaming a parameter or an import would change what it means.
  const isFixed = inTheWay.some(({ node }) => node.closest("parameters", "import_statement", "import_from_statement"));
  const spare = spareName(`other_${name}`, uses);
  const renamed = wrapper.source.splice(
    ...(isFixed ? [] : meant).map(({ node }) => ({ start: node.start, end: node.end, text: name })),
    ...(isFixed ? [] : inTheWay).map(({ node }) => ({ start: node.start, end: node.end, text: spare })),
  );

  const needsValue = (alias: string): boolean =>
    isReadFirst(named(alias), wrapper) || (isFixed && meant.some((use) => use.name === alias));
  return [...others.filter(needsValue).map((alias) => `${alias} = ${name}`), unwrapped(renamed)].join("\n");
}

/** Whether code reads a name to which it has not itself given a value. */
export function needsValueOf(code: string, name: string): boolean {
  const wrapper = asFunction(code);
  const uses = namesIn(wrapper).filter((use) => use.name === name);
  return uses.some(({ scope }) => !scope) || isReadFirst(uses, wrapper);
}

/** Whether the function assigns the variable, but reads it before that, as in `doc = doc.as_dict()`. */
function isReadFirst(uses: readonly NameUse[], definition: PyNode): boolean {
  const own = uses.filter(({ scope }) => scope === definition);
  const first = own.find(({ binds }) => binds)?.node;
  const assigned = first?.closest("assignment", "for_statement")?.field("right");
  const boundAt =
    first && Math.max(first.start, first.closest("block") === assigned?.closest("block") ? (assigned?.end ?? 0) : 0);
  return own.some(({ binds, node }) => !binds && node.start < (boundAt ?? 0));
}

function spareName(wanted: string, uses: readonly NameUse[]): string {
  return uses.some(({ name }) => name === wanted) ? spareName(`${wanted}_`, uses) : wanted;
}
