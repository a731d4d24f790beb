import { join } from "node:path";
import type { BlockStatement, Node } from "@babel/types";
import { classHandlersIn, handlersFor, joinedScripts, registrationsIn } from "../../bench/scripts/form-scripts.js";
import type { Handler } from "../../bench/scripts/form-scripts.js";
import { loadsOf } from "../../bench/scripts/loads.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { FORM_EVENTS } from "../../framework/form-events.js";
import { SCRIPT_HOOKS } from "../../framework/layout.js";
import type { Code } from "../../syntax/javascript/code.js";
import { allNodesIn, endOf, nodesOf, parentOf, parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import { runOf, withoutNodes } from "../../syntax/javascript/removal.js";
import { textOf } from "../../syntax/python/values.js";
import { removeItem } from "../app-hooks/edits.js";
import { itemsUnder } from "../app-hooks/items.js";
import type { Firing } from "../forms/events.js";
import { withRow } from "../forms/handlers.js";
import { isToolbarButton, type ToolbarButton } from "../forms/toolbar-button.js";
import { hooksAfter } from "../shared/hooks-file.js";
import { inPackage } from "../shared/packages.js";
import { asPattern, judgeUses, liveMatches, type Use } from "./uses.js";

/** An event's handlers, or only a button or some statements of theirs. */
interface Unwanted {
  readonly firing: Firing;
  readonly button?: ToolbarButton;
  readonly code?: Code;
  readonly file?: string;
  readonly force?: boolean;
}

export function removeFormCode(target: Target, unwanted: Unwanted): Change {
  const { app, name } = target;
  const { firing, button, file, force } = unwanted;
  const what = button ? `"${button.label}" button` : `${firing.event} handler`;
  const change = target.change(`the removal of the ${what} on ${firing.doctype}`);
  // A named script need not be one that Frappe loads for this form.
  const scripts =
    file === undefined ? ownScripts(target, file) : [app.files.open(join(app.packageDir, inPackage(app, file.trim())))];
  for (const { path } of scripts)
    change.edit(path, (original) => {
      let source = original;
      // Each edit moves the text of the next.
      for (let run = nextIn(source, unwanted); run[0]; run = nextIn(source, unwanted))
        source = withoutNodes(source, run[0], run.at(-1));
      return source;
    });
  if (change.isEmpty) return change.warn(`No script of ${app.name} for ${name} has such code in a plain ${what}.`);

  judgeUses(change, app.bench, firing.event, callersLeft(change, target, firing), force);
  for (const { after } of change.files) {
    const others = loadsOf(app, after.path).filter(({ doctype }) => doctype !== name);
    if (others.length === 0 && !after.text.trim()) removeScript(change, target, after.path);
    else if (others[0] && (firing.doctype !== name || button))
      change.warn(`${app.bench.at(after)} is loaded for ${others[0].doctype} too, which may lose this as well.`);
  }
  return change.requires("clear-cache");
}

export function ownScripts({ app, name }: Target, file: string | undefined): Source[] {
  return joinedScripts(app.bench, name).filter(
    ({ path }) =>
      app.holds(path) && (file === undefined || slashed(app.packageDir, path) === inPackage(app, file.trim())),
  );
}

/** The next nodes to take out, with all that holds nothing else. */
function nextIn(source: Source, { firing, button, code }: Unwanted): Node[] {
  // A handler of another event stays though it is left empty, as its callers would fail without it.
  const own = registrationsIn(source)
    .filter(({ doctype }) => doctype === firing.doctype)
    .flatMap((each) => each.handlers)
    .filter(({ event }) => event === firing.event);
  if (button) {
    const call = allNodesIn(source).find((node) => isToolbarButton(node, button));
    return call ? widened(source, [statementOf(source, call)], own) : [];
  }
  if (!code) return own[0] ? [holderOf(source, own[0])] : [];
  const blocks = own.flatMap(({ fn }) => (fn ? nodesOf(fn) : [])).filter((node) => node.type === "BlockStatement");
  // The declaration of `row` goes only where no other statement is left to use it.
  const runIn = (block: BlockStatement): Node[] => {
    const whole = runOf(block, withRow(code));
    return whole.length === block.body.length ? whole : runOf(block, code);
  };
  const run = blocks.map(runIn).find(({ length }) => length > 0);
  return run ? widened(source, run, own) : [];
}

/** The statement that makes a call, and does no more than chain other calls to its result. */
export function statementOf(source: Source, call: Node): Node {
  let node = call;
  for (let up = parentOf(node); up && startOf(up) === startOf(call); up = parentOf(node)) {
    if (up.type === "ExpressionStatement") return up;
    if (!/(Member|Call)Expression$/.test(up.type)) break;
    node = up;
  }
  throw source.refusal(startOf(call), "This call is part of other code. Take it out by hand.");
}

function widened(source: Source, run: readonly Node[], handlers: readonly Handler[]): Node[] {
  const block = run[0] && parentOf(run[0]);
  if (block?.type === "IfStatement" && !block.alternate) return widened(source, [block], handlers);
  if (block?.type !== "BlockStatement" || block.body.length > run.length) return [...run];
  if (hasOtherComments(source, block, run)) return [...run];
  const owner = parentOf(block);
  if (owner?.type === "IfStatement" && !owner.alternate) return widened(source, [owner], handlers);
  const handler = handlers.find(({ fn }) => fn === owner);
  // An earlier handler of the same name in the object would come to life.
  const isAlone =
    handler && handlers.every((each) => each === handler || parentOf(each.node) !== parentOf(handler.node));
  return isAlone ? [holderOf(source, handler)] : [...run];
}

/** Whether a node has comments besides those on the lines of a run within it. */
function hasOtherComments(source: Source, holder: Node, run: readonly Node[]): boolean {
  const [first = holder, last = first] = [run[0], run.at(-1)];
  return (parseJavaScript(source).comments ?? [])
    .map((comment) => startOf(comment))
    .filter((at) => startOf(holder) < at && at < endOf(holder))
    .some((at) => at < startOf(first) || at > source.lineEnd(endOf(last)));
}

/** The handler's member, or the whole registration where it has no other. */
function holderOf(source: Source, { node }: Handler): Node {
  const parent = parentOf(node) ?? node;
  if (parent.type !== "ObjectExpression") return statementOf(source, parent);
  const isAll = parent.properties.length === 1 && !hasOtherComments(source, parent, [node]);
  const call = isAll ? parentOf(parent) : undefined;
  return (call && unlessRefused(() => statementOf(source, call))) ?? node;
}

/** `frm.events.x()` raises once an event has no handler, and `frm.trigger("x")` does nothing. */
function callersLeft(change: Change, { app, name }: Target, { doctype, event }: Firing): Use[] {
  const scripts = joinedScripts(app.bench.through(change.view), name);
  if (scripts.some((source) => handlersFor(source, doctype, event).length > 0)) return [];
  const isHandled =
    FORM_EVENTS.some((each) => each.name === event) ||
    scripts.some((source) => classHandlersIn(source).includes(event));
  const word = asPattern(event);
  const calls = [`\\.events\\.${word}(?!\\w)`, ...(isHandled ? [] : [`\\.trigger\\(\\s*["'\`]${word}["'\`]`])];
  return scripts.flatMap((source) =>
    liveMatches(source, new RegExp(calls.join("|"), "g")).map(({ index }) => ({
      source,
      offset: index,
      isCertain: doctype === name,
    })),
  );
}

/** A hooked script with nothing left in it goes, and its entry too. */
function removeScript(change: Change, { app, name }: Target, path: string): void {
  const item = itemsUnder(app, hooksAfter(change, app), SCRIPT_HOOKS.form, [name]).find(
    ({ value }) => textOf(value) === slashed(app.packageDir, path),
  );
  if (item && unlessRefused(() => removeItem(change, app, item))) change.remove(path);
}
