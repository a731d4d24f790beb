import { VALIDATES_ANNOTATIONS } from "../../../framework/server-calls.js";
import { NEUTRAL_DECORATORS, SEARCH_DECORATOR } from "../../../framework/unsafe-calls.js";
import { holdsIn, type Version } from "../../../framework/version.js";
import { importedPath } from "../../../references/python/imported.js";
import { entryOf } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";

export interface Parameter {
  readonly name: PyNode;
  readonly fallback: PyNode | undefined;
  /** Whether any text can be in it, once the decorators have run. */
  readonly takesText: boolean;
}

function decoratorsOf({ parent }: PyNode): { name: string; call: PyNode | undefined }[] {
  const decorators = parent?.children.filter(({ type }) => type === "decorator") ?? [];
  return decorators.map(({ children: [expression] }) => {
    const call = expression?.type === "call" ? expression : undefined;
    const path = importedPath(call ? call.field("function") : expression) ?? "";
    return { name: path.replace(/^frappe\.(.*\.)?/, ""), call };
  });
}

/** Who may call a function over HTTP. */
export function audienceOf(definition: PyNode): "users" | "guests" | undefined {
  const call = decoratorsOf(definition).find(({ name }) => name === "whitelist")?.call;
  return call && (/^(True|1)$/.test(entryOf(call, "allow_guest")?.text ?? "") ? "guests" : "users");
}

/** Such a one may change the arguments, or refuse the caller. */
export function hasUnknownDecorator(definition: PyNode): boolean {
  return decoratorsOf(definition).some(({ name }) => !NEUTRAL_DECORATORS.has(name) && name !== SEARCH_DECORATOR.name);
}

export function parametersOf(definition: PyNode, version: Version): Parameter[] {
  const isSearch = decoratorsOf(definition).some(({ name }) => name === SEARCH_DECORATOR.name);
  const isEnforced = holdsIn(version, VALIDATES_ANNOTATIONS) && audienceOf(definition) !== undefined;
  return (definition.field("parameters")?.children ?? []).flatMap((parameter) => {
    const name = parameter.type === "identifier" ? parameter : parameter.findAll("identifier")[0];
    if (!name) return [];
    const annotation = isEnforced ? parameter.field("type")?.text : undefined;
    const isCleaned = isSearch && SEARCH_DECORATOR.cleans.includes(name.text);
    const takesText = !isCleaned && (annotation === undefined || admitsText(annotation));
    return [{ name, fallback: parameter.field("value"), takesText }];
  });
}

function admitsText(annotation: string): boolean {
  return !/Literal|Annotated/.test(annotation) && /\b(str|Any)\b|\b(list|dict)\b(?!\[)/i.test(annotation);
}
