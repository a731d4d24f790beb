import { controllerOf, type Ancestor } from "../../bench/classes.js";
import { resolveExpression } from "../../bench/python-names.js";
import { once } from "../../files/source.js";
import { positionalNames } from "../../syntax/python/call-fit.js";
import { dottedName, findBinding, outlineOf, type PyFunction } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { isFrappeBase, memberIn } from "./ancestry.js";
import type { HookBody } from "./hook-body.js";

/** A call or an assignment that a hook comes to, in its own body or in a helper. */
export interface Step {
  readonly node: PyNode;
  /** What the document is called there. */
  readonly doc: string;
  /** The function that it stands in. */
  readonly within: PyFunction;
  /** Whether every run of the hook comes to it. */
  readonly isCertain: boolean;
  /** Whether it is a call whose own steps follow it in the list. */
  readonly isFollowed: boolean;
}

/** The steps in order, through the helpers in the hook's own file: methods, and functions that are given the document. */
export const stepsInFile = once((hook: HookBody): readonly Step[] => stepsOf(hook, false));

/** The same through every file of the bench. It may read many, so ask only when there is something to report. */
export const stepsEverywhere = once((hook: HookBody): readonly Step[] => stepsOf(hook, true));

/** The method's name, for a call such as `self.save()` on the document. */
export function methodCalled({ node, doc }: Step): string | undefined {
  const callee = node.type === "call" ? node.field("function") : undefined;
  return callee?.field("object")?.text === doc ? callee.field("attribute")?.text : undefined;
}

/** Whether a call has a variable among its arguments. */
export function passes(call: PyNode, name: string): boolean {
  return argumentsOf(call).some((each) => (each.field("value") ?? each).text === name);
}

/** The hook, or its helper, as the subject of a sentence. */
export function whereIs(hook: HookBody, { within }: Step): string {
  return within === hook.definition ? hook.event.name : `${within.name}(), which ${hook.event.name} calls,`;
}

const STEP = /^(call|assignment|augmented_assignment)$/;
const DEFERRED = /^(function_definition|class_definition|lambda)$/;
const BRANCHING =
  /^((if|for|while|try|match)_statement|conditional_expression|boolean_operator|\w+_comprehension|generator_expression)$/;
const MOST_DEPTH = 12;

function stepsOf(hook: HookBody, everywhere: boolean): Step[] {
  const steps: Step[] = [];
  const entered = new Set([hook.definition.node]);

  function walk(within: PyFunction, doc: string, isReached: boolean, depth: number): void {
    const state = { mayHaveLeft: false, isRebound: false };
    const visit = (node: PyNode, isStraight: boolean): void => {
      if (DEFERRED.test(node.type) || state.isRebound) return;
      // After `doc = …` or `for doc in …` the name is another document's.
      if (node.role === "left" && node.text === doc && /^(assignment|for_statement)$/.test(node.parent?.type ?? ""))
        state.isRebound = true;
      for (const child of node.tokens) visit(child, isStraight && !BRANCHING.test(node.type));
      if (node.type === "return_statement") state.mayHaveLeft = true;
      if (!STEP.test(node.type)) return;
      const isCertain = isStraight && !state.mayHaveLeft;
      const helper = node.type === "call" && depth < MOST_DEPTH ? helperOf(hook, node, doc, everywhere) : undefined;
      const isFollowed = helper !== undefined && !entered.has(helper.definition.node);
      steps.push({ node, doc, within, isCertain, isFollowed });
      if (!isFollowed) return;
      entered.add(helper.definition.node);
      walk(helper.definition, helper.doc, isCertain && helper.definition.decorators.length === 0, depth + 1);
    };
    const body = within.node.field("body");
    if (body) visit(body, isReached);
  }

  walk(hook.definition, positionalNames(hook.definition.node)[0] ?? "", true, 0);
  return steps;
}

interface Helper {
  readonly definition: PyFunction;
  readonly doc: string;
}

function helperOf(hook: HookBody, call: PyNode, doc: string, everywhere: boolean): Helper | undefined {
  const callee = call.field("function");
  if (!callee) return undefined;
  const helper =
    callee.field("object")?.text === doc
      ? methodOf(hook, callee.field("attribute")?.text ?? "", everywhere)
      : functionGiven(hook, call, callee, doc, everywhere);
  return everywhere || helper?.definition.node.path === hook.definition.node.path ? helper : undefined;
}

function methodOf(hook: HookBody, name: string, everywhere: boolean): Helper | undefined {
  const found = memberIn(hook.owner?.order ?? (everywhere ? orderOfDocType(hook) : []), name);
  if (found?.member.kind !== "function" || isFrappeBase(hook.app.bench, found.owner)) return undefined;
  const isStatic = found.member.decorators.some(({ text }) => text === "staticmethod" || text === "classmethod");
  return { definition: found.member, doc: isStatic ? "" : (positionalNames(found.member.node)[0] ?? "") };
}

function functionGiven(
  hook: HookBody,
  call: PyNode,
  callee: PyNode,
  doc: string,
  everywhere: boolean,
): Helper | undefined {
  const name = dottedName(callee);
  if (!name || name.startsWith("frappe.") || !passes(call, doc)) return undefined;
  const definition = everywhere ? resolveExpression(hook.app.bench, callee) : findBinding(outlineOf(call.source), name);
  if (definition?.kind !== "function") return undefined;
  const given = argumentsOf(call);
  const keyword = given.find((each) => each.field("value")?.text === doc)?.field("name")?.text;
  return {
    definition,
    doc: keyword ?? positionalNames(definition.node)[given.findIndex(({ text }) => text === doc)] ?? "",
  };
}

const orderOfDocType = once(({ app, doctype }: HookBody): readonly Ancestor[] =>
  doctype ? controllerOf(app.bench, doctype.name).order : [],
);

function argumentsOf(call: PyNode): PyNode[] {
  return call.field("arguments")?.children ?? [];
}
