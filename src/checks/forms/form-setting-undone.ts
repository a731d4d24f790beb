import { formControllerOf, type FormController } from "../../bench/scripts/form-classes.js";
import { settingsAt, subjectOf, undoes, type Setting } from "../../bench/scripts/form-settings.js";
import { controllerSteps, handlerSteps, stepsOf, type Step } from "../../bench/scripts/form-steps.js";
import { accountOf, stepsAfter, type LaterStep } from "../../bench/scripts/undone-settings.js";
import type { App } from "../../bench/bench.js";
import { lastMemberFor, LOADING_EVENTS } from "../../framework/form-settings.js";
import { allNodesIn, startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import type { Block } from "./subjects.js";

const QUERY = 'frm.set_query("van", () => ({ filters: { enabled: 1 } }));';
const CLASS = `
class RouteController extends frappe.ui.form.Controller {
    onload() {
        this.frm.set_query("van", () => ({ page_length: 50 }));
    }
}
cur_frm.script_manager.make(RouteController);`;

export const formSettingUndone: Rule<Block> = {
  id: "form-setting-undone",
  level: "warning",
  description:
    "A handler sets a query or a field's property, or removes a button, and the form's controller class or an earlier " +
    "app's handler of a later event undoes it. Frappe runs `frm.cscript` after every handler of `frappe.ui.form.on`.",
  example: {
    file: IN.form,
    wrong: inHandler(QUERY, "setup(frm)") + CLASS,
    right: inHandler(QUERY, "refresh(frm)") + CLASS,
  },

  *check({ app, source, schema, handlers }) {
    const loading = handlers.filter(({ event }) => LOADING_EVENTS.includes(event));
    if (!schema || schema.isChild || loading.length === 0) return;
    if (!allNodesIn(source).some((node) => settingsAt(node).length > 0)) return;
    const controller = formControllerOf(app.bench, schema.name);
    if (!controller.scripts.includes(source)) return;

    const reported = new Set<string>();
    for (const { event, fn } of loading) {
      const own = stepsOf(controller, fn ? [{ source, node: fn }] : []).filter((step) => step.source === source);
      const later = own.length > 0 ? stepsAfter(controller, event) : [];
      for (const { node, setting, isDeferred } of own) {
        const rival = isDeferred ? undefined : later.findLast((step) => isCertain(app, step, setting, node));
        const key = `${startOf(node)} ${subjectOf(setting)}`;
        if (!rival || reported.has(key) || isSetAgain(app, controller, setting, rival)) continue;
        reported.add(key);
        const message = `${accountOf(controller, rival, setting)}, so this has no effect.`;
        yield { offset: startOf(node), message, fix: fixFor(rival, setting) };
      }
    }
  },
};

/** A button that is added only now and then is still never removed. */
function isCertain(app: App, step: LaterStep, setting: Setting, node: Step["node"]): boolean {
  if (step.node === node || !undoes(step.setting, setting)) return false;
  const { apps } = app.bench;
  const other = app.bench.appHolding(step.source.path) ?? app;
  // An app that is installed later means to replace it, and is not on every site.
  if (apps.indexOf(other) > apps.indexOf(app) || (other === app && !step.isController)) return false;
  const isTooEarly = setting.kind === "button" && setting.value !== "add" && setting.name !== undefined;
  return isTooEarly || !step.isConditional;
}

/** Whether the app makes the same setting where it may last, or a handler adds the button in time for it. */
function isSetAgain(app: App, controller: FormController, setting: Setting, rival: LaterStep): boolean {
  const position = LOADING_EVENTS.indexOf(rival.event);
  return LOADING_EVENTS.some((event, at) => {
    const isSame = (step: Step): boolean => step.node !== rival.node && subjectOf(step.setting) === subjectOf(setting);
    const isOwn = (step: Step): boolean => isSame(step) && app.holds(step.source.path);
    const isLater = at > position || (at === position && !rival.isController);
    const handled = handlerSteps(controller, event);
    return (
      handled.some((step) => isOwn(step) && (isLater || step.isDeferred)) ||
      handled.some((step) => isSame(step) && step.setting.value === "add" && setting.value !== "add") ||
      (at >= position && controllerSteps(controller, event).some(isOwn))
    );
  });
}

function fixFor({ event, isController }: LaterStep, setting: Setting): string {
  if (event === "setup") return "Move it to onload, or remove it.";
  if (!isController) return `Move it to ${event}.`;
  const after = `frm.cscript.${lastMemberFor(event)}, which runs last; add_form_event writes that`;
  return `Move it to ${event === "onload" && setting.kind === "query" ? "refresh, or to " : ""}${after}.`;
}
