import { passes } from "../../bench/python/method-chain.js";
import { NON_WRITING_METHODS, WRITING_METHODS } from "../../framework/document-methods.js";
import { calleeOf, literalOf } from "../../syntax/python/expressions.js";
import { positionalNames } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { HookBody } from "./hook-body.js";
import { stepsEverywhere } from "./steps.js";

/** Any hook may call these, so they show no copying. */
const COMMON = [...NON_WRITING_METHODS, ...WRITING_METHODS, "db_set", "getattr", "hasattr", "setattr", "super"];

/** In words. A shorter string may be a DocType's name or a status, which any hook may have. */
const SHORTEST_MESSAGE = 5;

/**
 * Whether a hook is a rewrite of the one that it hides: it calls one of the same helpers, or has one of the same
 * messages or assignments. `leftOut` holds the original's helpers that it does not call.
 */
export function compareWith(hook: HookBody, original: PyNode | undefined): { isRewrite: boolean; leftOut: string[] } {
  if (!original) return { isRewrite: false, leftOut: [] };
  const steps = stepsEverywhere(hook);
  const called = new Set(steps.map(({ node }) => lastName(node)));
  const helpers = helpersOf(original);
  const leftOut = helpers.filter((name) => !called.has(name));
  const texts = [...new Set(steps.map(({ within }) => within.node))].map(({ text }) => text);
  const marks = [...messagesOf(original), ...assignmentsOf(original)];
  const hasSameText = marks.some((mark) => texts.some((text) => text.includes(mark)));
  return { isRewrite: leftOut.length < helpers.length || hasSameText, leftOut: leftOut.map((name) => `${name}()`) };
}

/** The methods that a function calls on its document, and the functions that it calls as statements or gives it to. */
function helpersOf(definition: PyNode): string[] {
  const [self] = positionalNames(definition);
  const isHelper = (call: PyNode): boolean => {
    const callee = call.field("function");
    if (callee?.type !== "identifier") return callee?.field("object")?.text === self;
    return passes(call, self) || call.parent?.type === "expression_statement";
  };
  const names = definition.findAll("call").filter(isHelper).map(lastName);
  return [...new Set(names)].filter((name) => !COMMON.includes(name));
}

function messagesOf(definition: PyNode): string[] {
  const texts = definition.findAll("string").flatMap((node) => literalOf(node) ?? []);
  return texts.filter((text) => text.split(" ").length >= SHORTEST_MESSAGE);
}

function assignmentsOf(definition: PyNode): string[] {
  return definition
    .findAll("assignment")
    .flatMap((each) => (each.field("left")?.type === "attribute" ? each.text : []));
}

function lastName(call: PyNode): string {
  return calleeOf(call).split(".").at(-1) ?? "";
}
