import { passes } from "../../bench/python/method-chain.js";
import { resolveExpression } from "../../bench/python/names.js";
import { once } from "../../files/once.js";
import { NON_WRITING_METHODS, WRITING_METHODS } from "../../framework/document-methods.js";
import { calleeOf } from "../../syntax/python/expressions.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { FieldWrite } from "./field-writes.js";
import type { HookBody } from "./hook-body.js";
import { hooksAt } from "./sibling-hooks.js";
import { methodCalled, stepsEverywhere, type Step } from "./steps.js";

/** Functions that are given the document and do not store it. */
const ONLY_READS = /^(frappe\.(?!enqueue|call|get_attr)|(getattr|hasattr|isinstance|print|str)$)/;

/** Whether the hook may bring a change to the database after all. Code that cannot be read may. */
export function mayBeWritten(hook: HookBody, write: FieldWrite, isTable: boolean): boolean {
  const { steps, positions, queries } = surveyOf(hook);
  const at = positions.get(keyOf(write.step.node));
  if (at === undefined || insertsNewRow(write)) return true;
  // Before the assignment too: code often writes a value, then keeps the object in step.
  if (queries.some((query) => mentions(query, write.field)) || isStoredThroughName(hook, write)) return true;
  const writers = writersOf(hook, write, isTable);
  return writers.size > 0 && stepsAfter(steps, at).some((step) => writers.has(step));
}

/** Whether code that runs later in the same action, or a handler of the same event, stores the field. */
export function isWrittenByLaterHook(hook: HookBody, { field }: FieldWrite): boolean {
  const { name } = hook.event;
  const same = hooksAt(hook, [name]);
  const following = [...(name === "after_insert" ? ["on_update"] : []), ...(name === "on_change" ? [] : ["on_change"])];
  const later = [
    ...same.slice(same.findIndex(({ definition }) => definition === hook.definition) + 1),
    ...hooksAt(hook, following),
  ];
  const stores = (step: Step): boolean => {
    const method = methodCalled(step) ?? "";
    return WRITING_METHODS.includes(method) || (method === "db_set" && mentions(step.node.text, field));
  };
  return later.some((each) => each.definition !== hook.definition && stepsEverywhere(each).some(stores));
}

/** As after `set_status(doc.name)`, where the assignment only keeps the object in step with the database. */
function isStoredThroughName({ app }: HookBody, { step: { within, doc, node }, field }: FieldWrite): boolean {
  const given = within.node.findAll("call").filter((call) => passes(call, `${doc ?? ""}.name`));
  return given.some((call) => {
    const [callee, copy] = [call.field("function"), call.parent?.field("left")?.text];
    if (calleeOf(call) === "frappe.get_doc")
      return within.node
        .findAll("assignment")
        .some((each) => each !== node && each.field("left")?.text === `${copy ?? ""}.${field}`);
    const found = callee && !callee.text.startsWith("frappe.") ? resolveExpression(app.bench, callee) : undefined;
    const calls = found?.kind === "function" ? found.node.findAll("call") : [];
    return calls.some((each) => writesByName(each) && mentions(each.text, field));
  });
}

function mentions(code: string, field: string): boolean {
  return code.split(/\W+/).includes(field);
}

/** What holds for all of a hook's changes. */
const surveyOf = once((hook: HookBody) => {
  const steps = stepsEverywhere(hook);
  const calls = steps.filter(({ node }) => node.type === "call");
  return {
    steps,
    positions: new Map(steps.map(({ node }, index) => [keyOf(node), index] as const).reverse()),
    queries: calls.flatMap(({ node }) => (writesByName(node) ? [node.text] : [])),
    unfollowed: calls.filter(({ helper }) => !helper),
    // Filled in later, by work that reads no file.
    writers: new Map<string, ReadonlySet<Step>>(),
  };
});

function keyOf({ path, start, end }: PyNode): string {
  return `${path}:${start}:${end}`;
}

/** The calls anywhere in the hook that may store what the change's variable holds. */
function writersOf(hook: HookBody, write: FieldWrite, isTable: boolean): ReadonlySet<Step> {
  const { unfollowed, writers } = surveyOf(hook);
  const key = [write.variable, write.table, isTable].join(" ");
  const found = writers.get(key) ?? new Set(unfollowed.filter((step) => mayWrite(step, write, isTable)));
  writers.set(key, found);
  return found;
}

/** With those of the helpers that were listed at an earlier call, and are called again. */
function stepsAfter(steps: readonly Step[], at: number): Step[] {
  const later = new Set(steps.slice(at + 1));
  const called = new Set<PyNode>();
  for (const { helper } of later) {
    if (!helper || called.has(helper.node)) continue;
    called.add(helper.node);
    for (const step of steps) if (step.within.node === helper.node) later.add(step);
  }
  return [...later];
}

/** Whether the call stores the fields that it names. */
function writesByName(call: PyNode): boolean {
  const callee = call.field("function")?.text ?? "";
  const isWrite = /\b(db_set|set_value|set_single_value|bulk_update)$|\bqb\.update\b/.test(callee);
  const isUpdateQuery = callee.endsWith(".sql") && /\bupdate\s/i.test(call.text);
  const isDeleteQuery = callee === "frappe.db.delete" || (callee.endsWith(".sql") && /\bdelete\s/i.test(call.text));
  return isWrite || isUpdateQuery || isDeleteQuery;
}

function mayWrite({ node, doc }: Step, { variable, table }: FieldWrite, isTable: boolean): boolean {
  const callee = node.field("function");
  const [owner = "", method = ""] = [callee?.field("object")?.text, callee?.field("attribute")?.text];
  if (method === "db_set") return !isTable && !isWrittenOut(argumentOf(node, 0, "fieldname"));
  if (method === "set_value") return !isTable && !isWrittenOut(argumentOf(node, 2, "field"));
  if (owner === doc || owner === variable || owner.startsWith("super(")) return !NON_WRITING_METHODS.includes(method);
  // A row may go by any name in a later loop.
  if (table ? WRITING_METHODS.includes(method) : isTable && /^db_(update|insert)$/.test(method)) return true;
  return !ONLY_READS.test(callee?.text ?? "") && (passes(node, doc) || passes(node, variable));
}

function isWrittenOut(fields: PyNode | undefined): boolean {
  return fields?.type === "string" || (fields?.type === "dictionary" && !fields.text.includes("**"));
}

/** `doc.append(…).insert()`, or the row kept in a variable for that. */
function insertsNewRow({ step: { node, within } }: FieldWrite): boolean {
  const isKept = node.type === "call" && node.parent?.type !== "expression_statement";
  return isKept && /\.(insert|save|submit)\(/.test(within.node.text);
}
