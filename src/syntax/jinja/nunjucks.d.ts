// The parts of nunjucks that are used alone, for which it has no types.

declare module "nunjucks/src/lexer.js" {
  export interface Token {
    readonly type: string;
    readonly value: unknown;
    readonly lineno: number;
    readonly colno: number;
  }

  interface Tokenizer {
    in_code: boolean;
    readonly index: number;
    nextToken(): Token | null;
  }

  export function lex(text: string, options: { tags: Record<string, string> }): Tokenizer;
}

declare module "nunjucks/src/parser.js" {
  import type { Token } from "nunjucks/src/lexer.js";

  interface Placed {
    readonly lineno: number;
    readonly colno: number;
  }

  export type Node = Placed &
    (
      | { typename: "Symbol"; value: string }
      | { typename: "Literal"; value: unknown }
      | { typename: "LookupVal"; target: Node; val: Node }
      | { typename: "FunCall" | "Filter"; name: Node; args: { children: Node[] } }
      | { typename: "Group" | "Array"; children: Node[] }
      | { typename: "Dict" | "KeywordArgs"; children: { key: Node; value: Node }[] }
      | { typename: "InlineIf"; cond: Node; body: Node; else_: Node | null }
      | { typename: "Compare"; expr: Node; ops: { expr: Node; type: string }[] }
      | { typename: "Not" | "Neg" | "Pos"; target: Node }
      | { typename: "And" | "Or" | "In" | "Is" | Arithmetic; left: Node; right: Node }
    );

  type Arithmetic = "Add" | "Sub" | "Mul" | "Div" | "FloorDiv" | "Mod" | "Pow" | "Concat";

  export class Parser {
    constructor(tokens: { nextToken(): Token | undefined });
    parseExpression(): Node;
    peekToken(): Token | undefined;
  }
}
