import { branchesAround } from "../../syntax/python/branches.js";
import { dottedName } from "../../syntax/python/outline.js";
import { namesIn } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";

// What a Python function does with a parameter that holds JSON text.

const COLLECTION = /^(typing\.)?(list|dict|tuple|set|List|Dict|Tuple|Set)(\[.*\])?$/s;
const STRING_METHODS = new Set(
  (
    "capitalize casefold center count encode endswith expandtabs find format index isalnum isalpha isdigit " +
    "isnumeric isspace join ljust lower lstrip partition removeprefix removesuffix replace rfind rindex rjust " +
    "rpartition rsplit rstrip split splitlines startswith strip swapcase title translate upper zfill"
  ).split(" "),
);

/** A parameter's annotation, if it allows only collections and None. One that is quoted or postponed is not checked. */
export function annotationRefusingText(definition: PyNode, name: string): PyNode | undefined {
  const parameter = definition.field("parameters")?.children.find((each) => each.children[0]?.text === name);
  const annotation = parameter?.field("type");
  const fallback = parameter?.field("value");
  if (!annotation || /["']/.test(annotation.text) || (fallback && !/^(none|list|dictionary)$/.test(fallback.type)))
    return undefined;
  if (/^from __future__ import .*\bannotations\b/m.test(definition.source.text)) return undefined;
  const members = withoutBrackets(annotation.text.replace(/^(?:typing\.)?Optional\[(.*)\]$/s, "$1")).split("|");
  return members.every((each) => COLLECTION.test(each.trim()) || each.trim() === "None") ? annotation : undefined;
}

/** The first place that takes the text for a collection, before anything decodes it or looks at its type. */
export function useAsCollection(
  definition: PyNode,
  name: string,
  sent: readonly string[],
): { node: PyNode; effect: string } | undefined {
  const uses = namesIn(definition).filter((use) => use.name === name && use.scope === definition);
  // Past a return that this call may take, the code may be for other callers.
  const exit = definition
    .findAll("return_statement")
    .find(({ parent }) => !sent.some((each) => parent?.parent?.field("condition")?.text === `not ${each}`));
  for (const { node, binds } of uses.slice(1)) {
    if (exit && exit.end <= node.start) break;
    if ((binds && !isBoundAfterward(node)) || /^(isinstance|type|hasattr)$/.test(calledWith(node) ?? "")) break;
    const effect = binds ? undefined : effectOn(node);
    if (effect && branchesAround(node).every((block) => isTakenWith(block, name))) return { node, effect };
  }
  return undefined;
}

function withoutBrackets(text: string): string {
  const shorter = text.replace(/\[[^[\]]*\]/g, "");
  return shorter === text ? text : withoutBrackets(shorter);
}

/** In `for rows in rows:` the name is read first. */
function isBoundAfterward({ parent, text }: PyNode): boolean {
  return parent?.type === "for_statement" && parent.field("right")?.text === text;
}

function calledWith({ parent }: PyNode): string | undefined {
  return parent?.type === "argument_list" ? dottedName(parent.parent?.field("function")) : undefined;
}

function effectOn(node: PyNode): string | undefined {
  const { parent, role } = node;
  if (node.closest("conditional_expression", "lambda")) return undefined;
  if ((role === "right" && /^for_(statement|in_clause)$/.test(parent?.type ?? "")) || calledWith(node) === "enumerate")
    return "the loop goes over its characters";
  if (parent?.type === "subscript" && role === "value") {
    const index = parent.field("subscript")?.type;
    if (index === "integer") return "indexing it gives one character";
    return index === "string" ? "indexing it raises TypeError" : undefined;
  }
  const member = parent?.type === "attribute" && role === "object" ? parent.field("attribute")?.text : undefined;
  return member && !STRING_METHODS.has(member) && !member.startsWith("__")
    ? `.${member} raises AttributeError`
    : undefined;
}

/** Whether a block runs whenever the parameter is given, as far as can be told: it is a loop's, or under `if name:`. */
function isTakenWith({ parent }: PyNode, name: string): boolean {
  return /^(for|try)_statement$/.test(parent?.type ?? "") || parent?.field("condition")?.text === name;
}
