import type { App } from "../../bench/bench.js";
import { resolvePath } from "../../bench/python/names.js";
import { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { NEEDED_HOOKS, WHAT_ENDS, WHAT_STAYS } from "../../framework/removed-hooks.js";
import { stringIn } from "../../syntax/json/parse.js";
import { importOfPath } from "../../syntax/python/imports.js";
import type { Literal } from "../../syntax/python/literal.js";
import { identityOf, textOf } from "../../syntax/python/values.js";
import { entriesIn } from "../records/fixtures/entries.js";
import { hooksAfter, leavesIn } from "../shared/hooks-file.js";
import { removeItem } from "./edits.js";
import { narrowFixtureEntry } from "./fixtures.js";
import { itemsMeant, itemsUnder, listOf, type HookItem } from "./items.js";
import { literalFrom } from "./keys.js";
import type { AppHookRequest } from "./request.js";

/** Takes out the caller's values, or with none all that is under the keys. The hook need not be one that Frappe reads. */
export function removeEntries(app: App, { hook: given, key = [], value }: AppHookRequest): Change {
  const hook = given.trim();
  if (NEEDED_HOOKS.includes(hook)) throw new Refusal(`Frappe fails without ${hook}. To change it, pass "replaces".`);
  const change = new Change(app, `the removal of the ${[hook, ...key].join(" ")} entry`);
  const original = hooksAfter(change, app);
  const present = itemsUnder(app, original, hook, key);
  const values = value?.map((each) => literalFrom(each));
  const groups = values?.map((each) => itemsMeant(present, each)) ?? [present];
  const ambiguous = value && groups.find((group) => new Set(group.map(identityAndKeys)).size > 1);
  if (ambiguous) throw new Refusal(`Say which, by "key" or a fuller "value":${listOf(ambiguous)}`);

  const unwanted = new Set(groups.flat().map(identityAndKeys));
  const nextIn = (hooks: Source): HookItem | undefined =>
    itemsUnder(app, hooks, hook).findLast((item) => unwanted.has(identityAndKeys(item)));
  // Each edit moves the text of the next.
  for (let item = nextIn(original); item; item = nextIn(hooksAfter(change, app)))
    change.note(...removeItem(change, app, item));
  for (const item of groups.flat()) tellOfRemoval(change, app, original, item);
  const isNarrowed = (each: Literal = null): boolean => hook === "fixtures" && narrowFixtureEntry(change, app, each);
  if (groups.filter(({ length }, index) => length === 0 && !isNarrowed(values?.[index])).length > 0) {
    const others = itemsUnder(app, hooksAfter(change, app), hook, present.length > 0 ? key : []);
    change.warn(`${app.name} has no such entry.${others.length > 0 ? ` It has:${listOf(others)}` : ""}`);
  }
  return change;
}

function identityAndKeys({ keys, value }: HookItem): string {
  return JSON.stringify([...keys, identityOf(value)]);
}

/** Says what the removal leaves behind, on a site and in the app. `heir` is the value that takes its place. */
export function tellOfRemoval(change: Change, app: App, original: Source, item: HookItem, heir?: Literal): void {
  const { hook, value } = item;
  const path = textOf(value) ?? "";
  // Templates know a function by its name alone.
  const nameOf = (each: Literal): string => importOfPath(stringIn(each) ?? "").member;
  const goesOn = heir !== undefined && (hook !== "jinja" || nameOf(heir) === nameOf(path));
  const [, note] = [...WHAT_STAYS, ...(goesOn ? [] : WHAT_ENDS)].find(([hooks]) => hooks.test(hook)) ?? [];
  if (note) change.note(note);
  if (hook === "scheduler_events") change.requires("migrate");
  const hooks = hooksAfter(change, app);
  const file = hook === "fixtures" && entriesIn(app, original).find((entry) => entry.value === value)?.path;
  if (file && app.files.isFile(file) && !entriesIn(app, hooks).some(({ path }) => path === file))
    change.warn(
      `Every migrate still imports ${app.bench.at({ path: file })}, whatever hooks.py lists. Delete that file to stop shipping its records.`,
    );
  const code = resolvePath(app.bench, path);
  const isStillHooked = leavesIn(app, hooks).some((leaf) => leaf.includes(JSON.stringify(path)));
  if ((code.kind === "function" || code.kind === "class") && app.holds(code.node.path) && !isStillHooked)
    change.note(`${app.bench.at(code.node)}: ${code.name} stays. Delete it if nothing else uses it.`);
}
