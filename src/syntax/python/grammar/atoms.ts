import { as, type PyNode } from "./node.js";
import { StringParser } from "./strings.js";

/** Names, literals and displays, and the calls, attributes and subscripts that follow them. */
export abstract class AtomParser extends StringParser {
  protected abstract expression(): PyNode;
  /** An expression, or `name := value`. */
  protected abstract named(): PyNode;
  /** An operand of a comparison: no `in`, `not`, `and`, `or` or `if` is taken. */
  protected abstract operand(): PyNode;
  /** No `if` is taken. */
  protected abstract disjunction(): PyNode;
  /** What stands between `for` and `in`. */
  protected abstract loopTargets(): PyNode;

  protected primary(): PyNode {
    let node = this.atom();
    for (;;) {
      if (this.at(".")) node = this.node("attribute", [as("object", node), this.token(), as("attribute", this.name())]);
      else if (this.at("(")) node = this.node("call", [as("function", node), as("arguments", this.arguments())]);
      else if (this.at("[")) node = this.subscript(node);
      else return node;
    }
  }

  /** An item of a list, a set or a tuple. */
  protected item(): PyNode {
    return this.at("*") ? this.node("list_splat", [this.token(), this.operand()]) : this.named();
  }

  protected arguments(): PyNode {
    const open = this.token();
    if (this.at(")")) return this.node("argument_list", [open, this.token()]);
    const first = this.argument();
    if (this.atLoop() && !/^(keyword_argument|dictionary_splat)$/.test(first.type))
      return this.comprehension("generator_expression", open, first, ")");
    return this.node(
      "argument_list",
      this.rest([open, first], ")", () => this.argument()),
    );
  }

  private argument(): PyNode {
    if (this.at("*")) return this.node("list_splat", [this.token(), this.expression()]);
    if (this.at("**")) return this.node("dictionary_splat", [this.token(), this.expression()]);
    const first = this.named();
    if (!this.at("=") || first.type !== "identifier") return first;
    return this.node("keyword_argument", [as("name", first), this.token(), as("value", this.expression())]);
  }

  private atom(): PyNode {
    switch (this.type) {
      case "identifier":
      case "integer":
      case "float":
        return this.leaf(this.type);
      case "string_start":
        return this.strings();
      case "True":
        return this.leaf("true");
      case "False":
        return this.leaf("false");
      case "None":
        return this.leaf("none");
      case "...":
        return this.leaf("ellipsis");
      case "(":
        return this.parenthesized();
      case "[":
        return this.list();
      case "{":
        return this.braced();
      default:
        return this.fail(this.at("newline") ? "the statement is unfinished" : undefined);
    }
  }

  private parenthesized(): PyNode {
    const open = this.token();
    if (this.at(")")) return this.node("tuple", [open, this.token()]);
    if (this.at("yield")) return this.node("parenthesized_expression", [open, this.value(), this.expect(")")]);
    const first = this.item();
    if (this.atLoop()) return this.comprehension("generator_expression", open, first, ")");
    if (this.at(","))
      return this.node(
        "tuple",
        this.rest([open, first], ")", () => this.item()),
      );
    return this.node("parenthesized_expression", [open, this.unstarred(first), this.expect(")")]);
  }

  private list(): PyNode {
    const open = this.token();
    if (this.at("]")) return this.node("list", [open, this.token()]);
    const first = this.item();
    if (this.atLoop()) return this.comprehension("list_comprehension", open, first, "]");
    return this.node(
      "list",
      this.rest([open, first], "]", () => this.item()),
    );
  }

  private braced(): PyNode {
    const open = this.token();
    if (this.at("}")) return this.node("dictionary", [open, this.token()]);
    const key = this.at("**") ? undefined : this.item();
    if (key && (!this.at(":") || /^(list_splat|named_expression)$/.test(key.type))) {
      if (this.atLoop()) return this.comprehension("set_comprehension", open, key, "}");
      return this.node(
        "set",
        this.rest([open, key], "}", () => this.item()),
      );
    }
    const first = this.entry(key);
    if (key && this.atLoop()) return this.comprehension("dictionary_comprehension", open, first, "}");
    return this.node(
      "dictionary",
      this.rest([open, first], "}", () => this.entry()),
    );
  }

  private entry(key?: PyNode): PyNode {
    if (!key && this.at("**")) return this.node("dictionary_splat", [this.token(), this.operand()]);
    return this.node("pair", [as("key", key ?? this.expression()), this.expect(":"), as("value", this.expression())]);
  }

  private subscript(value: PyNode): PyNode {
    const index = (): PyNode => as("subscript", this.index());
    return this.node("subscript", this.rest([as("value", value), this.token(), index()], "]", index));
  }

  private index(): PyNode {
    if (this.at("*")) return this.node("list_splat", [this.token(), this.expression()]);
    const first = this.at(":") ? undefined : this.named();
    if (first && (!this.at(":") || first.type === "named_expression")) return first;
    const parts = first ? [first] : [];
    for (let colons = 0; colons < 2 && this.accept(":", parts); colons++)
      if (!this.at(":") && !this.at(",") && !this.at("]")) parts.push(this.expression());
    return this.node("slice", parts);
  }

  /** The items after the first, and the closing bracket. */
  private rest(parts: PyNode[], closer: string, item: () => PyNode): PyNode[] {
    return this.accept(",", parts) ? this.listUpTo(closer, parts, item) : [...parts, this.expect(closer)];
  }

  private atLoop(): boolean {
    return this.at("for") || this.at("async");
  }

  private comprehension(type: string, open: PyNode, body: PyNode, closer: string): PyNode {
    this.enter();
    const parts = [open, as("body", this.unstarred(body))];
    while (this.atLoop() || this.at("if"))
      parts.push(this.at("if") ? this.node("if_clause", [this.token(), this.disjunction()]) : this.loopClause());
    if (this.at(",")) this.fail("a generator or tuple needs parentheses");
    return this.leave(this.node(type, [...parts, this.expect(closer)]));
  }

  private loopClause(): PyNode {
    const parts = this.at("async") ? [this.token()] : [];
    parts.push(this.expect("for"), as("left", this.loopTargets()), this.expect("in"), as("right", this.disjunction()));
    return this.node("for_in_clause", parts);
  }

  protected unstarred(node: PyNode): PyNode {
    if (node.type === "list_splat") this.fail("a starred value must be in a list, a tuple or a call", node.start);
    return node;
  }
}
