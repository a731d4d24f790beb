import { widthOf } from "../lines.js";
import { as, type PyNode } from "./node.js";
import { SimpleStatementParser } from "./simple-statements.js";

const DEEPEST = 99;

/** Indentation, and the blocks that it makes. */
export abstract class BlockParser extends SimpleStatementParser {
  /** The white space before the statements of the innermost block. */
  protected indent = "";
  private levels = 0;

  /** Reads one line's statements, or one compound statement, into `parts`. */
  protected abstract statement(parts: PyNode[]): void;

  /** The `:` and what it opens. */
  protected suite(role?: string, statement?: (parts: PyNode[]) => void): PyNode[] {
    const colon = this.expect(":");
    const isIndented = this.at("newline");
    if (isIndented) this.next();
    const block = isIndented || statement ? this.indented(statement) : this.inline();
    return [colon, role ? as(role, block) : block];
  }

  protected inline(): PyNode {
    const parts: PyNode[] = [];
    this.line(parts);
    return this.blockOf(parts, Infinity);
  }

  protected indented(
    statement = (parts: PyNode[]): void => {
      this.statement(parts);
    },
  ): PyNode {
    const outer = this.indent;
    const inner = this.indentAt(this.start);
    if (inner === undefined || this.step() <= 0) this.fail("expected an indented block");
    if (++this.levels > DEEPEST) this.fail("too many levels of indentation");
    const parts: PyNode[] = [];
    for (this.indent = inner; this.isLevel();) statement(parts);
    this.indent = outer;
    this.levels--;
    return this.blockOf(parts, widthOf(inner));
  }

  /** Whether the line that begins here is in the innermost block. Refuses one that is further right. */
  protected isLevel(): boolean {
    const step = this.step();
    return step > 0 ? this.fail("unexpected indent") : step === 0;
  }

  private step(): number {
    if (this.at("end")) return -1;
    const indent = this.indentAt(this.start) ?? "";
    if (indent === this.indent) return 0;
    const step = Math.sign(widthOf(indent) - widthOf(this.indent));
    const isConsistent = step < 0 || step === Math.sign(widthOf(indent, 1) - widthOf(this.indent, 1));
    return isConsistent ? step : this.fail("tabs and spaces are mixed inconsistently");
  }

  /** The white space that leads from the start of its line to an offset. Undefined where code is there. */
  protected indentAt(offset: number): string | undefined {
    const { text } = this;
    let start = offset;
    for (let code; start > 0 && (code = text.charCodeAt(start - 1)) !== 10; start--)
      if (code !== 32 && code !== 9 && code !== 12) return undefined;
    // After a line that holds only a backslash, it is that line's that counts.
    const joined = text[start - 2] === "\\" ? this.indentAt(start - 2) : undefined;
    return joined || text.slice(start, offset);
  }

  /** A block keeps the comment on its last line, and those after it that are indented as far as its statements. */
  private blockOf(parts: PyNode[], width: number): PyNode {
    const end = parts.at(-1)?.end ?? 0;
    const from = this.comments.findLastIndex(({ start }) => start < end) + 1;
    let to = from;
    for (let comment; (comment = this.comments[to]); to++) {
      const indent = this.indentAt(comment.start);
      if (indent !== undefined && widthOf(indent) < width) break;
    }
    return this.node("block", parts.concat(this.comments.splice(from, to - from)));
  }
}
