import { dottedName, type Binding } from "./outline.js";
import { holds } from "./position.js";
import type { PyNode } from "./tree.js";

const SCOPES = new Set(["function_definition", "class_definition", "module"]);
const IMPORT_ERRORS = /^(ImportError|ModuleNotFoundError|Exception|BaseException)$/;

/**
 * The bindings of a name that may be the live one, the latest first: at `use`, or else once their scope has run.
 * `isBound` says that one of them has certainly run by then.
 */
export function liveBindings(
  bindings: readonly Binding[],
  name: string,
  use?: PyNode,
): { candidates: Binding[]; isBound: boolean } {
  const named = bindings.filter((each) => each.name === name && !(use && areExclusive(each.node, use)));
  const running = named.filter(({ node }) => !neverRunsOnImport(node));
  const candidates: Binding[] = [];
  for (const binding of (running.length > 0 ? running : named).toReversed()) {
    candidates.push(binding);
    if (branchesAround(binding.node).every((branch) => use && holds(branch, use))) return { candidates, isBound: true };
  }
  return { candidates, isBound: false };
}

/** The blocks around a node, within its scope, that may be skipped or left half way. The innermost is first. */
export function branchesAround(node: PyNode): PyNode[] {
  const branches: PyNode[] = [];
  for (let block = node.parent; block && !SCOPES.has(block.type); block = block.parent) {
    const owner = block.type === "block" ? block.parent : undefined;
    if (!owner || SCOPES.has(owner.type) || /^(with_statement|finally_clause)$/.test(owner.type)) continue;
    if (owner.type !== "try_statement" || handlersOf(owner).length > 0) branches.push(block);
  }
  return branches;
}

/** Whether two nodes are in different arms of one `if`, outside any loop. */
export function areExclusive(one: PyNode, other: PyNode): boolean {
  return branchesAround(one).some((arm) => {
    const choice = choiceOf(arm);
    if (!choice || choice.closest("for_statement", "while_statement")) return false;
    return branchesAround(other).some((each) => each !== arm && choiceOf(each) === choice);
  });
}

/** Under `if TYPE_CHECKING:` or `if __name__ == "__main__":`. */
export function neverRunsOnImport(node: PyNode): boolean {
  return branchesAround(node).some(({ parent }) => {
    const condition = parent?.type === "if_statement" ? parent.field("condition") : undefined;
    return /^((\w+\.)?TYPE_CHECKING|False|__name__ ?== ?["']__main__["'])$/.test(condition?.text ?? "");
  });
}

/** The `try` whose body holds this statement directly, if it catches a failed import. */
export function importGuardOf(statement: PyNode): PyNode | undefined {
  const guard = statement.parent?.parent;
  return guard?.type === "try_statement" && catches(guard, IMPORT_ERRORS) ? guard : undefined;
}

/** Whether a `try` has a bare `except`, or one that names a matching exception. */
export function catches(statement: PyNode, exceptions: RegExp): boolean {
  return handlersOf(statement).some(({ children: [caught] }) => {
    if (!caught || caught.type === "block") return true;
    const named = (caught.type === "as_pattern" && caught.children[0]) || caught;
    return (dottedName(named) ? [named] : named.children).some(({ text }) => exceptions.test(text));
  });
}

export function handlersOf(statement: PyNode): PyNode[] {
  return statement.children.filter(({ type }) => type === "except_clause");
}

function choiceOf({ parent }: PyNode): PyNode | undefined {
  const statement = parent?.type.endsWith("_clause") ? parent.parent : parent;
  return statement?.type === "if_statement" ? statement : undefined;
}
