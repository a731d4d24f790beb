import type { TreeCursor } from "web-tree-sitter";
import { LIMITS } from "../../files/limits.js";
import { once, type Source } from "../../files/source.js";
import { assertGrammatical } from "./grammar.js";
import { treeOf } from "./parser.js";

/**
 * A node of tree-sitter-python's grammar, copied out of WebAssembly memory so that nobody has to free it.
 * A function's body is copied when it is first looked at.
 */
export class PyNode {
  private loaded: readonly PyNode[] | undefined = LEAF;

  private constructor(
    readonly source: Source,
    readonly parent: PyNode | undefined,
    /** A rule's name, such as `call`, or a token's text, such as `,`. */
    readonly type: string,
    /** The field of its parent that it fills, such as `body`. */
    readonly role: string | null,
    private readonly isNamed: boolean,
    readonly start: number,
    readonly end: number,
  ) {}

  static copy(source: Source, cursor: TreeCursor, parent?: PyNode, depth = 0): PyNode {
    const { type, isNamed, isLeaf, length } = (kinds[cursor.nodeTypeId] ??= kindAt(cursor));
    const start = cursor.startIndex;
    const end = length === undefined ? cursor.endIndex : start + length;
    const role = parent && !HAS_NO_ROLES.has(parent.type) ? cursor.currentFieldName : null;
    const node = new PyNode(source, parent, type, role, isNamed, start, end);
    if (depth > LIMITS.nesting)
      throw source.refusal(node.start, `It is nested over the limit of ${LIMITS.nesting} levels.`);
    if (node.role === "body" && parent?.type === "function_definition") node.loaded = undefined;
    else if (!isLeaf) node.loaded = node.copyChildren(cursor, depth);
    return node;
  }

  /** Every child, punctuation and comments included. */
  get tokens(): readonly PyNode[] {
    return (this.loaded ??= this.copyBody());
  }

  /** The children that mean something: no punctuation, keywords or comments. */
  get children(): PyNode[] {
    return this.tokens.filter(({ isNamed, type }) => isNamed && type !== "comment" && type !== "line_continuation");
  }

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  get path(): string {
    return this.source.path;
  }

  get line(): number {
    return this.source.lineAt(this.start);
  }

  field(role: string): PyNode | undefined {
    return this.tokens.find((child) => child.role === role);
  }

  /** The descendants of a type, in source order. Does not look inside a node for which `stop` holds. */
  findAll(type: string, stop?: (node: PyNode) => boolean): PyNode[] {
    const found: PyNode[] = [];
    const visit = (node: PyNode): void => {
      if (node.type === type) found.push(node);
      if (!stop?.(node)) node.tokens.forEach(visit);
    };
    this.tokens.forEach(visit);
    return found;
  }

  /** The nearest ancestor of one of the types. */
  closest(...types: readonly string[]): PyNode | undefined {
    let node = this.parent;
    while (node && !types.includes(node.type)) node = node.parent;
    return node;
  }

  private copyChildren(cursor: TreeCursor, depth: number): readonly PyNode[] {
    if (!cursor.gotoFirstChild()) return LEAF;
    const children: PyNode[] = [];
    do children.push(PyNode.copy(this.source, cursor, this, depth + 1));
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
    // A list that was pushed to has room for 17 items.
    return children.slice();
  }

  private copyBody(): readonly PyNode[] {
    const start = this.parent?.start ?? 0;
    const keyword = treeOf(this.source).rootNode.descendantForIndex(start, start + 1);
    const cursor = keyword?.parent?.childForFieldName("body")?.walk();
    let depth = 0;
    for (let node = this.parent; node; node = node.parent) depth++;
    try {
      return cursor ? this.copyChildren(cursor, depth) : LEAF;
    } finally {
      cursor?.delete();
    }
  }
}

const LEAF: readonly PyNode[] = [];

/** What all nodes of a type share. Each question to a cursor is a call into WebAssembly, and these save many. */
interface Kind {
  readonly type: string;
  readonly isNamed: boolean;
  readonly isLeaf: boolean;
  /** Of a keyword or a punctuation mark. */
  readonly length: number | undefined;
}

const kinds: (Kind | undefined)[] = [];

const LEAVES = /^(identifier|integer|float|true|false|none|comment|string_start|string_end)$/;
const HAS_NO_ROLES = new Set(
  "module expression_statement argument_list parameters string dictionary list tuple dotted_name".split(" "),
);

function kindAt({ nodeType: type, nodeIsNamed: isNamed }: TreeCursor): Kind {
  // `not in` and `is not` may have any space between their words.
  const isToken = !isNamed && !type.includes(" ");
  return { type, isNamed, isLeaf: isToken || LEAVES.test(type), length: isToken ? type.length : undefined };
}

/** The module's node. Refuses as `assertGrammatical` does. */
export const parsePython = once((source: Source): PyNode => {
  assertGrammatical(source);
  const cursor = treeOf(source).walk();
  try {
    return PyNode.copy(source, cursor);
  } finally {
    cursor.delete();
  }
});
