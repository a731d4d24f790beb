import type { PyNode } from "./tree.js";

interface Parameter {
  readonly name: string;
  readonly kind: "positional-only" | "ordinary" | "keyword-only" | "*" | "**";
  readonly isRequired: boolean;
}

/** Whether a function has somewhere to put a keyword argument. */
export function takesKeyword(definition: PyNode, keyword: string): boolean {
  return parametersOf(definition).some((parameter) => parameter.kind === "**" || isNamed(parameter, keyword));
}

/** Why Python would reject a call of a `function_definition`, as a clause; undefined if the call fits. */
export function whyCallFails(definition: PyNode, count: number, keywords: readonly string[]): string | undefined {
  const parameters = parametersOf(definition);
  const positional = parameters.filter(isPositional);
  if (count > positional.length && !parameters.some(({ kind }) => kind === "*"))
    return `it takes ${positional.length} and gets ${count} positional argument${count === 1 ? "" : "s"}`;
  const filled = positional.slice(0, count);
  const twice = keywords.find((keyword) => filled.some((parameter) => isNamed(parameter, keyword)));
  if (twice) return `it gets two values for ${twice}`;
  const unknown = keywords.find((keyword) => !takesKeyword(definition, keyword));
  if (unknown) return `it has no parameter named ${unknown}`;
  const isGiven = (parameter: Parameter): boolean =>
    filled.includes(parameter) || keywords.some((keyword) => isNamed(parameter, keyword));
  const missing = parameters.find((parameter) => parameter.isRequired && !isGiven(parameter));
  return missing && `nothing is passed for ${missing.name}`;
}

function isPositional({ kind }: Parameter): boolean {
  return kind === "positional-only" || kind === "ordinary";
}

function isNamed({ kind, name }: Parameter, keyword: string): boolean {
  return name === keyword && (kind === "ordinary" || kind === "keyword-only");
}

function parametersOf(definition: PyNode): Parameter[] {
  const nodes = definition.field("parameters")?.children ?? [];
  const slash = nodes.findIndex(({ text }) => text === "/");
  const star = nodes.findIndex(({ text }) => text.startsWith("*"));
  return nodes.flatMap((node, index): Parameter[] => {
    const [, stars, name] = /^(\*{0,2})\s*([^\s:=/]*)/.exec(node.text) ?? [];
    if (!name) return [];
    if (stars === "*" || stars === "**") return [{ name, kind: stars, isRequired: false }];
    const kind = index < slash ? "positional-only" : star >= 0 && index > star ? "keyword-only" : "ordinary";
    return [{ name, kind, isRequired: !node.field("value") }];
  });
}
