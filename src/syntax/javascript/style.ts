import type { Node } from "@babel/types";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { commonest, type Source } from "../../files/source.js";
import { allNodesIn, endOf, startOf } from "./parse.js";
import { takesSemicolon } from "./semicolons.js";

export interface Style {
  readonly quote: "double" | "single";
  /** What stands between a member's name and its parameters: nothing for a method, else `: function` as spaced here. */
  readonly memberKeyword: string;
  readonly trailingCommas: boolean;
  readonly semicolons: boolean;
}

/** The habits of a file, else of its app, else of Frappe's own formatter. */
export function styleOf(source: Source): Style {
  const habit = <T>(shownBy: (node: Node, source: Source) => T | undefined): T | undefined =>
    source.style((each) => commonest(allNodes(each).map((node) => shownBy(node, each))));
  return {
    quote: habit(quoteOf) ?? "double",
    memberKeyword: habit(memberKeywordOf) ?? "",
    trailingCommas: habit(hasTrailingComma) ?? true,
    semicolons: habit(hasSemicolon) ?? true,
  };
}

const allNodes = once((source: Source): readonly Node[] => unlessRefused(() => allNodesIn(source)) ?? []);

function quoteOf(node: Node, { text }: Source): Style["quote"] | undefined {
  if (node.type !== "StringLiteral") return undefined;
  return text[startOf(node)] === "'" ? "single" : "double";
}

function memberKeywordOf(node: Node, { text }: Source): string | undefined {
  if (node.type === "ObjectMethod") return "";
  if (node.type !== "ObjectProperty" || node.value.type !== "FunctionExpression") return undefined;
  return text.slice(startOf(node.value), startOf(node.value.body)).includes("function(") ? ": function" : ": function ";
}

function hasTrailingComma(node: Node, source: Source): boolean | undefined {
  const last = node.type === "ObjectExpression" ? node.properties.at(-1) : undefined;
  if (!last || source.lineAt(endOf(last)) === source.lineAt(endOf(node))) return undefined;
  return node.extra?.trailingComma !== undefined;
}

function hasSemicolon(node: Node, { text }: Source): boolean | undefined {
  // A declaration says nothing: the head of a loop has one too.
  return takesSemicolon(node) && node.type !== "VariableDeclaration" ? text[endOf(node) - 1] === ";" : undefined;
}
