import { ExpressionParser } from "./expressions.js";
import { as, type PyNode } from "./node.js";

/** The patterns of a `case`. */
export class PatternParser extends ExpressionParser {
  protected casePattern(): PyNode {
    this.enter();
    const first = this.alternatives();
    const isKeyword = this.at("=") && first[0]?.type === "dotted_name" && first[0].tokens.length === 1;
    const parts = isKeyword
      ? [this.node("keyword_pattern", [...(first[0]?.tokens ?? []), this.token(), ...this.alternatives()])]
      : first;
    const pattern = this.node("case_pattern", parts);
    if (!this.at("as")) return this.leave(pattern);
    return this.leave(this.node("case_pattern", [this.node("as_pattern", [pattern, this.token(), this.name()])]));
  }

  protected dottedName(): PyNode {
    const parts = [this.name()];
    while (this.accept(".", parts)) parts.push(this.name());
    return this.node("dotted_name", parts);
  }

  /** Several nodes only for a negative number. */
  private alternatives(): PyNode[] {
    const parts = this.closed();
    if (!this.at("|")) return parts;
    while (this.accept("|", parts)) parts.push(...this.closed());
    return [this.node("union_pattern", parts)];
  }

  private closed(): PyNode[] {
    const group = (type: string, parts: PyNode[], closer: string): PyNode[] => [
      this.node(
        type,
        this.listUpTo(closer, parts, () => this.casePattern()),
      ),
    ];
    switch (this.type) {
      case "(":
        return group("tuple_pattern", [this.token()], ")");
      case "[":
        return group("list_pattern", [this.token()], "]");
      case "{":
        return [this.mapping()];
      case "*":
        return [this.splat()];
      case "string_start":
        return [this.strings()];
      case "True":
      case "False":
      case "None":
        return [this.leaf(this.type.toLowerCase())];
      case "identifier": {
        if (this.atWord("_")) return [this.word("_")];
        const name = this.dottedName();
        return this.at("(") ? group("class_pattern", [name, this.token()], ")") : [name];
      }
      default: {
        const real = [...(this.at("-") ? [this.token()] : []), this.number()];
        if (!this.at("+") && !this.at("-")) return real;
        return [this.node("complex_pattern", [...real, this.token(), this.number()])];
      }
    }
  }

  private number(): PyNode {
    return this.at("integer") || this.at("float") ? this.leaf(this.type) : this.fail("expected a pattern");
  }

  private splat(): PyNode {
    return this.node("splat_pattern", [this.token(), this.atWord("_") ? this.word("_") : this.name()]);
  }

  private mapping(): PyNode {
    const parts = [this.token()];
    while (!this.at("}")) {
      if (this.at("**")) parts.push(this.splat());
      else parts.push(...this.closed().map((key) => as("key", key)), this.expect(":"), as("value", this.casePattern()));
      if (!this.accept(",", parts)) break;
    }
    return this.node("dict_pattern", [...parts, this.expect("}")]);
  }
}
