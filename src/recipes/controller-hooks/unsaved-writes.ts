import { isTestFile } from "../../bench/apps/foreign-code.js";
import type { Bench } from "../../bench/bench.js";
import { controllerOf } from "../../bench/python/classes.js";
import { isSet, type DocType } from "../../bench/schemas/doctype.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { asFunction, ownNodes } from "../../syntax/python/code.js";
import { calleeOf } from "../../syntax/python/expressions.js";
import { argumentOf } from "../../syntax/python/outline.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { evaluate, textOf, valueAt } from "../../syntax/python/values.js";
import type { Hook } from "./request.js";

cite("model/document.py", "def db_set");
/** The events of a save. `db_set` fires only the two of a change, and `frappe.db.set_value` none. */
const OF_A_SAVE = /^(before_validate|validate|before_save|on_update|(before|on)_update_after_submit)$/;
const OF_A_CHANGE = /^(before|on)_change$/;

/** Fewer direct writes than this are exceptions, and not the way in which a DocType is kept. */
const FEW_WRITES = 3;

/** Where the owner's code changes the DocType, or a field that the hook watches, without the save that fires the event. */
export function unsavedWriteWarnings({
  target: { app, doctype },
  event,
  code,
}: Pick<Hook, "target" | "event" | "code">): string[] {
  const isOfSave = OF_A_SAVE.test(event.name);
  if (!doctype || (!isOfSave && !OF_A_CHANGE.test(event.name))) return [];
  const { bench } = app;
  const isKeptByCode = isSet(doctype.json.in_create) || isSet(doctype.json.read_only);
  const { direct, own, saves } = isKeptByCode ? writesOf(doctype) : { direct: [], own: [], saves: [] };
  const silent = isOfSave ? [...direct, ...own] : direct;
  if (direct.length + own.length >= Math.max(FEW_WRITES, 2 * saves.length) && silent.length > 0) {
    const examples = [...new Set([silent[0], silent.at(-1)])].flatMap((node) => (node ? bench.at(node) : []));
    return [
      `${doctype.name} is mostly written without a save (${examples.join(", ")}), and ${event.name} does not run then. ` +
        "Hook the document that causes the change.",
    ];
  }
  return (isOfSave ? watchedFields(code) : []).flatMap((field) => {
    const write = setsDirectly(bench, doctype, field);
    return write
      ? `${bench.at(write)}: ${field} is set with db_set, which does not fire ${event.name}. on_change sees that too.`
      : [];
  });
}

/** The calls in the DocType's own app that write it in the database, that do so through its own class, and that save it. */
function writesOf(doctype: DocType): Record<"direct" | "own" | "saves", PyNode[]> {
  const { app, name } = doctype;
  const controller = doctype.file("controller");
  const calls = app
    .filesOutside("patches", "tests", "public", "report")
    .filter((path) => path.endsWith(".py") && !isTestFile(slashed(app.packageDir, path)))
    .flatMap((path) => unlessRefused(() => app.files.open(path)) ?? [])
    .filter(({ path, text }) => path === controller || (text.includes(`"${name}"`) && mayWrite(text, name)))
    .flatMap((source) => unlessRefused(() => parsePython(source).findAll("call")) ?? []);
  const to = (callee: RegExp): PyNode[] => calls.filter((call) => callee.test(calleeOf(call)));
  const isOwn = ({ path }: PyNode): boolean => path === controller;
  const names = (call: PyNode): boolean => {
    const first = firstArgument(call, "doctype");
    return textOf(valueAt(first, "doctype") ?? first) === name;
  };
  const creates = (call: PyNode): boolean =>
    calleeOf(call).endsWith("new_doc") ||
    argumentOf(call, 0, "doctype")?.type !== "string" ||
    !argumentOf(call, 1, "name");
  return {
    direct: to(/\bdb\.set_value$/).filter(names),
    own: to(/^self\.db_(set|update)$/).filter(isOwn),
    saves: [
      ...to(/^self\.save$/).filter(isOwn),
      ...to(/\.(new|get)_doc$/)
        .filter(names)
        .filter(creates),
    ],
  };
}

/** Spares parsing the many files that only read the DocType. */
function mayWrite(text: string, name: string): boolean {
  const before = text.split(`"${name}"`).slice(0, -1);
  return before.some((each) => /((set_value|new_doc)\(|doctype"?\s*[:=])\s*$/.test(each.slice(-60)));
}

function watchedFields(code: string): string[] {
  return ownNodes(asFunction(code), "call")
    .filter((call) => /^(self|doc)\.has_value_changed$/.test(calleeOf(call)))
    .flatMap((call) => textOf(firstArgument(call, "fieldname")) ?? []);
}

function setsDirectly(bench: Bench, { name }: DocType, field: string): PyNode | undefined {
  return controllerOf(bench, name)
    .order.flatMap((each) => (typeof each === "string" ? [] : each.node.findAll("call")))
    .filter((call) => calleeOf(call) === "self.db_set")
    .find((call) => {
      const first = firstArgument(call, "fieldname");
      return textOf(first) === field || valueAt(first, field) !== undefined;
    });
}

function firstArgument(call: PyNode, keyword: string): ReturnType<typeof evaluate> | undefined {
  const node = argumentOf(call, 0, keyword);
  return node && evaluate(node);
}
