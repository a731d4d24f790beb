import { AtomParser } from "./atoms.js";
import { as, LEAF, PyNode } from "./node.js";

/** From the loosest to the tightest. */
const LEVELS = ["|", "^", "&", "<< >>", "+ -", "* / // % @"];
const BINARY = new Map(LEVELS.flatMap((all, level) => all.split(" ").map((each) => [each, level + 1] as const)));
const COMPARISONS = new Set("< > <= >= == != in not is".split(" "));
/** The tokens that may follow a trailing comma. */
const AFTER_LIST = new Set("newline ; : := = ) ] } in !".split(" "));
const PATTERNS = new Map([
  ["expression_list", "pattern_list"],
  ["tuple", "tuple_pattern"],
  ["parenthesized_expression", "tuple_pattern"],
  ["list", "list_pattern"],
  ["list_splat", "list_splat_pattern"],
]);

/** Operators, lambdas and targets. */
export class ExpressionParser extends AtomParser {
  protected value(): PyNode {
    if (!this.at("yield")) return this.unstarred(this.expressions());
    const parts = [this.token()];
    if (this.accept("from", parts)) parts.push(this.expression());
    else if (!AFTER_LIST.has(this.type)) parts.push(this.unstarred(this.expressions()));
    return this.node("yield", parts);
  }

  /** One, or several with commas and no brackets. */
  protected expressions(item = (): PyNode => (this.at("*") ? this.item() : this.expression())): PyNode {
    const first = item();
    if (!this.at(",")) return first;
    const parts = [first];
    while (this.accept(",", parts) && !AFTER_LIST.has(this.type)) parts.push(item());
    return this.node("expression_list", parts);
  }

  protected named(): PyNode {
    const first = this.expression();
    if (!this.at(":=") || first.type !== "identifier") return first;
    return this.node("named_expression", [as("name", first), this.token(), as("value", this.expression())]);
  }

  protected expression(): PyNode {
    this.enter();
    if (this.at("lambda")) return this.leave(this.lambda());
    const first = this.disjunction();
    if (!this.at("if")) return this.leave(first);
    const parts = [first, this.token(), this.disjunction(), this.expect("else"), this.expression()];
    return this.leave(this.node("conditional_expression", parts));
  }

  protected disjunction(): PyNode {
    let node = this.conjunction();
    while (this.at("or")) node = this.operation("boolean_operator", node, this.token(), this.conjunction());
    return node;
  }

  private conjunction(): PyNode {
    let node = this.inversion();
    while (this.at("and")) node = this.operation("boolean_operator", node, this.token(), this.inversion());
    return node;
  }

  private inversion(): PyNode {
    if (this.at("not")) {
      this.enter();
      return this.leave(this.node("not_operator", [this.token(), as("argument", this.inversion())]));
    }
    const first = this.operand();
    if (!COMPARISONS.has(this.type)) return first;
    const parts = [first];
    while (COMPARISONS.has(this.type)) parts.push(as("operators", this.comparator()), this.operand());
    return this.node("comparison_operator", parts);
  }

  private comparator(): PyNode {
    const first = this.token();
    if (first.type === "<" && this.at(">")) this.fail("<> is != in Python 3");
    if (first.type !== "not" && !(first.type === "is" && this.at("not"))) return first;
    const second = first.type === "not" ? this.expect("in") : this.token();
    return new PyNode(this.source, first.type === "not" ? "not in" : "is not", first.start, second.end, 0, LEAF);
  }

  protected operand(above = 0): PyNode {
    let node = this.factor();
    for (let level; (level = BINARY.get(this.type) ?? 0) > above;)
      node = this.operation("binary_operator", node, this.token(), this.operand(level));
    return node;
  }

  private factor(): PyNode {
    this.enter();
    if (this.at("-") || this.at("+") || this.at("~"))
      return this.leave(this.node("unary_operator", [as("operator", this.token()), as("argument", this.factor())]));
    const base = this.at("await") ? this.node("await", [this.token(), this.primary()]) : this.primary();
    return this.leave(this.at("**") ? this.operation("binary_operator", base, this.token(), this.factor()) : base);
  }

  private operation(type: string, left: PyNode, operator: PyNode, right: PyNode): PyNode {
    return this.node(type, [as("left", left), as("operator", operator), as("right", right)]);
  }

  private lambda(): PyNode {
    const parts = [this.token()];
    const parameters: PyNode[] = [];
    while (!this.at(":") && parameters.push(this.parameter(false)) && this.accept(",", parameters));
    if (parameters.length > 0) parts.push(as("parameters", this.node("lambda_parameters", parameters)));
    return this.node("lambda", [...parts, this.expect(":"), as("body", this.expression())]);
  }

  protected parameter(mayHaveType: boolean): PyNode {
    if (this.at("/")) return this.node("positional_separator", [this.token()]);
    const star = this.at("*") || this.at("**") ? this.token() : undefined;
    if (star?.type === "*" && !this.at("identifier")) return this.node("keyword_separator", [star]);
    const kind = star?.type === "*" ? "list_splat_pattern" : "dictionary_splat_pattern";
    const name = star ? this.node(kind, [star, this.name()]) : this.name();
    const typed = mayHaveType && this.at(":") ? [this.token(), as("type", this.annotation(star?.type === "*"))] : [];
    if (star || !this.at("=")) return typed.length > 0 ? this.node("typed_parameter", [name, ...typed]) : name;
    const parts = [as("name", name), ...typed, this.token(), as("value", this.expression())];
    return this.node(typed.length > 0 ? "typed_default_parameter" : "default_parameter", parts);
  }

  protected annotation(mayBeStarred = false): PyNode {
    return this.node("type", [mayBeStarred && this.at("*") ? this.item() : this.expression()]);
  }

  protected loopTargets(): PyNode {
    return this.pattern(this.expressions(() => (this.at("*") ? this.item() : this.operand())));
  }

  /** Turns an expression into what is assigned to. */
  protected pattern(node: PyNode): PyNode {
    const convert = (part: PyNode): void => {
      const type = PATTERNS.get(part.type);
      if (type) part.children.forEach(convert);
      if (type) part.type = type;
    };
    convert(this.target(node));
    return node;
  }

  /** Refuses what cannot be assigned to, or with `isDeleted` deleted. */
  protected target(node: PyNode, isDeleted = false): PyNode {
    const { type, start } = node;
    if (type === "identifier" || type === "attribute" || type === "subscript") return node;
    if (type === "list_splat") this.fail("a starred target must be in a list or a tuple", start);
    if (!PATTERNS.has(type)) this.fail(`this cannot be ${isDeleted ? "deleted" : "assigned to"}`, start);
    const items = node.children;
    const starred = isDeleted ? [] : items.filter((item) => item.type === "list_splat");
    if (starred.length > 1) this.fail("two targets are starred", start);
    for (const item of items) this.target((item === starred[0] && item.children[0]) || item, isDeleted);
    return node;
  }
}
