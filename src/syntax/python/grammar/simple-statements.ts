import { as, type PyNode } from "./node.js";
import { PatternParser } from "./patterns.js";

const AUGMENTED = new Set("+= -= *= /= //= %= @= &= |= ^= >>= <<= **=".split(" "));
/** Of `a = b = … = 1`, whose nodes nest though the code does not. Python's own tests have a thousand. */
const MOST_TARGETS = 1500;
const TYPE_ALIAS = /[ \t]+[_\p{XID_Start}]\p{XID_Continue}*[ \t]*[=[]/uy;

/** The statements that have no block. */
export class SimpleStatementParser extends PatternParser {
  /** Those of one line, with the `;` between them. */
  protected line(parts: PyNode[]): void {
    do parts.push(this.simple());
    while (this.accept(";", parts) && !this.at("newline"));
    if (!this.at("newline")) {
      const word = parts.at(-1)?.text;
      this.fail(word === "print" || word === "exec" ? `${word} needs parentheses in Python 3` : undefined);
    }
    this.next();
  }

  private simple(): PyNode {
    const { type } = this;
    switch (type) {
      case "pass":
      case "break":
      case "continue":
        return this.node(`${type}_statement`, [this.token()]);
      case "return":
        return this.node("return_statement", [
          this.token(),
          ...(this.atEnd() ? [] : [this.unstarred(this.expressions())]),
        ]);
      case "del":
        return this.node("delete_statement", [this.token(), this.target(this.expressions(), true)]);
      case "raise":
        return this.raise();
      case "assert": {
        const parts = [this.token(), this.expression()];
        if (this.accept(",", parts)) parts.push(this.expression());
        return this.node("assert_statement", parts);
      }
      case "global":
      case "nonlocal":
        return this.node(
          `${type}_statement`,
          this.separated([this.token()], () => this.name()),
        );
      case "import":
        return this.node(
          "import_statement",
          this.separated([this.token()], () => this.imported(true)),
        );
      case "from":
        return this.importFrom();
      default:
        return this.atTypeAlias() ? this.typeAlias() : this.expressionStatement();
    }
  }

  private atEnd(): boolean {
    return this.at("newline") || this.at(";");
  }

  /** One item or more, with no comma after the last. */
  protected separated(parts: PyNode[], item: () => PyNode): PyNode[] {
    do parts.push(item());
    while (this.accept(",", parts));
    return parts;
  }

  private raise(): PyNode {
    const parts = [this.token()];
    if (!this.atEnd()) parts.push(this.expression());
    if (this.at(",")) this.fail("raise takes one exception in Python 3");
    if (this.accept("from", parts)) parts.push(as("cause", this.expression()));
    return this.node("raise_statement", parts);
  }

  private imported(mayHaveDots: boolean): PyNode {
    const name = as("name", this.dottedName());
    if (!mayHaveDots && name.tokens.length > 1) this.fail("an imported name has a dot", name.start);
    if (!this.at("as")) return name;
    return as("name", this.node("aliased_import", [name, this.token(), as("alias", this.name())]));
  }

  private importFrom(): PyNode {
    const keyword = this.token();
    const isFuture = this.atWord("__future__");
    const parts = [
      keyword,
      isFuture ? this.word("__future__") : as("module_name", this.moduleName()),
      this.expect("import"),
    ];
    if (this.at("*")) parts.push(this.node("wildcard_import", [this.token()]));
    else if (!this.accept("(", parts)) this.separated(parts, () => this.imported(false));
    else if (this.at(")")) this.fail("expected a name");
    else this.listUpTo(")", parts, () => this.imported(false));
    return this.node(isFuture ? "future_import_statement" : "import_from_statement", parts);
  }

  private moduleName(): PyNode {
    const dots: PyNode[] = [];
    while (this.accept(".", dots) || this.accept("...", dots));
    if (dots.length === 0) return this.dottedName();
    const prefix = this.node("import_prefix", dots);
    return this.node("relative_import", this.at("import") ? [prefix] : [prefix, this.dottedName()]);
  }

  private atTypeAlias(): boolean {
    return this.atWord("type") && this.endOf(TYPE_ALIAS, this.end) !== undefined;
  }

  private typeAlias(): PyNode {
    const keyword = this.word("type");
    const left = this.node("type", [this.name(), ...(this.at("[") ? [this.typeParameters()] : [])]);
    return this.node("type_alias_statement", [
      keyword,
      as("left", left),
      this.expect("="),
      as("right", this.annotation()),
    ]);
  }

  protected typeParameters(): PyNode {
    const parameter = (): PyNode => {
      const parts = [...(this.at("*") || this.at("**") ? [this.token()] : []), this.name()];
      if (parts.length === 1 && this.accept(":", parts)) parts.push(this.annotation());
      if (this.accept("=", parts)) parts.push(this.annotation(parts[0]?.type === "*"));
      return this.node("type", parts);
    };
    const open = this.token();
    return this.at("]")
      ? this.fail("expected a name")
      : this.node("type_parameter", this.listUpTo("]", [open], parameter));
  }

  private expressionStatement(): PyNode {
    const first = this.at("yield") ? this.value() : this.expressions();
    const isPlain = !this.at("=") && !this.at(":") && !AUGMENTED.has(this.type);
    if (this.at(":=")) this.fail(":= needs parentheses here");
    if (isPlain && first.type === "expression_list") return this.node("expression_statement", [...first.tokens]);
    const whole = isPlain ? this.unstarred(first) : this.at("=") ? this.assignment(first) : this.ofOneTarget(first);
    return this.node("expression_statement", [whole]);
  }

  private assignment(left: PyNode, targets = 1): PyNode {
    if (targets > MOST_TARGETS) this.failOnNesting(left.start);
    const parts = [as("left", this.pattern(left)), this.token()];
    const right = this.value();
    if (!this.at("=")) return this.node("assignment", [...parts, as("right", right)]);
    return this.node("assignment", [...parts, as("right", this.assignment(right, targets + 1))], 0);
  }

  /** An annotated or an augmented assignment. */
  private ofOneTarget(left: PyNode): PyNode {
    let inner: PyNode | undefined = left;
    while (inner?.type === "parenthesized_expression") inner = inner.children[0];
    if (/^(expression_list|tuple|list)$/.test(inner?.type ?? "")) this.fail("this takes one target", left.start);
    const parts = [as("left", this.pattern(left))];
    if (!this.accept(":", parts))
      return this.node("augmented_assignment", [...parts, as("operator", this.token()), as("right", this.value())]);
    parts.push(as("type", this.annotation()));
    if (this.accept("=", parts)) parts.push(as("right", this.value()));
    return this.node("assignment", parts);
  }
}
