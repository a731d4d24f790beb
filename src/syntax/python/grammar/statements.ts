import { unlessRefused } from "../../../files/refusal.js";
import type { Source } from "../../../files/source.js";
import { BlockParser } from "./blocks.js";
import { as, PyNode } from "./node.js";

/** What follows `match` where it is a variable. */
const AFTER_VARIABLE = /[ \t]*(?:[=,:)\n]|\.(?![\d.]))/y;

export function parseModule(source: Source): PyNode {
  return new StatementParser(source, 0).module();
}

/** Most functions of most files are never looked into. So a body's nodes are dropped, and made again on demand. */
function readAgain({ source, start }: PyNode): readonly PyNode[] {
  return new StatementParser(source, start).body().tokens;
}

/** The statements that have blocks. */
class StatementParser extends BlockParser {
  private keepsBodies = false;

  module(): PyNode {
    const statements: PyNode[] = [];
    while (this.isLevel()) this.statement(statements);
    const parts = statements.concat(this.comments).sort((a, b) => a.start - b.start);
    return new PyNode(this.source, "module", parts[0]?.start ?? 0, this.text.length, 1, () => parts);
  }

  body(): PyNode {
    this.keepsBodies = true;
    const { start, text } = this;
    const line = this.source.lineStart(start);
    const isInline =
      this.indentAt(start) === undefined || /^[^#]*: *\\$/.test(text.slice(this.source.lineStart(line - 1), line - 1));
    return isInline ? this.inline() : this.indented();
  }

  protected statement(parts: PyNode[]): void {
    const compound = this.compound(this.at("async") ? [this.token()] : []);
    if (compound) parts.push(compound);
    else this.line(parts);
  }

  private compound(opening: PyNode[]): PyNode | undefined {
    if (this.at("def")) return this.function(opening);
    if (this.at("for")) return this.for(opening);
    if (this.at("with")) return this.with(opening);
    if (opening.length > 0) this.fail('expected "def", "for" or "with"');
    if (this.at("if")) return this.if();
    if (this.at("while")) return this.node("while_statement", [...this.guarded("body"), ...this.else("alternative")]);
    if (this.at("try")) return this.try();
    if (this.at("class")) return this.class();
    if (this.at("@")) return this.decorated();
    return this.atMatch() ? this.match() : undefined;
  }

  /** Whether a clause of the statement that was just read begins here. */
  private atClause(keyword: string): boolean {
    return this.at(keyword) && this.isLevel();
  }

  private guarded(role: string): PyNode[] {
    return [this.token(), as("condition", this.named()), ...this.suite(role)];
  }

  private else(role?: string): PyNode[] {
    const clause = this.atClause("else") ? this.node("else_clause", [this.token(), ...this.suite("body")]) : undefined;
    return clause ? [role ? as(role, clause) : clause] : [];
  }

  private if(): PyNode {
    const parts = this.guarded("consequence");
    while (this.atClause("elif")) parts.push(as("alternative", this.node("elif_clause", this.guarded("consequence"))));
    return this.node("if_statement", [...parts, ...this.else("alternative")]);
  }

  private for(parts: PyNode[]): PyNode {
    parts.push(this.token(), as("left", this.loopTargets()), this.expect("in"));
    parts.push(as("right", this.unstarred(this.expressions())), ...this.suite("body"));
    return this.node("for_statement", [...parts, ...this.else("alternative")]);
  }

  private try(): PyNode {
    const { start } = this;
    const parts = [this.token(), ...this.suite("body")];
    while (this.atClause("except")) parts.push(this.except());
    if (parts.length > 3) parts.push(...this.else());
    if (this.atClause("finally")) parts.push(this.node("finally_clause", [this.token(), ...this.suite()]));
    return parts.length > 3 ? this.node("try_statement", parts) : this.fail("try needs an except or a finally", start);
  }

  private except(): PyNode {
    const parts = [this.token()];
    if (this.accept("*", parts) || !this.at(":")) {
      const first = this.expression();
      parts.push(as("value", this.at("as") ? this.alias(first, this.token(), this.name()) : first));
      while (!first.parent && this.accept(",", parts) && !this.at(":")) parts.push(as("value", this.expression()));
    }
    return this.node("except_clause", [...parts, ...this.suite()]);
  }

  private alias(value: PyNode, keyword: PyNode, target: PyNode): PyNode {
    return this.node("as_pattern", [value, keyword, as("alias", this.node("as_pattern_target", [target]))]);
  }

  private with(parts: PyNode[]): PyNode {
    parts.push(this.token());
    const isGrouped =
      this.at("(") && this.ahead(this.start, (parser) => parser.groupedItems().length > 2 && parser.at(":"));
    const items = isGrouped ? this.groupedItems() : this.separated([], () => this.withItem());
    return this.node("with_statement", [...parts, this.node("with_clause", items), ...this.suite("body")]);
  }

  private groupedItems(): PyNode[] {
    return this.listUpTo(")", [this.token()], () => this.withItem());
  }

  private withItem(): PyNode {
    const value = this.expression();
    const item = this.at("as") ? this.alias(value, this.token(), this.target(this.operand())) : value;
    return this.node("with_item", [as("value", item)]);
  }

  private decorated(): PyNode {
    const parts: PyNode[] = [];
    while (this.atClause("@")) {
      parts.push(this.node("decorator", [this.token(), this.named()]));
      if (!this.at("newline")) this.fail();
      this.next();
    }
    const opening = this.isLevel() && this.at("async") ? [this.token()] : [];
    const isClass = opening.length === 0 && this.at("class");
    if (opening.length === 0 && !this.isLevel()) this.fail("a decorator needs a def or a class");
    return this.node("decorated_definition", [
      ...parts,
      as("definition", isClass ? this.class() : this.function(opening)),
    ]);
  }

  private heading(keyword: string): PyNode[] {
    const parts = [this.expect(keyword), as("name", this.name())];
    return this.at("[") ? [...parts, as("type_parameters", this.typeParameters())] : parts;
  }

  private function(parts: PyNode[]): PyNode {
    parts.push(...this.heading("def"));
    parts.push(
      as(
        "parameters",
        this.node(
          "parameters",
          this.listUpTo(")", [this.expect("(")], () => this.parameter(true)),
        ),
      ),
    );
    if (this.accept("->", parts)) parts.push(as("return_type", this.annotation()));
    const dropped = ({ start, end, height }: PyNode): PyNode =>
      as("body", new PyNode(this.source, "block", start, end, height, readAgain));
    const suite = this.suite("body").map((part) => (part.role && !this.keepsBodies ? dropped(part) : part));
    return this.node("function_definition", [...parts, ...suite]);
  }

  private class(): PyNode {
    const parts = this.heading("class");
    const bases = this.at("(") ? this.arguments() : undefined;
    if (bases && bases.type !== "argument_list") this.fail("a class cannot derive from a generator", bases.start);
    return this.node("class_definition", [
      ...parts,
      ...(bases ? [as("superclasses", bases)] : []),
      ...this.suite("body"),
    ]);
  }

  private atMatch(): boolean {
    if (!this.atWord("match") || this.endOf(AFTER_VARIABLE, this.end) !== undefined) return false;
    return this.ahead(this.end, (parser) => parser.accept(":", parser.subjects()) && parser.at("newline"));
  }

  private subjects(): PyNode[] {
    const subject = this.unstarred(this.expressions(() => this.item()));
    const parts = subject.type === "expression_list" ? subject.tokens : [subject];
    return parts.map((part) => (part.height > 0 ? as("subject", part) : part));
  }

  private match(): PyNode {
    const parts = [this.word("match"), ...this.subjects()];
    return this.node("match_statement", [
      ...parts,
      ...this.suite("body", (cases) => cases.push(as("alternative", this.case()))),
    ]);
  }

  private case(): PyNode {
    const parts = [this.atWord("case") ? this.word("case") : this.fail('expected "case"')];
    do parts.push(this.casePattern());
    while (this.accept(",", parts) && !this.at(":") && !this.at("if"));
    if (this.at("if")) parts.push(as("guard", this.node("if_clause", [this.token(), this.named()])));
    return this.node("case_clause", [...parts, ...this.suite("consequence")]);
  }

  /** Tries a reading of the text at an offset, and takes no token. */
  private ahead(offset: number, reads: (parser: StatementParser) => boolean): boolean {
    return unlessRefused(() => reads(new StatementParser(this.source, offset))) ?? false;
  }
}
