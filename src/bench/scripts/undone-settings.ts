import { LOADING_EVENTS } from "../../framework/form-settings.js";
import { startOf } from "../../syntax/javascript/parse.js";
import type { FormController } from "./form-classes.js";
import { subjectOf, type Setting } from "./form-settings.js";
import { controllerSteps, handlerSteps, type Step } from "./form-steps.js";

/** A step that runs after the handlers of some event. */
export interface LaterStep extends Step {
  readonly event: string;
  /** Whether `frm.cscript` makes it, and not a handler. */
  readonly isController: boolean;
}

/** All that is set after an event's handlers without the user doing anything more, in order. */
export function stepsAfter(controller: FormController, event: string): LaterStep[] {
  const position = LOADING_EVENTS.indexOf(event);
  const later = position < 0 ? [] : LOADING_EVENTS.slice(position + 1);
  return [
    ...controllerSteps(controller, event).map((step) => ({ ...step, event, isController: true })),
    ...later.flatMap((each) => [
      ...handlerSteps(controller, each).map((step) => ({ ...step, event: each, isController: false })),
      ...controllerSteps(controller, each).map((step) => ({ ...step, event: each, isController: true })),
    ]),
  ];
}

/** What a later step does to a setting, as a sentence without its full stop. */
export function accountOf({ bench }: FormController, step: LaterStep, undone: Setting): string {
  const place = bench.at(step.source.placeAt(startOf(step.node)));
  const who = step.isController ? "The form's controller class (frm.cscript)" : "Another handler";
  const subject = subjectOf(undone);
  const deed =
    undone.kind === "button"
      ? `${step.setting.value === "add" ? "adds" : "removes"} ${subject}`
      : `${subjectOf(step.setting) === subject ? "sets" : "may set"} ${subject}`;
  return `${who} ${deed} afterwards, in ${step.event} (${place})`;
}
