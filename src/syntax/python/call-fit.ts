import type { PyNode } from "./tree.js";

export interface Parameter {
  readonly name: string;
  readonly kind: "positional-only" | "ordinary" | "keyword-only" | "*" | "**";
  readonly isRequired: boolean;
}

/** What a call passes. */
export interface Arguments {
  /** Of the positional ones, without any `*values`. */
  readonly count: number;
  readonly keywords: readonly string[];
  /** It has a `*values` or a `**values`, which may fill any parameter. */
  readonly isOpen?: boolean;
}

/** Why Python rejects a call. */
export interface Misfit {
  readonly kind: "too-many" | "twice" | "unknown" | "missing";
  /** The keyword or the parameter, where one is at fault. */
  readonly name?: string;
  readonly clause: string;
}

/** Whether a function has somewhere to put a keyword argument. */
export function takesKeyword(definition: PyNode, keyword: string): boolean {
  return hasRoomFor(parametersOf(definition), keyword);
}

/** Why Python would reject a call of a `function_definition`, as a clause; undefined if the call fits. */
export function whyCallFails(definition: PyNode, count: number, keywords: readonly string[]): string | undefined {
  return misfitOf(parametersOf(definition), { count, keywords })?.clause;
}

export function misfitOf(parameters: readonly Parameter[], { count, keywords, isOpen }: Arguments): Misfit | undefined {
  const positional = parameters.filter(isPositional);
  if (count > positional.length && !parameters.some(({ kind }) => kind === "*")) {
    const clause = `it takes ${positional.length} and gets ${count} positional argument${count === 1 ? "" : "s"}`;
    return { kind: "too-many", clause };
  }
  const filled = positional.slice(0, count);
  const twice = keywords.find((keyword) => filled.some((parameter) => isNamed(parameter, keyword)));
  if (twice) return { kind: "twice", name: twice, clause: `it gets two values for ${twice}` };
  const unknown = keywords.find((keyword) => !hasRoomFor(parameters, keyword));
  if (unknown) return { kind: "unknown", name: unknown, clause: `it has no parameter named ${unknown}` };
  const isGiven = (parameter: Parameter): boolean =>
    filled.includes(parameter) || keywords.some((keyword) => isNamed(parameter, keyword));
  const missing = isOpen ? undefined : parameters.find((parameter) => parameter.isRequired && !isGiven(parameter));
  return missing && { kind: "missing", name: missing.name, clause: `nothing is passed for ${missing.name}` };
}

export function argumentsIn(call: PyNode): Arguments {
  const list = call.field("arguments");
  const all = list?.type === "argument_list" ? list.children : list ? [list] : [];
  const keywords = all.flatMap((each) => (each.type === "keyword_argument" ? (each.field("name")?.text ?? []) : []));
  const unpacked = all.filter(({ type }) => type === "list_splat" || type === "dictionary_splat");
  return { count: all.length - keywords.length - unpacked.length, keywords, isOpen: unpacked.length > 0 };
}

export function parametersOf(definition: PyNode): Parameter[] {
  const nodes = definition.field("parameters")?.children ?? [];
  return parametersFrom(nodes.map((node) => ({ text: node.text, hasDefault: node.field("value") !== undefined })));
}

/** From each item of a parameter list, as it is written. */
export function parametersFrom(items: readonly { text: string; hasDefault: boolean }[]): Parameter[] {
  const slash = items.findIndex(({ text }) => text === "/");
  const star = items.findIndex(({ text }) => text.startsWith("*"));
  return items.flatMap(({ text, hasDefault }, index): Parameter[] => {
    const [, stars, name] = /^(\*{0,2})\s*([^\s:=/]*)/.exec(text) ?? [];
    if (!name) return [];
    if (stars === "*" || stars === "**") return [{ name, kind: stars, isRequired: false }];
    const kind = index < slash ? "positional-only" : star >= 0 && index > star ? "keyword-only" : "ordinary";
    return [{ name, kind, isRequired: !hasDefault }];
  });
}

/** The names that can be given as keywords. */
export function keywordsOf(parameters: readonly Parameter[]): string[] {
  return parameters.flatMap((parameter) => (isNamed(parameter, parameter.name) ? [parameter.name] : []));
}

function hasRoomFor(parameters: readonly Parameter[], keyword: string): boolean {
  return parameters.some((parameter) => parameter.kind === "**" || isNamed(parameter, keyword));
}

function isPositional({ kind }: Parameter): boolean {
  return kind === "positional-only" || kind === "ordinary";
}

function isNamed({ kind, name }: Parameter, keyword: string): boolean {
  return name === keyword && (kind === "ordinary" || kind === "keyword-only");
}
