import type { App } from "../../bench/bench.js";
import { slashed } from "../../files/paths.js";
import { branchesAround, catches, handlersOf, neverRunsOnImport } from "../../syntax/python/branches.js";
import { alwaysExits } from "../../syntax/python/exits.js";
import { isExpectedToRaise } from "../../syntax/python/expected-failure.js";
import { holds } from "../../syntax/python/position.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { nameSearch } from "../certainty.js";
import type { Problem } from "../rule.js";
import type { PythonFile } from "./python-file.js";

/** Code that raises when it runs. */
export interface Failure extends Omit<Problem, "offset"> {
  readonly node: PyNode;
  /** The exceptions by which code would expect it. */
  readonly raises: RegExp;
  /** The dotted path of the module or function that was looked at. In another app, another version may differ. */
  readonly subject?: string;
  /** It fails later, in a worker, where no `except` of the request sees it. */
  readonly isDeferred?: boolean;
}

const PROBES =
  /(?<!con)version|(\b|_)v\d\d|\b(hasattr|getattr|find_spec|signature|locals|globals|vars|dir)\((?!self\b|doc\b)|\bPY[23]\b/i;

/** The problem to report, if any: none where the code expects the failure or cannot run, and less where it may not. */
export function problemsFor(file: PythonFile, { node, raises, subject, isDeferred, ...problem }: Failure): Problem[] {
  const tries = triesAround(node);
  if (neverRunsOnImport(node) || isUnreachable(node) || isProbed(node) || isExpectedToRaise(node)) return [];
  if (
    tries.some((each) =>
      handlersOf(each).some(({ children: [caught] }) => caught?.type !== "block" && raises.test(caught?.text ?? "")),
    )
  )
    return [];
  const isCaught = !isDeferred && tries.some((each) => catches(each, /^(Base)?Exception$/));
  const [owner = file.app.name] = subject?.split(".") ?? [];
  const notes = [
    isCaught && "The except around it catches that.",
    owner !== file.app.name && `The code may be written for another version of ${owner} than this bench has.`,
  ];
  const isLesser =
    problem.level === undefined &&
    (isCaught || isOffDuty(file) || (owner !== file.app.name && isForOneVersion(file, node)));
  const message = [problem.message, ...notes].filter(Boolean).join(" ");
  return [{ ...problem, message, offset: node.start, ...(isLesser && { level: "warning" }) }];
}

/** A test, or a patch, which most sites have run already or will never run. */
export function isOffDuty({ app, source }: PythonFile): boolean {
  return /(^|\/)(tests?\/|test_[^/]*$|patches\/)/.test(slashed(app.packageDir, source.path));
}

/** In a file or a function such as `compat/v14.py` or `taxes_v16`, which may be used only on that version. */
function isForOneVersion({ app, source }: PythonFile, node: PyNode): boolean {
  const name = node.closest("function_definition")?.field("name")?.text ?? "";
  return /(\b|_)v(ersion_?)?1\d(\b|_)/i.test(`${slashed(app.packageDir, source.path)} ${name}`);
}

/** The `try` statements of its function in whose body a node stands. */
export function triesAround(node: PyNode): PyNode[] {
  return branchesAround(node).flatMap(({ parent }) => (parent?.type === "try_statement" ? [parent] : []));
}

/** Whether code sets an attribute of this name on a module or a class, from outside it. */
export function isMonkeyPatched(app: App, owner: string, name: string): boolean {
  const [first, ...rest] = owner.split(".");
  const apps = app.bench.apps.filter((each) => each === app || each.name === first || !each.isPublishedByFrappe);
  return isAssigned(apps, `${rest.at(-1) ?? owner}.${name}`) || isAssigned(apps, name);
}

const isAssigned = nameSearch(
  /\b(?!self\.|doc\.)(\w+\.\w+) *=(?!=)|\bsetattr\(\s*(?!self\b|doc\b)[\w.]+,\s*["'](\w+)["']/g,
);

function isUnreachable(node: PyNode): boolean {
  return statementsBefore(node).some(alwaysExits);
}

/** Under a test of a version or of what exists, or after one that leaves the function. */
function isProbed(node: PyNode): boolean {
  const conditions = statementsBefore(node).flatMap((each) =>
    each.type === "if_statement" && each.field("consequence")?.children.some(alwaysExits)
      ? [each.field("condition")]
      : [],
  );
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (/^(if_statement|elif_clause)$/.test(outer.type)) conditions.push(outer.field("condition"));
    else if (outer.type === "conditional_expression") conditions.push(outer.children[1]);
    else if (outer.type === "boolean_operator") conditions.push(outer.field("left"));
  }
  return conditions.some((each) => each && !holds(each, node) && PROBES.test(each.text));
}

/** The statements that come before a node in each block around it. */
function statementsBefore(node: PyNode): PyNode[] {
  const block = node.closest("block");
  return block ? [...block.children.filter(({ end }) => end <= node.start), ...statementsBefore(block)] : [];
}
