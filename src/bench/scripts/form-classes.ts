import type { Class, Node } from "@babel/types";
import { onceEach } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { BASE_FORM_CLASS } from "../../framework/form-settings.js";
import { constantOf, isFunction, type FunctionNode } from "../../syntax/javascript/bindings.js";
import { allNodesIn, dottedName, isCall, isMember, keyOf, startOf } from "../../syntax/javascript/parse.js";
import type { Bench } from "../bench.js";
import { definitionsNamed, deskScriptsOf, formScriptsOf, isClass, type Located } from "./desk-scripts.js";

export interface FormClass extends Located<Class> {
  readonly name: string;
}

/** What `frm.cscript` holds. Frappe calls its members by an event's name, after every handler of `frappe.ui.form.on`. */
export interface FormController {
  readonly bench: Bench;
  readonly doctype: string;
  readonly scripts: readonly Source[];
  /** The class in force, and then its ancestors. */
  readonly classes: readonly FormClass[];
  /** The class at which the search ended, where that is not Frappe's own. */
  readonly unseen: string | undefined;
  /** The functions that scripts assign to it, in order. They hide the class's methods. */
  readonly members: readonly (Located<FunctionNode> & { readonly name: string })[];
}

const MOST_ANCESTORS = 20;

export const formControllerOf = onceEach(readController);

/** The method that the classes from the one at `from` upward give for a name. */
export function methodOf(
  { classes }: FormController,
  name: string,
  from = 0,
): (Located<FunctionNode> & { readonly owner: FormClass }) | undefined {
  for (const owner of classes.slice(from)) {
    const node = owner.node.body.body.findLast((member) => keyOf(member) === name);
    if (isFunction(node)) return { source: owner.source, node, owner };
  }
  return undefined;
}

function readController(bench: Bench, doctype: string): FormController {
  const scripts = formScriptsOf(bench, doctype);
  const nodes = scripts
    .filter(({ text }) => text.includes("cscript") || text.includes("script_manager.make"))
    .flatMap((source) => (unlessRefused(() => allNodesIn(source)) ?? []).map((node) => ({ source, node })));
  const members = nodes.flatMap(({ source, node }) => {
    if (node.type !== "AssignmentExpression" || !isMember(node.left) || keyOf(node.left.object) !== "cscript")
      return [];
    const [name, value] = [keyOf(node.left), constantOf(node.right)];
    return name !== undefined && isFunction(value) ? [{ source, node: value, name }] : [];
  });
  // Each call replaces the prototype, so only the last one's class counts.
  const made = nodes.flatMap(({ source, node }) => classesMadeBy(node).map((each) => ({ source, node: each }))).at(-1);
  return { bench, doctype, scripts, members, ...ancestry(bench, scripts, made) };
}

function classesMadeBy(node: Node): Node[] {
  if (!isCall(node)) return [];
  const callee = dottedName(node.callee) ?? "";
  if (callee.endsWith(".script_manager.make")) return node.arguments.slice(0, 1);
  const instance = callee === "extend_cscript" && node.arguments[1] ? constantOf(node.arguments[1]) : undefined;
  return instance?.type === "NewExpression" ? [instance.callee] : [];
}

function ancestry(
  bench: Bench,
  scripts: readonly Source[],
  made: Located | undefined,
): Pick<FormController, "classes" | "unseen"> {
  const classes: FormClass[] = [];
  for (let use = made; use && classes.length < MOST_ANCESTORS;) {
    const name = dottedName(use.node)?.replace(/^window\./, "") ?? "an unnamed class";
    if (name === BASE_FORM_CLASS) break;
    const found = classBehind(bench, scripts, use, classes);
    if (!found) return { classes, unseen: name };
    classes.push({ ...found, name });
    use = found.node.superClass ? { source: found.source, node: found.node.superClass } : undefined;
  }
  return { classes, unseen: undefined };
}

/** The last class of that name to be defined before the use. One that extends its own name takes the one before. */
function classBehind(
  bench: Bench,
  scripts: readonly Source[],
  use: Located,
  taken: readonly FormClass[],
): Located<Class> | undefined {
  const value = constantOf(use.node);
  if (isClass(value)) return { source: use.source, node: value };
  const name = dottedName(value)?.replace(/^window\./, "");
  const lastIn = (some: readonly Source[]): Located<Class> | undefined =>
    (name === undefined ? [] : definitionsNamed(some, name))
      .flatMap(({ source, node }) => (isClass(node) ? [{ source, node }] : []))
      .filter(({ source, node }) => source !== use.source || startOf(node) < startOf(use.node))
      .findLast(({ node }) => taken.every((each) => each.node !== node));
  return lastIn(scripts.slice(0, scripts.indexOf(use.source) + 1)) ?? lastIn(deskScriptsOf(bench));
}
