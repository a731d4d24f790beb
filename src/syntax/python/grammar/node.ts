import type { Source } from "../../../files/source.js";

export const LEAF: readonly PyNode[] = [];

/** A node of a Python module. Its types, roles and tokens are named as tree-sitter-python names them. */
export class PyNode {
  parent: PyNode | undefined = undefined;
  /** The field of its parent that it fills, such as `body`. */
  role: string | null = null;

  constructor(
    readonly source: Source,
    /** A rule's name, such as `call`, or a token's text, such as `,`. */
    public type: string,
    readonly start: number,
    readonly end: number,
    /** The levels of nodes in it, its own among them. Punctuation, keywords and comments have none. */
    readonly height: number,
    /** A function where they are made when they are first looked at. */
    private parts: readonly PyNode[] | ((node: PyNode) => readonly PyNode[]),
  ) {}

  /** Every child, punctuation and comments included. */
  get tokens(): readonly PyNode[] {
    if (typeof this.parts !== "function") return this.parts;
    const parts = this.parts(this);
    for (const part of parts) part.parent = this;
    return (this.parts = parts);
  }

  /** The children that mean something: no punctuation, keywords or comments. */
  get children(): PyNode[] {
    return this.tokens.filter(({ height }) => height > 0);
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
    for (const child of this.tokens) if (child.role === role) return child;
    return undefined;
  }

  /** The descendants of a type, in source order. Does not look inside a node for which `stop` holds. */
  findAll(type: string, stop?: (node: PyNode) => boolean): PyNode[] {
    const found: PyNode[] = [];
    const visit = (node: PyNode): void => {
      if (node.type === type) found.push(node);
      if (!stop?.(node)) for (const child of node.tokens) visit(child);
    };
    for (const child of this.tokens) visit(child);
    return found;
  }

  /** The nearest ancestor of one of the types. */
  closest(...types: readonly string[]): PyNode | undefined {
    let node = this.parent;
    while (node && !types.includes(node.type)) node = node.parent;
    return node;
  }
}

export function as(role: string, node: PyNode): PyNode {
  node.role = role;
  return node;
}
