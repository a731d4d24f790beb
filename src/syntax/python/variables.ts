import { bounded } from "./bounded.js";
import { areExclusive, branchesAround } from "./branches.js";
import { statementsOf } from "./outline.js";
import { holds, nodeAt } from "./position.js";
import type { PyNode } from "./tree.js";
import {
  combine,
  dictOf,
  entriesFrom,
  evaluate,
  identityOf,
  itemsOf,
  unknown,
  type Lookup,
  type PyValue,
} from "./values.js";

type Update = (old: PyValue | undefined) => PyValue | undefined;

/**
 * The variables of a module or block once it has run, read without running it. It follows `=`, `+=`, `|=`,
 * `x[key] = …`, `update`, `setdefault`, `append` and `extend`, and takes every branch as if it ran.
 * A string or constant that a branch puts in the place of another is marked as uncertain.
 * With `until`, it stops at the statement that holds that offset, and skips the other arms of the `if`s around it.
 */
export function variablesAfter(block: PyNode, outer: Lookup = () => undefined, until = Infinity): Map<string, PyValue> {
  const use = until < block.end ? nodeAt(block.source, until) : undefined;
  let mayBeSkipped = false;
  const variables = new Map<string, PyValue>();
  const lookup: Lookup = (node) => (node.type === "identifier" ? variables.get(node.text) : undefined) ?? outer(node);
  const value = (node: PyNode): PyValue => evaluate(node, lookup);

  function store(target: PyNode | undefined, update: Update): void {
    if (target?.type === "identifier") {
      const old = variables.get(target.text);
      const updated = update(lookup(target));
      if (updated) variables.set(target.text, mayBeSkipped ? overlay(old, bounded(updated)) : bounded(updated));
      return;
    }
    const { owner, method, given } = partsOfCall(target);
    const [key, fallback] = method === "setdefault" ? given : [target?.field("subscript")];
    if (!key) return;
    store(owner ?? target?.field("value"), (dict) => {
      if (dict?.kind !== "dict") return undefined;
      const name = value(key);
      const old = dict.entries.find((entry) => identityOf(entry.key) === identityOf(name));
      const updated = update(old?.value ?? (fallback && value(fallback)));
      return updated && dictOf(dict.node, [...dict.entries, { key: name, value: updated }]);
    });
  }

  function run(node: PyNode): void {
    const [left, right] = [node.field("left"), node.field("right")];
    const { owner, method, given } = partsOfCall(node);
    if (node.type === "assignment" && right) {
      const assigned = value(right);
      for (let link: PyNode | undefined = node; link?.type === "assignment"; link = link.field("right"))
        store(link.field("left"), () => assigned);
    } else if (node.type === "augmented_assignment" && right) {
      store(left, (old) =>
        combine(node, node.field("operator")?.text.slice(0, -1), old ?? unknown(node), value(right)),
      );
    } else if (method === "setdefault") {
      store(node, (old) => old);
    } else if (method === "update") {
      store(owner, (old) =>
        old?.kind === "dict"
          ? dictOf(old.node, [...old.entries, ...given.flatMap((each) => entriesFrom(each, lookup))])
          : old,
      );
    } else if (method === "append" || method === "extend") {
      const added = given.map(value).flatMap((each) => (method === "extend" ? itemsOf(each) : [each]));
      store(owner, (old) => (old?.kind === "list" ? { ...old, items: [...old.items, ...added] } : old));
    }
  }

  for (const statement of statementsOf(block)) {
    if (statement.type !== "expression_statement") continue;
    if (statement.end > until || (use && areExclusive(statement, use))) continue;
    mayBeSkipped = branchesAround(statement).some((branch) => !use || !holds(branch, use));
    statement.children.forEach(run);
  }
  return variables;
}

/** The new value, with each part marked that differs from what the old one has in its place. */
function overlay(old: PyValue | undefined, value: PyValue): PyValue {
  if (!old || old === value) return value;
  if (value.kind === "dict" && old.kind === "dict") {
    const before = new Map(old.entries.map((entry) => [identityOf(entry.key), entry.value]));
    const entries = value.entries.map((each) => ({
      ...each,
      value: overlay(before.get(identityOf(each.key)), each.value),
    }));
    return { ...value, entries };
  }
  if ("items" in value) {
    const before = new Set(itemsOf(old).map(identityOf));
    const after = new Set(value.items.map(identityOf));
    if ([...before].every((each) => after.has(each))) return value;
    return { ...value, items: value.items.map((each) => (before.has(identityOf(each)) ? each : uncertain(each))) };
  }
  return identityOf(old) === identityOf(value) && !old.isUncertain ? value : uncertain(value);
}

function uncertain(value: PyValue): PyValue {
  return "value" in value ? { ...value, isUncertain: true } : value;
}

function partsOfCall(node: PyNode | undefined): { owner?: PyNode; method?: string; given: PyNode[] } {
  const callee = node?.type === "call" ? node.field("function") : undefined;
  return {
    owner: callee?.field("object"),
    method: callee?.field("attribute")?.text,
    given: node?.field("arguments")?.children ?? [],
  };
}
