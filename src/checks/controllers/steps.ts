import { filesMentioning } from "../../bench/apps/code-files.js";
import { once } from "../../files/once.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import { positionalNames } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { helperOf, type Helper, type Reach } from "./helpers.js";
import type { HookBody } from "./hook-body.js";
import { isForOtherEvents, leavesForThisEvent } from "./other-events.js";

/** A call or an assignment that a hook comes to, in its own body or in a helper. */
export interface Step {
  readonly node: PyNode;
  /** What the document is called there, if anything. */
  readonly doc: string | undefined;
  /** The function that it stands in. */
  readonly within: PyFunction;
  /** Whether every run of the hook comes to it. */
  readonly isCertain: boolean;
  /** The helper that it calls. A helper's steps are listed once, after the first call of it. */
  readonly helper: PyFunction | undefined;
}

/** The steps in order, through the helpers in the hook's own file. */
export const stepsInFile = once((hook: HookBody): readonly Step[] => stepsOf(hook, "file"));

/** The same through every file of the bench. It may read many, so ask only when there is something to report. */
export const stepsEverywhere = once((hook: HookBody): readonly Step[] => stepsOf(hook, "bench"));

/** The method's name, for a call such as `self.save()` on the document. */
export function methodCalled({ node, doc }: Step): string | undefined {
  const callee = node.type === "call" ? node.field("function") : undefined;
  return callee?.field("object")?.text === doc ? callee?.field("attribute")?.text : undefined;
}

/** Whether a step runs only as part of this hook: it stands in it, or in a helper that nothing else names. */
export function isOnlyFor({ app, definition }: HookBody, { within }: Step): boolean {
  if (within === definition) return true;
  const { name, node, decorators } = within;
  const [, second, third] = offsetsOfWord(node.source.text, name);
  const isCalledOnce =
    second !== undefined && third === undefined && offsetsOfWord(definition.node.text, name).length === 1;
  return isCalledOnce && decorators.length === 0 && filesMentioning(app, name).length === 1;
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

function stepsOf(hook: HookBody, reach: Reach): Step[] {
  const steps: Step[] = [];
  const entered = new Set([hook.definition.node]);
  const [document, parameter] = positionalNames(hook.definition.node);
  const eventArgument = parameter && !hook.owner ? { parameter, event: hook.event.name } : undefined;

  function walk({ definition: within, doc, switchedOff }: Helper, isReached: boolean, depth: number): void {
    let mayHaveLeft = false;
    const given = depth === 0 ? eventArgument : undefined;
    const visit = (node: PyNode, isStraight: boolean): void => {
      if (DEFERRED.test(node.type) || (reach === "file" && neverRuns(node, switchedOff))) return;
      if (given && isForOtherEvents(node, given)) return;
      if (rebinds(node, doc)) doc = undefined;
      const staysStraight = isStraight && !BRANCHING.test(node.type);
      for (const child of node.tokens) {
        if (leavesOutsideTests(child) || (given && leavesForThisEvent(child, given))) break;
        visit(child, staysStraight);
      }
      if (node.type === "return_statement") mayHaveLeft = true;
      if (!STEP.test(node.type)) return;
      const isCertain = isStraight && !mayHaveLeft;
      const helper = node.type === "call" && doc && depth < MOST_DEPTH ? helperOf(hook, node, doc, reach) : undefined;
      steps.push({ node, doc, within, isCertain, helper: helper?.definition });
      if (!helper || entered.has(helper.definition.node)) return;
      entered.add(helper.definition.node);
      walk(helper, isCertain && helper.definition.decorators.length === 0, depth + 1);
    };
    const body = within.node.field("body");
    if (body) visit(body, isReached);
  }

  walk({ definition: hook.definition, doc: document, switchedOff: [] }, true, 0);
  return steps;
}

/** After `doc = …` or `for doc in …` the name is another document's. */
function rebinds(node: PyNode, doc: string | undefined): boolean {
  return node.role === "left" && /^(assignment|for_statement)$/.test(node.parent?.type ?? "") && node.text === doc;
}

const IN_TEST = /^frappe\.(flags\.)?in_test$/;

/** A branch that this call switches off, or that only tests take. */
function neverRuns(node: PyNode, switchedOff: readonly string[]): boolean {
  const condition = node.role === "consequence" ? node.parent?.field("condition")?.text : undefined;
  return condition !== undefined && (switchedOff.includes(condition) || IN_TEST.test(condition));
}

/** `if not frappe.in_test: return`, after which only tests go on. */
function leavesOutsideTests(node: PyNode): boolean {
  const condition = node.type === "if_statement" ? node.field("condition") : undefined;
  const isOutside = condition?.type === "not_operator" && IN_TEST.test(condition.field("argument")?.text ?? "");
  return isOutside && node.field("consequence")?.text === "return";
}
