import { versionAssumption } from "../../bench/apps/version.js";
import type { Bench } from "../../bench/bench.js";
import { EVENTS, findEvent } from "../../framework/events.js";
import { ACTIONS, HOOK_GUIDE, LIFECYCLES, stepsOf, type Action, type Step } from "../../framework/lifecycle.js";
import { holdsIn } from "../../framework/version.js";
import { caveatsOn, classesInUse, codeAt, subjectOf, type Subject } from "./lifecycle-code.js";
import { section } from "./words.js";

interface LifecycleRequest {
  readonly action?: Action;
  readonly doctype?: string;
  readonly diagram?: boolean;
}

const SAVED = {
  yes: "changes are saved",
  no: "changes are not saved",
  allow_on_submit: "changes to allow_on_submit fields are saved",
};

const SAVING = ["  [*] --> Draft: insert", "  Draft --> Draft: save"];
const SUBMITTING = [
  "  Draft --> Submitted: submit",
  "  Submitted --> Submitted: update_after_submit",
  "  Submitted --> Cancelled: cancel",
  "  Cancelled --> Draft: amend, as a new document",
];

export function lifecycle(bench: Bench, { action, doctype, diagram }: LifecycleRequest): string {
  const major = bench.version;
  const subject = doctype === undefined ? undefined : subjectOf(bench, doctype);
  const steps = action ? stepsOf(action, major) : [];
  const assumption = versionAssumption(bench);
  if (action && steps.length === 0) {
    const since = LIFECYCLES[action].since ?? major;
    const absence = `Frappe v${major} has no ${action}: it came in v${since}. Delete the draft instead.`;
    return [absence, ...assumption].join("\n");
  }
  return [
    ...(action ? walkThrough(bench, action, subject) : guide(bench, subject)),
    ...(subject ? caveatsOn(subject, action) : []),
    ...assumption,
    ...(diagram ? ["```mermaid", ...(action ? flowchart(steps) : stateDiagram(subject)), "```"] : []),
  ].join("\n");
}

function walkThrough(bench: Bench, action: Action, subject: Subject | undefined): string[] {
  const lines = stepsOf(action, bench.version).flatMap((step, index) => [
    `${index + 1}. ${labelOf(step)}`,
    ...(subject && step.kind === "hook" ? codeAt(subject, step.text).map((line) => `     ${line}`) : []),
  ]);
  return [
    `${action}${subject ? ` of ${subject.name}` : ""}, on Frappe v${bench.version}:`,
    ...(subject ? classesInUse(subject) : []),
    ...lines,
    ...LIFECYCLES[action].notes,
    ...(subject ? [] : ["Each hook runs the controller's method, then each app's doc_events, then those for \"*\"."]),
  ];
}

function guide(bench: Bench, subject: Subject | undefined): string[] {
  const goals = HOOK_GUIDE.filter((each) => holdsIn(bench.version, each));
  const events = EVENTS.filter((each) => holdsIn(bench.version, each));
  const actions = ACTIONS.filter((action) => holdsIn(bench.version, LIFECYCLES[action]));
  return [
    ...section(
      `Which hook for which goal, on Frappe v${bench.version}`,
      goals.map(({ goal, event }) => `${goal}: ${hookLabel(event)}`),
    ),
    "Any hook can stop the action by throwing. After the write, store a value with db_set.",
    "A child table's hooks do not run when its parent is saved: loop over the rows in the parent's.",
    ...(subject
      ? section(`Code on ${subject.name}`, [
          ...classesInUse(subject),
          ...events.flatMap(({ name }) => section(name, codeAt(subject, name))),
        ])
      : []),
    `For the order of steps, pass an action: ${actions.join(", ")}.`,
  ];
}

function labelOf({ kind, text }: Step): string {
  return kind === "hook" ? hookLabel(text) : `${kind === "write" ? "Database" : "Frappe"}: ${text}`;
}

function hookLabel(name: string): string {
  const { parameters = [], saved = "no" } = findEvent(name) ?? {};
  return `${name}${parameters.length > 0 ? `(${parameters.join(", ")})` : ""} [${SAVED[saved]}]`;
}

function stateDiagram(subject: Subject | undefined): string[] {
  const staysDraft = subject?.doctype?.isSubmittable === false;
  return ["stateDiagram-v2", ...SAVING, ...(staysDraft ? [] : SUBMITTING)];
}

function flowchart(steps: readonly Step[]): string[] {
  const shapes = { hook: ["([", "])"], frappe: ["[", "]"], write: ["[(", ")]"] } as const;
  const nodes = steps.map(({ kind, text }, index) => `s${index + 1}${shapes[kind][0]}"${text}"${shapes[kind][1]}`);
  return ["flowchart TD", ...nodes.map((node, index) => (index === 0 ? `  ${node}` : `  s${index} --> ${node}`))];
}
