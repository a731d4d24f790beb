import { LIMITS } from "../../../files/limits.js";
import { LEAF, PyNode } from "./node.js";
import { Scanner } from "./scanner.js";

/** Makes nodes of tokens. A comment goes in the innermost node that has tokens on both its sides. */
export class Builder extends Scanner {
  private depth = 0;

  /** Not a comparison in place, after which the compiler would take the token to stay what it is. */
  protected at(type: string): boolean {
    return this.type === type;
  }

  /** Takes the token as punctuation or a keyword. */
  protected token(): PyNode {
    const node = new PyNode(this.source, this.type, this.start, this.end, 0, LEAF);
    this.next();
    return node;
  }

  /** Takes the token as a node that means something. */
  protected leaf(type: string): PyNode {
    const node = new PyNode(this.source, type, this.start, this.end, 1, LEAF);
    this.next();
    return node;
  }

  protected expect(type: string): PyNode {
    // What is missing belongs after the token before, which may be on an earlier line.
    return this.type === type ? this.token() : this.fail(`expected "${type}"`, this.before - 1);
  }

  /** Takes the token into `parts` if it is of this type. */
  protected accept(type: string, parts: PyNode[]): boolean {
    return this.type === type && parts.push(this.token()) > 0;
  }

  protected name(): PyNode {
    return this.type === "identifier" ? this.leaf("identifier") : this.fail("expected a name");
  }

  /** Whether the token is a name that is a keyword in some places only. */
  protected atWord(word: string): boolean {
    return (
      this.type === "identifier" && this.end - this.start === word.length && this.text.startsWith(word, this.start)
    );
  }

  protected word(word: string): PyNode {
    this.type = word;
    return this.token();
  }

  protected node(type: string, given: PyNode[], levels = 1): PyNode {
    const start = given[0]?.start ?? 0;
    const end = given[given.length - 1]?.end ?? 0;
    const last = this.comments.length > 0 ? this.comments[this.comments.length - 1] : undefined;
    const parts = last && last.start > start ? this.withComments(given, start, end) : given;
    let height = 0;
    for (const part of parts) if (part.height > height) height = part.height;
    if (height > LIMITS.nesting) this.failOnNesting(start);
    const node = new PyNode(this.source, type, start, end, height + levels, parts);
    for (const part of parts) part.parent = node;
    return node;
  }

  /** Items with commas between them and perhaps after them, up to `closer`. */
  protected listUpTo(closer: string, parts: PyNode[], item: () => PyNode): PyNode[] {
    while (this.type !== closer) {
      parts.push(item());
      if (!this.accept(",", parts)) break;
    }
    parts.push(this.expect(closer));
    // A list that was pushed to has room for 17 items.
    return parts.slice();
  }

  /** Every rule that leads back to itself does so between this and `leave`. */
  protected enter(): void {
    if (++this.depth > LIMITS.nesting) this.failOnNesting(this.start);
  }

  protected leave(node: PyNode): PyNode {
    this.depth--;
    return node;
  }

  private withComments(parts: PyNode[], start: number, end: number): PyNode[] {
    const from = this.comments.findLastIndex((comment) => comment.start < start) + 1;
    const to = this.comments.findLastIndex((comment) => comment.start < end) + 1;
    return to > from ? parts.concat(this.comments.splice(from, to - from)).sort((a, b) => a.start - b.start) : parts;
  }

  protected failOnNesting(offset: number): never {
    throw this.source.refusal(offset, `It is nested over the limit of ${LIMITS.nesting} levels.`);
  }
}
