import { parseExpression } from "./expressions.js";
import { split, tagsIn, type Token } from "./tags.js";
import { bodiesOf, type Binding, type Name, type Statement } from "./tree.js";

const DEEPEST = 40;

interface OpenBlock {
  readonly tag: string;
  readonly statement: Statement;
  body: Statement[];
}

/** Never fails, and says nothing of faults: Jinja allows more than is understood here. */
export function parseTemplate(text: string): Statement[] {
  const root: Statement[] = [];
  const open: OpenBlock[] = [];
  for (const { isOutput, tokens } of tagsIn(text)) {
    const [tag, rest] = [isOutput ? "print" : (tokens[0]?.text ?? ""), isOutput ? tokens : tokens.slice(1)];
    const block = open.at(-1);
    if (tag.startsWith("end")) {
      const closed = open.findLastIndex((each) => `end${each.tag}` === tag);
      if (closed >= 0) open.length = closed;
    } else if (tag === "else" || tag === "elif") {
      if (block) block.body = nextBranch(block, tag === "elif" ? rest : undefined);
    } else {
      const statement = statementOf(tag, rest);
      if (!statement) continue;
      (block?.body ?? root).push(statement);
      const body = bodyToFill(statement);
      if (body && open.length === DEEPEST) break;
      if (body) open.push({ tag, statement, body });
    }
  }
  return root;
}

/** Every statement, each before those inside it. */
export function allStatements(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => [statement, ...bodiesOf(statement).flatMap(allStatements)]);
}

function bodyToFill(statement: Statement): Statement[] | undefined {
  if (statement.kind === "if") return statement.branches[0]?.body;
  return "body" in statement && !(statement.kind === "set" && statement.value) ? statement.body : undefined;
}

function nextBranch({ statement, body }: OpenBlock, test: readonly Token[] | undefined): Statement[] {
  if (statement.kind !== "if") return statement.kind === "for" ? statement.otherwise : body;
  const branch = { test: test && parseExpression(test), body: [] };
  statement.branches.push(branch);
  return branch.body;
}

function statementOf(tag: string, tokens: readonly Token[]): Statement | undefined {
  switch (tag) {
    case "print":
    case "do":
      return { kind: "output", value: parseExpression(tokens) };
    case "if":
      return { kind: "if", branches: [{ test: parseExpression(tokens), body: [] }] };
    case "for":
      return loopOf(tokens.at(-1)?.text === "recursive" ? tokens.slice(0, -1) : tokens);
    case "set":
      return { kind: "set", ...bindingOf(tokens), body: [] };
    case "with":
      return { kind: "scope", bindings: split(tokens, ",").map(bindingOf), body: [] };
    case "macro":
      return {
        kind: "macro",
        name: tokens[0]?.text ?? "",
        parameters: split(tokens.slice(2, -1), ",").map(bindingOf),
        body: [],
      };
    case "call":
      return callOf(tokens);
    case "block":
    case "filter":
      return { kind: "scope", bindings: [], body: [] };
    case "include":
    case "extends":
    case "import":
    case "from":
      return templateOf(tag, tokens);
    default:
      return undefined;
  }
}

function namesIn(tokens: readonly Token[]): Name[] {
  return tokens.filter(({ type }) => type === "symbol");
}

function bindingOf(tokens: readonly Token[]): Binding {
  const [left = [], right] = split(tokens, "=");
  const [target = []] = split(left, "|");
  return {
    targets: target.some(({ text }) => text === ".") ? [] : namesIn(target),
    value: right && parseExpression(right),
  };
}

function loopOf(tokens: readonly Token[]): Statement {
  const [target = []] = split(tokens, "in");
  const [iterable = [], filter] = split(tokens.slice(target.length + 1), "if");
  const test = filter && { filter: parseExpression(tokens.slice(target.length + iterable.length + 2)) };
  return { kind: "for", targets: namesIn(target), value: parseExpression(iterable), ...test, body: [], otherwise: [] };
}

/** `{% call(row) list(rows) %}` */
function callOf(tokens: readonly Token[]): Statement {
  const start = tokens[0]?.text === "(" ? tokens.findIndex(({ text }) => text === ")") + 1 : 0;
  const parameters = { targets: namesIn(tokens.slice(0, start)), value: undefined };
  return {
    kind: "scope",
    bindings: [{ targets: [], value: parseExpression(tokens.slice(start)) }, parameters],
    body: [],
  };
}

function templateOf(tag: "include" | "extends" | "import" | "from", tokens: readonly Token[]): Statement {
  const end = tokens.findIndex(({ text }) => ["as", "import", "ignore", "with", "without"].includes(text));
  const [path, rest] = end < 0 ? [tokens, []] : [tokens.slice(0, end), tokens.slice(end)];
  const imported = tag === "import" || tag === "from" ? namesIn(rest.slice(1)) : [];
  return { kind: "template", tag, path: parseExpression(path), isOptional: rest[0]?.text === "ignore", imported };
}
