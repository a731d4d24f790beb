import type { App } from "../../bench/bench.js";
import { moduleFile } from "../../bench/python/names.js";
import { isSet, isTable } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import { hasColumn } from "../../framework/fieldtypes.js";
import { block } from "../../syntax/python/code.js";
import { quote } from "../../syntax/python/strings.js";
import { textOf } from "../../syntax/python/values.js";
import { parsePython } from "../../syntax/python/tree.js";
import { variablesAfter } from "../../syntax/python/variables.js";
import { listedPatches } from "../patches/listing.js";
import { writePatch } from "../patches/write-patch.js";
import { fieldnameFrom } from "../shared/fieldname.js";
import { setColumnAside } from "./leftover-column.js";
import * as steps from "./patch-steps.js";
import type { Rename } from "./rename.js";

/** A statement of `execute()`, and what it needs. */
interface Step {
  readonly code: string;
  readonly helpers?: readonly string[];
  readonly imports?: readonly string[];
}

/** A module's whole name is stored in a column of 140 characters. */
const LONGEST_NAME = 80;

/** Writes the patch that takes a site's data, customisations and saved views to the new name. */
export function writeRenamePatch(change: Change, rename: Rename): void {
  const { app, doctype, schema, field, isCustom, from, to, label } = rename;
  const hasValue = hasColumn(field.fieldtype);
  const isListed = hasValue && !schema?.isSingle;
  const former = formerNames(rename);
  // A field that gets its own name back finds only its own earlier values there.
  const mayMeetColumn = isInColumn(rename) && !former.includes(to);
  const all: Step[] = [
    ...(isCustom ? [calling(steps.renameCustomField(label))] : []),
    ...(isCustom && mayMeetColumn ? [calling(setColumnAside(former, "__name__"))] : []),
    calling(steps.UPDATE_CUSTOMIZATIONS, [steps.RENAMED_PROPERTY]),
    ...dataSteps(rename),
    ...(isListed && !schema?.isChild ? [calling(steps.UPDATE_FETCHES)] : []),
    ...(isListed ? [calling(steps.UPDATE_CHOSEN_FIELDS), calling(steps.UPDATE_SAVED_VIEWS)] : []),
    ...(isListed
      ? [calling(steps.UPDATE_USER_SETTINGS, [steps.RENAMED_JSON, steps.RENAMED], [steps.SYNC_USER_SETTINGS])]
      : []),
  ];
  const guard = block('if not frappe.db.exists("DocType", DOCTYPE)', "return");
  const { module } = writePatch(change, app, {
    name: `rename_${fieldnameFrom(`${doctype} ${from} to ${to}`)}`.slice(0, LONGEST_NAME),
    // Once a Single is synced, any patch that saves it deletes the old value.
    section: hasValue && schema?.isSingle && !isCustom ? "pre_model_sync" : "post_model_sync",
    constants: `DOCTYPE = ${quote(doctype)}\nOLD = ${quote(from)}\nNEW = ${quote(to)}`,
    code: [`${guard}\n`, ...all.map(({ code }) => code)].join("\n"),
    helpers: all.flatMap(({ helpers = [] }) => helpers),
    imports: all.flatMap(({ imports = [] }) => imports),
    ifTaken: "repeat",
  });
  if (isCustom || !mayMeetColumn) return;

  // The sync would convert such a column to this field's type, which rounds its values or fails.
  const { code, helpers } = calling(setColumnAside(former, "RENAME_PATCH"));
  writePatch(change, app, {
    name: `make_room_for_${fieldnameFrom(`${doctype} ${to}`)}`.slice(0, LONGEST_NAME),
    section: "pre_model_sync",
    constants: `DOCTYPE = ${quote(doctype)}\nNEW = ${quote(to)}\nRENAME_PATCH = ${quote(module)}`,
    code,
    helpers,
    ifTaken: "repeat",
  });
}

/** The field's name, and those that the app's patches took it from. */
function formerNames({ app, doctype, from }: Rename): string[] {
  const names = [from];
  for (const { old, next } of renamesOf(app, doctype).toReversed()) if (old && next === names.at(-1)) names.push(old);
  return [...new Set(names)];
}

/** Whether the app's last patch for either name of a DocType's field is this rename. */
export function hasRenamePatch(app: App, doctype: string, from: string, to: string): boolean {
  const last = renamesOf(app, doctype).findLast(({ old, next }) =>
    [old, next].some((name) => name === from || name === to),
  );
  return last?.old === from && last.next === to;
}

/** The patch that moves another field's values out of the new name. One that is getting its own name back has none. */
export function patchFreeing({ app, doctype, from, to }: Rename): string | undefined {
  const renames = renamesOf(app, doctype);
  const index = renames.findLastIndex(({ old }) => old === to);
  const now = renames
    .slice(index)
    .reduce<string | undefined>((name, { old, next }) => (old === name ? next : name), to);
  return now === from ? undefined : renames[index]?.module;
}

function renamesOf(app: App, doctype: string): { module: string; old?: string; next?: string }[] {
  return listedPatches(app).flatMap(({ module }) => {
    const path = /\.rename_\w+$/.test(module) ? moduleFile(app.bench, module) : undefined;
    const variables = path ? unlessRefused(() => variablesAfter(parsePython(app.files.open(path)))) : undefined;
    const [subject, old, next] = ["DOCTYPE", "OLD", "NEW"].map((name) => textOf(variables?.get(name)));
    return subject === doctype ? [{ module, old, next }] : [];
  });
}

/** Whether the field's values are in a column of its DocType's table. */
export function isInColumn({ schema, field }: Rename): boolean {
  return hasColumn(field.fieldtype) && !isSet(field.is_virtual) && !schema?.isVirtual && !schema?.isSingle;
}

function dataSteps(rename: Rename): Step[] {
  const { app, schema, field } = rename;
  const { fieldtype, options = "" } = field;
  if (isSet(field.is_virtual) || schema?.isVirtual) return [];
  if (isTable(field))
    return findDocType(app.bench, options)?.isVirtual ? [] : [calling(steps.moveRows(options.trim()))];
  if (!hasColumn(fieldtype)) return [];

  const inColumn = calling(steps.copyColumn(fieldtype), [], [steps.ADD_COLUMN]);
  const inSingles = calling(steps.MOVE_VALUE);
  const either: Step = {
    code: `${block("if frappe.get_meta(DOCTYPE).issingle", inSingles.code)}\n${block("else", inColumn.code)}`,
    helpers: [inSingles, inColumn].flatMap(({ helpers = [] }) => helpers),
    imports: inColumn.imports ?? [],
  };
  return [
    schema ? (schema.isSingle ? inSingles : inColumn) : either,
    ...(fieldtype === "Password" ? [calling(steps.MOVE_PASSWORDS, [], [steps.RENAME_PASSWORD])] : []),
    ...(fieldtype.startsWith("Attach") && !schema?.isChild ? [calling(steps.MOVE_FILES)] : []),
  ];
}

function calling(definition: string, others: readonly string[] = [], imports: readonly string[] = []): Step {
  return { code: definition.slice("def ".length, definition.indexOf(":")), helpers: [definition, ...others], imports };
}
