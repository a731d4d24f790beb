import { allDocEvents, docEventsOf, droppedDocEvents, type DocEvent } from "../../bench/apps/hooks.js";
import type { Bench } from "../../bench/bench.js";
import { controllerOf, nameAmong, pathOfClass, type Ancestor, type Controller } from "../../bench/python/classes.js";
import { methodChain, unseenClasses, type Implementation } from "../../bench/python/method-chain.js";
import { moduleFile, resolvePath } from "../../bench/python/names.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { allDocTypeNames, matchDocType, unknownDocType } from "../../bench/schemas/doctypes.js";
import { tablesHolding } from "../../bench/schemas/parents.js";
import { didYouMean, looseKey } from "../../bench/spelling.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import { LIFECYCLES, type Action } from "../../framework/lifecycle.js";
import { branchesAround } from "../../syntax/python/branches.js";
import { importOfPath } from "../../syntax/python/imports.js";
import { parsePython } from "../../syntax/python/tree.js";
import { serverScriptsAt, workflowLines } from "./site-records.js";
import { cutList, section } from "./words.js";

/** The DocType whose code is shown. */
export interface Subject {
  readonly bench: Bench;
  readonly name: string;
  /** Undefined where its app is absent. */
  readonly doctype: DocType | undefined;
  readonly controller: Controller;
}

export function subjectOf(bench: Bench, given: string): Subject {
  const doctype = matchDocType(bench, given);
  const hooked = allDocEvents(bench).find((each) => looseKey(each.doctype) === looseKey(given))?.doctype;
  if (!doctype && !hooked && (bench.isComplete || bench.apps.length === 0)) throw unknownDocType(bench, given);
  const name = doctype?.name ?? hooked ?? given.trim();
  return { bench, name, doctype, controller: controllerOf(bench, name) };
}

/** The class that Frappe loads, where a hook has a say in that. */
export function classesInUse({ bench, doctype, controller }: Subject): string[] {
  if (doctype?.isCustom) return [];
  const { overrides, mixins, own } = controller;
  const replaced = own?.kind === "class" ? `, in place of ${pathOfClass(bench, own)}` : "";
  return [
    ...overrides.slice(-1).map(({ value, node }) => {
      const when = branchesAround(node).length > 0 ? " under a condition" : "";
      return `Class in use${when}: ${value} (override_doctype_class, ${bench.at(node)})${replaced}`;
    }),
    ...(bench.version >= 16 ? mixins.toReversed() : []).map(
      ({ value, node }) => `Mixin in use: ${value} (extend_doctype_class, ${bench.at(node)})`,
    ),
  ];
}

/** What runs at one event, in order, and then what looks as if it would. */
export function codeAt({ bench, name, controller }: Subject, event: string): string[] {
  const { running, hidden } = methodChain(bench, controller.order, event);
  const nameOf = (owner: Ancestor): string =>
    typeof owner === "string" ? owner : nameAmong(bench, owner, controller.order);
  const method = ({ owner, member }: Implementation): string =>
    `${member ? `${bench.at(member.node)} ` : ""}${nameOf(owner)}.${event}`;
  const handlersBy = (find: typeof docEventsOf): DocEvent[] =>
    [...new Set([name, "*"])].flatMap((key) => find(bench, key)).filter((each) => each.event === event);
  const lines = [
    ...running.map((each, index) => method(each) + (index > 0 ? " (inherited, called from above)" : "")),
    ...handlersBy(docEventsOf).map((each) => handlerLine(bench, each)),
    ...serverScriptsAt(bench, name, event),
  ];
  const hider = running.at(-1)?.owner;
  const idle = [
    ...hidden.map(
      (each) => `${method(each)} (hidden: ${hider ? nameOf(hider) : ""} replaces it, and does not call it)`,
    ),
    ...handlersBy(droppedDocEvents).map(
      ({ value, node }) => `${bench.at(node)} ${value} (dropped: a later key or assignment in that file replaces it)`,
    ),
  ];
  return [...cutList(lines, 40, "see locate_doctype"), ...section("Does not run", cutList(idle, 20, "see check_app"))];
}

/** What sets this DocType apart, and what source cannot show. */
export function caveatsOn(subject: Subject, action: Action | undefined): string[] {
  const { bench, name, doctype, controller } = subject;
  const unseen = doctype ? unseenClasses(bench, controller.order) : [];
  const others = allDocTypeNames(bench);
  return [
    !doctype &&
      name !== "*" &&
      `"${name}" was taken on trust: its controller cannot be seen.${didYouMean(name, others)}`,
    unseen.length > 0 && `Cannot read ${unseen.join(", ")}: methods there are not shown.`,
    doctype?.isChild &&
      `${name} is a child table. Saving its parent (${tablesHolding(doctype)}) runs only the naming hooks on rows; the rest needs a row saved by itself.`,
    doctype?.isSubmittable === false &&
      action &&
      LIFECYCLES[action].needsSubmittable &&
      `${name} is not submittable, so the desk never does this. Only code can.`,
    doctype?.isSingle && action === "insert" && `${name} is a Single, which is saved and never inserted.`,
    doctype?.isVirtual &&
      action === "delete" &&
      `${name} is virtual: Frappe calls its delete method, and none of this.`,
    ...controller.overrides
      .slice(0, -1)
      .map(({ value, node }) => `${bench.at(node)}: the override ${value} is unused, as only the last app's counts.`),
    ...unreadableCode(bench, unseen),
    ...siteCaveats(bench, name),
  ].filter((line) => typeof line === "string");
}

function siteCaveats(bench: Bench, doctype: string): string[] {
  const site = bench.options.siteData;
  if (!site)
    return [
      "Source cannot show Server Scripts, Notifications and Webhooks, which run last at each hook, nor the site's app order." +
        ` Assumed: ${bench.apps.map((app) => app.name).join(", ")}.`,
    ];
  return [
    ...workflowLines(site, doctype),
    `The apps of site ${site.name}, in its order: ${site.apps.join(", ")}. ` +
      "Its Notifications and Webhooks, which run before the Server Scripts at each hook, were not read.",
  ];
}

function handlerLine(bench: Bench, { value, node, doctype }: DocEvent): string {
  const handler = resolvePath(bench, value);
  const origin = `doc_events${doctype === "*" ? ' "*"' : ""}`;
  if ("node" in handler) return `${bench.at(handler.node)} ${value} (${origin}, ${bench.at(node)})`;
  return `${bench.at(node)} ${value} (${origin}; ${handler.kind === "missing" ? "it does not exist, so this step fails" : "its source cannot be read"})`;
}

/** Each hooks.py, and each file of a class that could not be seen, that is there and cannot be read. */
function unreadableCode(bench: Bench, unseen: readonly string[]): string[] {
  const classFiles = unseen.flatMap((path) => moduleFile(bench, importOfPath(path).module) ?? []);
  return [...bench.apps.map((app) => app.hooksFile), ...new Set(classFiles)].flatMap((path) => {
    const outcome = outcomeOf(() => parsePython(bench.files.open(path)));
    if (!(outcome instanceof Refusal)) return [];
    return [`${bench.at(outcome.place ?? { path })} cannot be read, so what it adds is not shown. ${outcome.message}`];
  });
}
