import { resolveExpression } from "../../bench/python/names.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { APP_HOOKS, ASSET_HOOKS } from "../../framework/app-hooks.js";
import { valueAt, type PyValue } from "../../syntax/python/values.js";
import { IN } from "../example.js";
import type { Problem, Rule } from "../rule.js";
import { doctypeKeys, entriesIn, leavesOf, offsetIn, type HooksFile } from "./hooks-file.js";

export const malformedHook: Rule<HooksFile> = {
  id: "malformed-hook",
  level: "error",
  description:
    "A hook has a shape that Frappe cannot use, such as a tuple in place of a list, or a function in place of its " +
    "dotted path. Frappe fails on it, or applies it to nothing.",
  example: {
    file: IN.hooks,
    wrong: 'doc_events = {"Depot Order, Van Route": {"on_update": "courier.api.notify"}}',
    right: 'doc_events = {("Depot Order", "Van Route"): {"on_update": "courier.api.notify"}}',
    beside: {
      [IN.module]: `
        import frappe

        def notify(doc, method=None):
            frappe.msgprint(doc.name)`,
    },
  },

  *check(file) {
    for (const [hook, value] of file.hooks) {
      const known = APP_HOOKS.get(hook);
      if (!known?.names && !known?.byDocType && !ASSET_HOOKS.includes(hook)) continue;
      yield* sequencesThatAreNoLists(file, hook, value);
      yield* missingDicts(file, hook, value);
      yield* objectsForPaths(file, hook, value);
      if (known?.byDocType && hook !== "doc_events") yield* tupleKeys(file, hook, value);
    }
    yield* joinedKeys(file);
  },
};

function* sequencesThatAreNoLists(file: HooksFile, hook: string, value: PyValue): Iterable<Problem> {
  for (const entry of entriesIn(value)) yield* sequencesThatAreNoLists(file, hook, entry.value);
  const kind = value.node.type === "set" ? "set" : value.kind;
  if (kind !== "tuple" && kind !== "set") return;
  yield {
    offset: offsetIn(file, hook, value),
    message: `Frappe spreads only a list. It takes this ${kind} for a single item of ${hook}, and fails on it.`,
    fix:
      value.node.type === "expression_list" ? "Remove the trailing comma, or write a list." : "Write a list, in [ ].",
  };
}

function* missingDicts(file: HooksFile, hook: string, value: PyValue): Iterable<Problem> {
  const needed: [PyValue | undefined, string][] = [];
  if (APP_HOOKS.get(hook)?.byDocType) needed.push([value, "DocType"]);
  if (hook === "scheduler_events") needed.push([value, "frequency"], [valueAt(value, "cron"), "cron expression"]);
  if (hook === "doc_events") for (const entry of entriesIn(value)) needed.push([entry.value, "event"]);
  for (const [given, key] of needed) {
    if (given?.kind !== "string" && (given?.kind !== "list" || given.items.length === 0)) continue;
    yield {
      offset: offsetIn(file, hook, given),
      message: `Frappe needs a dict by ${key} here, and fails on a ${given.kind}.`,
      fix: `Write {"<${key}>": …}.`,
    };
  }
}

function* objectsForPaths(file: HooksFile, hook: string, value: PyValue): Iterable<Problem> {
  for (const { value: leaf } of leavesOf(value).filter((each) => each.value.kind === "unknown")) {
    const { kind } = resolveExpression(file.app.bench, leaf.node);
    if (kind !== "function" && kind !== "class") continue;
    yield {
      offset: offsetIn(file, hook, leaf),
      message: `${leaf.node.text} is the ${kind} itself. Frappe can load it only by its dotted path.`,
      fix: "Give the path, as a string.",
    };
  }
}

function tupleKeys(file: HooksFile, hook: string, value: PyValue): Problem[] {
  return entriesIn(value)
    .filter(({ key }) => key.kind === "tuple")
    .map(({ key }) => ({
      offset: offsetIn(file, hook, key),
      message: `Frappe expands a tuple key only in doc_events, so this entry of ${hook} applies to nothing.`,
      fix: "Give each DocType an entry of its own.",
    }));
}

function* joinedKeys(file: HooksFile): Iterable<Problem> {
  for (const { hook, name, key } of doctypeKeys(file)) {
    if (!name.includes(",") || findDocType(file.app.bench, name)) continue;
    const names = name.split(",").map((each) => JSON.stringify(each.trim()));
    yield {
      offset: offsetIn(file, hook, key),
      message: `Frappe takes "${name}" for the name of one DocType, so this entry applies to nothing.`,
      fix: hook === "doc_events" ? `Use a tuple: (${names.join(", ")}).` : "Give each DocType an entry of its own.",
    };
  }
}
