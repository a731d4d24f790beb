import { parse as parseScript } from "@babel/parser";
import {
  NodeTypes,
  parse,
  parserOptions,
  type DirectiveNode,
  type ElementNode,
  type ExpressionNode,
  type ParserOptions,
  type TemplateChildNode,
} from "@vue/compiler-dom";
import { LIMITS } from "../../files/limits.js";
import type { Source } from "../../files/source.js";
import { GeneratedCode } from "../javascript/generated.js";

/** Code around an expression of the template. */
type Frame = readonly [before: string, after: string];

const VALUE: Frame = [";(", "\n);"];
const HANDLER: Frame = [";(() => {", "\n});"];

/**
 * A single-file component as one module: its scripts, on their own lines, and then its template's expressions in
 * the scopes that `v-for` and slots make. An expression that does not parse is left out.
 */
export function codeOfComponent(source: Source): { code: GeneratedCode; extension: string } {
  const { children } = parse(source.text, {
    parseMode: "sfc",
    onError: () => undefined,
    getNamespace: depthGuard(source),
  });
  const blocks = children.filter((node) => node.type === NodeTypes.ELEMENT);
  const scripts = blocks.filter(({ tag }) => tag === "script");
  const code = new GeneratedCode();
  for (const { loc } of scripts.flatMap((script) => script.children))
    code
      .add(source.text.slice(code.text.length, loc.start.offset).replace(/[^\n]/g, " "))
      .add(loc.source, loc.start.offset);
  code.add("\n");
  const language = scripts.map(languageOf).find((each) => ["ts", "tsx", "jsx"].includes(each ?? "")) ?? "jsx";
  const writer = new TemplateWriter(code, language.startsWith("ts"));
  for (const block of blocks) if (block.tag === "template") writer.addAll(block.children);
  return { code, extension: `.${language}` };
}

/** The parser takes the square of the depth in time, and its only hook for each opening tag asks for a namespace. */
function depthGuard(source: Source): ParserOptions["getNamespace"] {
  const depths = new Map<ElementNode | undefined, number>([[undefined, 0]]);
  let depth = 0;
  return (tag, parent, root) => {
    // A parent that is new here is the element that was opened last.
    if (!depths.has(parent)) depths.set(parent, depth);
    depth = (depths.get(parent) ?? 0) + 1;
    if (depth > LIMITS.nesting)
      throw source.refusal(parent?.loc.start.offset ?? 0, `It is nested over the limit of ${LIMITS.nesting} levels.`);
    return parserOptions.getNamespace?.(tag, parent, root) ?? root;
  };
}

function languageOf({ props }: ElementNode): string | undefined {
  return props.filter((prop) => prop.type === NodeTypes.ATTRIBUTE).find(({ name }) => name === "lang")?.value?.content;
}

class TemplateWriter {
  constructor(
    private readonly code: GeneratedCode,
    private readonly isTyped: boolean,
  ) {}

  addAll(nodes: readonly TemplateChildNode[]): void {
    for (const node of nodes) {
      if (node.type === NodeTypes.INTERPOLATION) this.add(node.content, VALUE);
      if (node.type !== NodeTypes.ELEMENT) continue;
      const directives = node.props.filter((prop) => prop.type === NodeTypes.DIRECTIVE);
      const closers = directives.map((each) => this.openLoop(each));
      for (const { name, exp } of directives)
        if (name !== "for" && name !== "slot" && !this.add(exp, VALUE) && name === "on") this.add(exp, HANDLER);
      const slots = directives.map(({ name, exp }) =>
        name === "slot" ? this.open(exp, [";((", ") => {"], "});") : "",
      );
      this.addAll(node.children);
      this.code.add([...slots, ...closers].join(""));
    }
  }

  /** Gives the code that closes the loop, if it opened one. */
  private openLoop({ forParseResult: loop }: DirectiveNode): string {
    if (!loop?.value) return "";
    const callback: Frame = [".forEach((", ") => {"];
    const isSound = this.parses(`a${callback[0]}${loop.value.loc.source}${callback[1]}})`);
    return isSound && this.add(loop.source, [";(", "\n)"]) ? this.open(loop.value, callback, "});", "a") : "";
  }

  private open(node: ExpressionNode | undefined, [before, after]: Frame, closer: string, stem = ""): string {
    if (!node || !this.parses(stem + before + node.loc.source + after + closer)) return "";
    this.code.add(before).add(node.loc.source, node.loc.start.offset).add(after);
    return closer;
  }

  private add(node: ExpressionNode | undefined, [before, after]: Frame): boolean {
    if (!node || !this.parses(before + node.loc.source + after)) return false;
    this.code.add(before).add(node.loc.source, node.loc.start.offset).add(after);
    return true;
  }

  private parses(text: string): boolean {
    try {
      parseScript(text, { sourceType: "module", plugins: this.isTyped ? ["typescript"] : [] });
      return true;
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof RangeError) return false;
      throw error;
    }
  }
}
