import type { Bench } from "../../bench/bench.js";
import { resolutionOrder } from "../../bench/python/classes.js";
import { findMember } from "../../bench/python/modules.js";
import { resolvePath } from "../../bench/python/names.js";
import { ENQUEUE, ENQUEUE_DOC, ENQUEUE_PARAMETERS, ENQUEUE_POPS } from "../../framework/python-api.js";
import { argumentsIn, keywordsOf, misfitOf, type Misfit } from "../../syntax/python/call-fit.js";
import { parametersInDigest } from "../../syntax/python/digest.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import { unsafely } from "../fix/edits.js";
import type { Problem, Repair, Rule } from "../rule.js";
import { correctingKeyword } from "./call-repairs.js";
import { fixFor, moduleOf } from "./call-signature.js";
import { enqueuedMethod, textAt } from "./jobs.js";
import { callsOf, type PythonFile } from "./python-file.js";
import { problemsFor } from "./severity.js";
import { classOfSelf, definitionOf, methodSignature, signatureOf, type Signature } from "./signatures.js";

export const enqueueArguments: Rule<PythonFile> = {
  id: "enqueue-arguments",
  level: "error",
  description:
    "The keywords of `enqueue` or `enqueue_doc` do not fit the function that the job runs, so the job fails in the " +
    "worker. `enqueue` keeps some for itself (`queue`, `timeout`, `event`, `job_name`, `now`…) and never passes " +
    "them on: that is a warning where the function has a default for one.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def announce_later(name):
          frappe.enqueue(announce, event=name)

      def announce(event):
          pass`,
    right: `
      import frappe

      def announce_later(name):
          frappe.enqueue(announce, event_name=name)

      def announce(event_name):
          pass`,
  },

  *check(file) {
    const { bench } = file.app;
    for (const call of callsOf(file, ENQUEUE)) {
      const target = signatureEnqueued(file, argumentOf(call, 0, "method"));
      if (target) yield* checkJob(file, call, target, keptByEnqueue(bench));
    }
    for (const call of callsOf(file, ENQUEUE_DOC)) {
      const method = enqueuedMethod(file, call);
      const target = method && methodSignature(bench, method.order, method.name);
      if (target) yield* checkJob(file, call, target, ["doctype", "name", ...keptByEnqueue(bench)]);
    }
  },
};

/** A function that has one of these too is seldom the one that it was meant for. */
const MEANT_FOR_ENQUEUE = new Set(["method", "now", "is_async", "queue"]);

function keptByEnqueue(bench: Bench): string[] {
  const enqueue = findMember(bench, ENQUEUE.replace(/\.\w+$/, ""), "enqueue");
  const listed = enqueue.kind === "present" ? enqueue.parameters : undefined;
  return [...(listed === undefined ? ENQUEUE_PARAMETERS : keywordsOf(parametersInDigest(listed))), ...ENQUEUE_POPS];
}

function signatureEnqueued(file: PythonFile, method: PyNode | undefined): Signature | undefined {
  const { bench } = file.app;
  if (!method) return undefined;
  const owner = classOfSelf(file, method.field("object") ?? method);
  if (owner) return methodSignature(bench, resolutionOrder(bench, owner), method.field("attribute")?.text ?? "");
  const path = textAt(file, method);
  const found = path ? resolvePath(bench, path) : definitionOf(file, method);
  return found && signatureOf(bench, found);
}

function checkJob(file: PythonFile, call: PyNode, target: Signature, kept: readonly string[]): Problem[] {
  const { keywords, isOpen } = argumentsIn(call);
  const { name } = target.definition;
  const given = (keyword: string | undefined): PyNode | undefined =>
    call.field("arguments")?.children.find((each) => keyword && each.field("name")?.text === keyword);
  const common = { raises: /\bTypeError\b/, subject: moduleOf(file.app, target), isDeferred: true };
  const passed = keywords.filter((keyword) => !kept.includes(keyword));
  const misfit = misfitOf(target.parameters, { count: 0, keywords: passed, isOpen });
  const withheld = keywordsOf(target.parameters).find(
    (each) => kept.includes(each) && (misfit ? each === misfit.name : !MEANT_FOR_ENQUEUE.has(each) && given(each)),
  );
  if (withheld) {
    const effect = misfit ? "The job fails in the worker with TypeError." : "It runs with its default.";
    return problemsFor(file, {
      ...common,
      ...(!misfit && { level: "warning" }),
      node: given(withheld) ?? call,
      message: `Frappe keeps ${withheld} for itself, so ${name} never gets it. ${effect}`,
      fix: `Give that parameter of ${name} another name, and pass it by that.`,
    });
  }
  if (!misfit) return [];
  const argument = given(misfit.name);
  // A job that runs at once goes through frappe.call, which leaves out what the function does not take.
  const isDropped = misfit.kind === "unknown" && given("now")?.field("value")?.type === "true";
  const effect = isDropped ? "With now=True, Frappe drops it." : "The job fails in the worker with TypeError.";
  return problemsFor(file, {
    ...common,
    ...(isDropped && { level: "warning" }),
    node: argument ?? call,
    message: `The job's call of ${name} does not fit: ${misfit.clause}. ${effect}`,
    fix: adviceOn(misfit) ?? fixFor(file.app, target, misfit),
    repair: argument && (spreading(argument) ?? correctingKeyword(file.app, target, argument)),
  });
}

/** For the keywords of other job queues. */
function adviceOn({ kind, name = "" }: Misfit): string | undefined {
  if (kind !== "unknown") return undefined;
  if (name === "kwargs") return "enqueue passes on its own keywords: spread the dict, as **{…}.";
  return /^(enqueue_(in|at)|delay|countdown|eta|run_(at|after))$/.test(name)
    ? "enqueue has no option that delays a job. Remove it, or let a scheduled job do the work when it is due."
    : undefined;
}

function spreading(argument: PyNode): Repair | undefined {
  const value = argument.field("name")?.text === "kwargs" ? argument.field("value") : undefined;
  return value?.type === "dictionary" ? unsafely({ start: argument.start, end: value.start, text: "**" }) : undefined;
}
