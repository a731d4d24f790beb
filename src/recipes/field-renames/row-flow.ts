import { rowsOf } from "../../references/fields.js";
import { infer } from "../../references/python/infer/expression.js";
import { doctypesOf, type Frame } from "../../references/python/types.js";
import { argumentsOf, calleeOf, entryOf, literalOf, placeInCall } from "../../syntax/python/expressions.js";
import { namesIn } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { Rename } from "./rename.js";

/** A query of the builder that has yet to run, the rows that a query gives, or one of those. */
export type Shape = "query" | "rows" | "row";

const PASSING = /^(parenthesized_expression|boolean_operator|conditional_expression)$/;
const TESTING = /^(not_operator|comparison_operator|expression_statement|assert_statement)$/;

/** Follows a query's result through one function, to tell whether anything but renamed code can see its keys. */
export class RowFlow {
  private readonly seen = new Set<string>();

  constructor(
    private readonly rename: Rename,
    private readonly frame: Frame,
    /** The offsets at which the file's references are renamed. */
    private readonly renamed: ReadonlySet<number>,
  ) {}

  escapes(node: PyNode, shape: Shape): boolean {
    const { parent, role } = node;
    const key = `${node.start} ${node.end} ${node.type} ${shape}`;
    if (!parent || role === "condition" || this.seen.has(key)) return false;
    this.seen.add(key);
    if (parent.type === "conditional_expression" && parent.children[1] === node) return false;
    if (PASSING.test(parent.type)) return this.escapes(parent, shape);
    if (TESTING.test(parent.type)) return parent.children.some((each) => literalOf(each) === this.rename.from);
    switch (parent.type) {
      case "assignment":
        return this.escapesFrom(parent.field("left"), shape);
      case "for_statement":
      case "for_in_clause":
        return shape !== "rows" || this.escapesFrom(parent.field("left"), "row");
      case "subscript": {
        const index = parent.field("subscript");
        if (shape === "rows") return this.escapes(parent, index?.type === "slice" ? "rows" : "row");
        return this.isUnfollowed(index);
      }
      case "attribute":
        return this.escapesByMember(parent, shape);
      default:
        return this.escapesByCall(node, shape);
    }
  }

  private escapesFrom(variable: PyNode | undefined, shape: Shape): boolean {
    const definition = variable?.closest("function_definition");
    if (variable?.type !== "identifier" || !definition) return true;
    const uses = namesIn(definition).filter(({ name }) => name === variable.text);
    const scope = uses.find(({ node }) => node === variable)?.scope;
    return !scope || uses.some((use) => use.scope === scope && !use.binds && this.escapes(use.node, shape));
  }

  private escapesByMember(member: PyNode, shape: Shape): boolean {
    const name = member.field("attribute");
    const call = member.role === "function" ? member.parent : undefined;
    if (shape === "row")
      return call ? name?.text !== "get" || this.isUnfollowed(argumentsOf(call)[0]) : this.isLeft(name);
    if (shape === "rows" || !call) return true;
    if (name?.text !== "run") return this.escapes(call, "query");
    return entryOf(call, "as_dict") !== undefined && this.escapes(call, "rows");
  }

  private escapesByCall(node: PyNode, shape: Shape): boolean {
    const call = placeInCall(node)?.call;
    if (!call) return true;
    const method = call.field("function")?.field("attribute")?.text ?? "";
    if (shape === "query") return !/^(isin|notin)$/.test(method);
    if (/^(len|bool)$/.test(calleeOf(call))) return false;
    // A row that fills a document of this very DocType needs the new name.
    const holders = doctypesOf(infer(call.field("function")?.field("object"), this.frame));
    const table = /^(append|extend|set)$/.test(method) ? literalOf(argumentsOf(call)[0]) : undefined;
    const filled = method === "update" ? holders : rowsOf(this.frame.bench, holders, table ?? "");
    return filled?.names.join() !== this.rename.doctype;
  }

  /** Whether a key may be the old name, and stay so. */
  private isUnfollowed(key: PyNode | undefined): boolean {
    return literalOf(key) === undefined || this.isLeft(key?.children[1]);
  }

  private isLeft(name: PyNode | undefined): boolean {
    return name?.text === this.rename.from && !this.renamed.has(name.start);
  }
}
