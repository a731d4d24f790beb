import { effectiveSchema, findField, tablesOf } from "../../bench/schemas/effective.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { formControllerOf } from "../../bench/scripts/form-classes.js";
import { mayUndo, settingsAt, undoes, type Setting } from "../../bench/scripts/form-settings.js";
import { stepsOf } from "../../bench/scripts/form-steps.js";
import { accountOf, stepsAfter, type LaterStep } from "../../bench/scripts/undone-settings.js";
import type { Target } from "../../bench/target.js";
import { Source } from "../../files/source.js";
import { FIRST_EVENTS, LOADING_EVENTS } from "../../framework/form-settings.js";
import { isFunction } from "../../syntax/javascript/bindings.js";
import { arrow, parseBody, type Code } from "../../syntax/javascript/code.js";
import { allNodesIn, nodesOf } from "../../syntax/javascript/parse.js";

/** When code runs. */
export interface Moment {
  readonly event: string;
  /** Whether it follows the event's method in `frm.cscript` too. */
  readonly isAfterController: boolean;
}

/** What code needs for its settings to last. */
export interface Hold {
  readonly moments: readonly Moment[];
  /** What would undo it, a sentence for each setting. */
  readonly reasons: string;
  /** Whether it takes the place of another script's query. */
  readonly replacesQuery: boolean;
}

/** The queries, properties and buttons that code sets while its event is handled. */
export function settingsIn({ app, name }: Target, code: Code): Setting[] {
  if (!nodesOf(parseBody(code.text)).some((node) => settingsAt(node).length > 0)) return [];
  const source = new Source("code.js", arrow([], code).text.replaceAll("\r", "\n"));
  const entries = allNodesIn(source).filter(isFunction).slice(0, 1);
  const steps = stepsOf(
    formControllerOf(app.bench, name),
    entries.map((node) => ({ source, node })),
  );
  return steps.filter((step) => step.source === source).map(({ setting }) => setting);
}

/** Undefined where nothing that runs after the event's handlers would undo the settings. */
export function holdFor(target: Target, asked: string, settings: readonly Setting[]): Hold | undefined {
  if (settings.length === 0) return undefined;
  const first = firstEventFor(settings, asked);
  const event = first?.event ?? asked;
  const controller = formControllerOf(target.app.bench, target.name);
  const later = stepsAfter(controller, event);
  const rivalsOf = (setting: Setting): LaterStep[] =>
    later.filter((step) => undoes(step.setting, setting) || mayReach(target, step, setting));
  const undone = settings.flatMap((setting) => {
    const rivals = rivalsOf(setting);
    const step = rivals.findLast((each) => undoes(each.setting, setting)) ?? rivals.at(-1);
    return step ? [{ setting, step }] : [];
  });
  if (undone.length === 0 && !first) return undefined;
  const rivals = new Set(settings.flatMap(rivalsOf));

  const accounts = new Set(undone.map(({ setting, step }) => accountOf(controller, step, setting)));
  const reasons = [...(first ? [first.why] : []), ...accounts].map((reason) => `${reason}.`).join(" ");
  const replacesQuery = undone.some(({ setting, step }) => setting.kind === "query" && undoes(step.setting, setting));
  return {
    moments: momentsAfter(
      later.filter((step) => rivals.has(step)),
      event,
    ),
    reasons,
    replacesQuery,
  };
}

/** Where the event that was asked for comes too soon for one of the properties. */
function firstEventFor(settings: readonly Setting[], asked: string): { event: string; why: string } | undefined {
  const properties = settings.filter(({ kind }) => kind === "property");
  const position = LOADING_EVENTS.indexOf(asked);
  if (properties.length === 0 || position < 0) return undefined;
  const isColumn = properties.some(({ within }) => within !== undefined);
  if (!isColumn) return asked === "setup" ? FIRST_EVENTS.field : undefined;
  return position < LOADING_EVENTS.indexOf(FIRST_EVENTS.column.event) ? FIRST_EVENTS.column : undefined;
}

/** After the last rival. As refresh comes again and what follows it does not, code that refresh needs stays there too. */
function momentsAfter(rivals: readonly LaterStep[], event: string): Moment[] {
  const after = (step: LaterStep | undefined): Moment[] => {
    // The members for setup are listed before any handler of it runs, so none can be added in time.
    if (step?.event === "setup") return [{ event: "onload", isAfterController: false }];
    return step ? [{ event: step.event, isAfterController: step.isController }] : [];
  };
  const [last, inRefresh] = [rivals.at(-1), rivals.findLast((step) => step.event === "refresh")];
  if (!last) return [{ event, isAfterController: false }];
  if (last === inRefresh) return after(last);
  const asked = event === "refresh" && !inRefresh ? [{ event, isAfterController: false }] : [];
  return [...asked, ...after(inRefresh), ...after(last)];
}

/** Code that picks its fields as it runs knows an app's new field only by the DocType that it links to. */
function mayReach({ app, doctype }: Target, step: LaterStep, setting: Setting): boolean {
  if (!doctype || !mayUndo(step.setting, setting) || app.holds(step.source.path)) return false;
  const table = tablesOf(doctype).find(({ fieldname }) => fieldname === setting.within);
  const owner = table?.options ? findDocType(app.bench, table.options) : doctype;
  const field = owner && setting.name !== undefined ? findField(owner, setting.name) : undefined;
  if (!owner || !field) return false;
  const linked = step.words.filter((word) => word !== doctype.name && findDocType(app.bench, word));
  if (linked.length > 0) return linked.includes(field.options ?? "");
  return !effectiveSchema(owner).custom.has(field.fieldname);
}
