import { parse } from "@babel/parser";
import type { Node, Program } from "@babel/types";
import { LRUCache } from "lru-cache";
import { isFunction } from "./bindings.js";
import { isPlainKey, literalOf, type Data } from "./literal.js";
import { linkParents, nodesOf } from "./parse.js";

interface Piece {
  readonly text: string;
  /** A caller wrote it, so only its indentation may change. */
  readonly isGiven: boolean;
}

/**
 * New JavaScript that has no file yet: in double quotes, with methods, trailing commas, semicolons and tabs.
 * A line break inside a string or template literal is held as `\r`, so that indenting passes over it.
 */
export class Code {
  constructor(readonly pieces: readonly Piece[]) {}

  get text(): string {
    return this.pieces.map(({ text }) => text).join("");
  }

  /** Indents every line but the first. */
  indented(indent: string): Code {
    return new Code(this.pieces.map((piece) => ({ ...piece, text: piece.text.replaceAll("\n", `\n${indent}`) })));
  }
}

/** Code, or what a condition left in its place. */
type Optional = Code | false | undefined;

/** Text that is already JavaScript, such as a name. Never a user's words. */
export function raw(text: string): Code {
  return new Code([{ text, isGiven: false }]);
}

/**
 * Code from a template that is indented by two spaces. A `Code` is set in at its line's indentation.
 * Any other value becomes a literal, so a string is always quoted.
 */
export function js(template: TemplateStringsArray, ...values: readonly (Code | Data)[]): Code {
  const margin = /^\n( *)/.exec(template[0] ?? "")?.[1]?.length ?? 0;
  const withTabs = (spaces: string): string => `\n${"\t".repeat(Math.max(0, spaces.length - 1 - margin) / 2)}`;
  let indent = "";
  const parts = template.flatMap((written, index) => {
    let text = written.replace(/\n */g, withTabs);
    indent = /\n(\t*).*$/.exec(text)?.[1] ?? indent;
    if (index === 0) text = text.trimStart();
    const value = values[index];
    if (value === undefined) return [raw(text.trimEnd())];
    return [raw(text), (value instanceof Code ? value : raw(literalOf(value))).indented(indent)];
  });
  return joined(parts, "");
}

export function joined(parts: readonly Optional[], separator: string): Code {
  const present = parts.filter((part) => part instanceof Code);
  return new Code(present.flatMap(({ pieces }, index) => [...(index > 0 ? raw(separator).pieces : []), ...pieces]));
}

/** Statements, each on its own line. */
export function lines(...statements: readonly Optional[]): Code {
  return joined(statements, "\n");
}

/** An object with one member a line. */
export function object(...members: readonly Optional[]): Code {
  return js`
    {
      ${joined(members, ",\n")},
    }`;
}

export function property(name: string, value: Code | Data): Code {
  return js`${keyFor(name)}: ${value}`;
}

/** A member that is a function. It is async if its body awaits. */
export function method(name: string, parameters: readonly string[], body: Code): Code {
  return js`
    ${asyncFor(body)}${keyFor(name)}(${raw(parameters.join(", "))}) {
      ${body}
    }`;
}

/** An arrow function. It is async if its body awaits. */
export function arrow(parameters: readonly string[], body: Code): Code {
  return js`
    ${asyncFor(body)}(${raw(parameters.join(", "))}) => {
      ${body}
    }`;
}

/** `async `, where a function with this body needs it. */
export function asyncFor(body: Code): Code {
  return raw(awaits(parseBody(body.text)) ? "async " : "");
}

/** Whether the statements await, outside any function of their own. */
export function awaits(body: Node): boolean {
  return nodesOf(body, isFunction).some(
    (node) => node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await),
  );
}

/** The tree of a function's statements. Throws Babel's error. */
export function parseBody(text: string): Program {
  return bodies.memo(text);
}

/** A recipe asks many questions of the same code. */
const bodies = new LRUCache<string, Program>({
  max: 4,
  memoMethod(text): Program {
    const { program } = parse(text, BODY_OPTIONS);
    linkParents(program);
    return program;
  },
});

export const BODY_OPTIONS = { allowReturnOutsideFunction: true, allowAwaitOutsideFunction: true, attachComment: false };

function keyFor(name: string): Code {
  return raw(isPlainKey(name) ? name : literalOf(name));
}
