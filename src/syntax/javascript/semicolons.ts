import type { Node } from "@babel/types";
import { endOf } from "./parse.js";

/** A statement that starts so continues the one before it, if that one is open. */
export const CONTINUES = /^[([`+\-/*]/;

export function takesSemicolon({ type }: Node): boolean {
  return /^(Expression|Return|Throw|Break|Continue)Statement$|^VariableDeclaration$/.test(type);
}

/** Whether the next line could be read as more of this statement. */
export function isOpen(text: string, statement: Node): boolean {
  const final = text[endOf(statement) - 1];
  return final !== ";" && (final !== "}" || takesSemicolon(statement));
}
