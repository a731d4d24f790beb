import { controllerOf } from "../../bench/python/classes.js";
import { didYouMean } from "../../bench/spelling.js";
import type { Source } from "../../files/source.js";
import { APP_HOOKS } from "../../framework/app-hooks.js";
import { DIRECT_HOOKS, EVENTS, findEvent } from "../../framework/events.js";
import { entryOf } from "../../syntax/python/expressions.js";
import { nodeAt } from "../../syntax/python/position.js";
import { appsFrom, nameSearch, seesAllItNeeds } from "../certainty.js";
import { IN } from "../example.js";
import { renaming } from "../fix/edits.js";
import type { Repair, Rule } from "../rule.js";
import { memberIn } from "./ancestry.js";
import type { Attachment } from "./attachment.js";
import { eventMeantBy, isFiredByCode, isSameEvent } from "./event-names.js";

/** The strings of each file that passes a variable to `run_method`: any of them may be the event. */
const mayBeFired = nameSearch(/["'](\w+)["']/g, /\brun_method\(\s*[^"'\s]/);

export const unknownDocEvent: Rule<Attachment> = {
  id: "unknown-doc-event",
  level: "warning",
  description:
    "`doc_events` names an event that neither Frappe nor any app fires, so the handler never runs. Where an app " +
    "is absent, only look-alikes and slips are reported.",
  example: {
    file: IN.hooks,
    wrong: 'doc_events = {"Depot Order": {"after_save": "courier.api.notify"}}',
    right: 'doc_events = {"Depot Order": {"on_update": "courier.api.notify"}}',
    beside: {
      [IN.module]: `
        import frappe

        def notify(doc, method=None):
            frappe.msgprint(doc.name)`,
    },
  },

  *check({ app, offset, event, doctype, doctypeName }) {
    if (findEvent(event)) return;
    const meant = eventMeantBy(event);
    const isDirect = DIRECT_HOOKS.some(({ name }) => name === event);
    if (!meant && !isDirect && !(seesAllItNeeds(app) && (doctype ?? doctypeName === "*"))) return;
    const method = doctype && memberIn(controllerOf(app.bench, doctype.name).order, event)?.member;
    if (method?.kind === "function" && method.decorators.some(({ text }) => text.includes("whitelist"))) return;
    const others = appsFrom(app).filter(({ name }) => name !== "frappe");
    if (isFiredByCode(app, event) || mayBeFired(others, event)) return;
    const near = didYouMean(
      event,
      EVENTS.map(({ name }) => name),
    );
    const hook = [event, event.replace(/^get_/, "")].find((name) => APP_HOOKS.has(name));
    const otherwise = hook
      ? `Move it out of doc_events, to the ${hook} hook.`
      : method || isDirect
        ? "That method is called directly: override the class instead."
        : `Use an event that Frappe has.${near}`;
    yield {
      offset,
      message: `Nothing fires an event named ${event}, so this handler never runs.`,
      fix: meant ? `Use ${meant}.` : otherwise,
      repair:
        meant && isSameEvent(event) ? renamingKey(app.files.open(app.hooksFile), offset, event, meant) : undefined,
    };
  },
};

/** Not where the dict has the real event too, which would then replace this one. */
function renamingKey(source: Source, offset: number, event: string, meant: string): Repair | undefined {
  const dict = nodeAt(source, offset).closest("dictionary");
  return dict && !entryOf(dict, meant) ? renaming(source, offset, event, meant) : undefined;
}
