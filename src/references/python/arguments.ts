import type { Role, Signature } from "../../framework/document-api.js";
import { argumentsOf } from "../../syntax/python/expressions.js";
import type { PyNode } from "../../syntax/python/tree.js";

/** A call's arguments by the names of the parameters. `positional` lists those that can be given without a keyword. */
export function bindArguments(call: PyNode, positional: readonly string[]): Map<string, PyNode> {
  const bound = new Map<string, PyNode>();
  let position = 0;
  for (const argument of argumentsOf(call)) {
    if (argument.type === "keyword_argument")
      bound.set(argument.field("name")?.text ?? "", argument.field("value") ?? argument);
    else if (argument.type.endsWith("_splat")) position = Infinity;
    else bound.set(positional[position++] ?? "", argument);
  }
  bound.delete("");
  return bound;
}

/** A call of one of Frappe's functions or methods. */
export class ApiCall {
  private readonly bound: ReadonlyMap<string, PyNode>;

  constructor(
    readonly node: PyNode,
    readonly signature: Signature,
  ) {
    const names = signature.parameters.map(({ name }) => name);
    this.bound = bindArguments(node, names.includes("*") ? names.slice(0, names.indexOf("*")) : names);
  }

  named(parameter: string): PyNode | undefined {
    return this.bound.get(parameter);
  }

  inRole(role: Role): PyNode[] {
    return this.signature.parameters.flatMap((each) => (each.role === role && this.bound.get(each.name)) || []);
  }

  /** Whether a flag is given, and not as false. */
  isOn(parameter: string): boolean {
    return !/^(False|None|0)$/.test(this.named(parameter)?.text ?? "False");
  }

  get hasSplat(): boolean {
    return argumentsOf(this.node).some(({ type }) => type.endsWith("_splat"));
  }
}
