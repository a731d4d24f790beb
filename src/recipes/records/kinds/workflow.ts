import { isSet } from "../../../bench/schemas/doctype.js";
import { findDocType } from "../../../bench/schemas/doctypes.js";
import { shippedOn, valuesOf } from "../../../bench/schemas/shipped-records.js";
import { didYouMean } from "../../../bench/spelling.js";
import { cite } from "../../../framework/evidence.js";
import { objectsIn, stringIn, type JsonObject } from "../../../syntax/json/parse.js";
import { doctypeAbout, type Draft, type Kind, type RecordRequest } from "../draft.js";
import { isKnown, likelyMeant } from "../links.js";
import { hasValues } from "../rows.js";

export const WORKFLOW: Kind = {
  defaults: ({ name }) => ({ workflow_name: name, is_active: 1, workflow_state_field: "workflow_state" }),
  rowDefaults: (_, table) => (table === "states" ? { doc_status: "0" } : { allow_self_approval: 1 }),
  values({ given }) {
    // Frappe compares the status as text.
    const states = objectsIn(given.states).map((row) =>
      typeof row.doc_status === "number" ? { ...row, doc_status: String(row.doc_status) } : row,
    );
    return states.length > 0 ? { ...given, states } : given;
  },

  complete(draft, record) {
    if (["states", "transitions", "document_type"].some((key) => key in draft.given)) checkSteps(draft, record);
    if (!draft.stored || "is_active" in draft.given) warnOfRival(draft, record);
    noteSecondRoles(draft, record);
    return record;
  },

  // An import validates no link, so these may load before the workflow or after it.
  related(draft, record) {
    const rows = (table: string): JsonObject[] =>
      objectsIn(record[table]).filter((row) => !objectsIn(draft.stored?.[table]).includes(row));
    const named = (doctype: string, key: string, names: unknown[]): RecordRequest[] =>
      [...new Set(names.flatMap((name) => stringIn(name) ?? []))]
        .filter((name) => !isKnown(draft, doctype, name))
        .map((name) => ({ doctype, name, values: { [key]: name } }));
    const roles = named("Role", "role_name", [
      ...rows("states").map((row) => row.allow_edit),
      ...rows("transitions").map((row) => row.allowed),
    ]);
    // A role of an app that cannot be seen must not be overwritten, nor a slip be made a role.
    const { bench } = draft.app;
    const seesAllRoles = bench.isComplete && findDocType(bench, "Role") !== undefined;
    return [
      ...(seesAllRoles ? roles.filter(({ name }) => !likelyMeant(draft, "Role", name)) : []),
      ...named(
        "Workflow State",
        "workflow_state_name",
        rows("states").map((row) => row.state),
      ),
      ...named(
        "Workflow Action Master",
        "workflow_action_name",
        rows("transitions").map((row) => row.action),
      ),
    ];
  },
};

cite("workflow/doctype/workflow/workflow.py", "def validate_docstatus");
const BARRED_STEPS = new Map([
  ["10", "a submitted document cannot become a draft"],
  ["02", "a draft cannot be cancelled"],
  ...["20", "21", "22"].map((step) => [step, "a cancelled document cannot change"] as const),
]);

function checkSteps(draft: Draft, record: JsonObject): void {
  const { review, stored } = draft;
  const states = objectsIn(record.states);
  const names = states.flatMap(({ state }) => stringIn(state) ?? []);
  const statusOf = (name: unknown): string =>
    String(Number(states.find(({ state }) => state === name)?.doc_status ?? 0));
  for (const row of objectsIn(record.transitions)) {
    const [from = "", to = ""] = [stringIn(row.state), stringIn(row.next_state)];
    const unknown = [from, to].filter((name) => name && !names.includes(name));
    for (const name of unknown)
      review.fault("values.transitions", `"${name}" is not among the states.${didYouMean(name, names)}`);
    const reason = unknown.length === 0 && BARRED_STEPS.get(statusOf(from) + statusOf(to));
    if (reason) review.fault("values.transitions", `From ${from} to ${to}: ${reason}.`);
  }
  const doctype = doctypeAbout(draft, record);
  const submitting = names.find((name) => statusOf(name) !== "0");
  if (doctype && !doctype.isSubmittable && submitting)
    review.warn("values.states", `${doctype.name} is not submittable, so ${submitting} should have doc_status 0.`);
  const dropped = objectsIn(stored?.states)
    .flatMap(({ state }) => stringIn(state) ?? [])
    .filter((name) => !names.includes(name));
  if (dropped.length > 0)
    review.warn(
      "values.states",
      `Documents that are in ${dropped.join(" or ")} will be stuck there. Move them with add_patch.`,
    );
}

cite("workflow/doctype/workflow/workflow.py", "def set_active");
function warnOfRival({ change, app, type, name }: Draft, record: JsonObject): void {
  if (!isSet(record.is_active)) return;
  for (const other of shippedOn(change.view, app.bench, type).filter((each) => each.name !== name)) {
    if (hasValues(valuesOf(change.view, other), record, ["document_type", "is_active"]))
      change.warn(
        `${other.name} is an active workflow of the same DocType. The one imported last switches the other off.`,
      );
  }
}

function noteSecondRoles({ change, stored }: Draft, record: JsonObject): void {
  const [before, after] = [objectsIn(stored?.transitions), objectsIn(record.transitions)];
  for (const row of after.filter((each) => !before.includes(each))) {
    const twin = before.find((each) => after.includes(each) && hasValues(each, row, ["state", "action"]));
    if (twin)
      change.note(
        `${stringIn(row.action)} from ${stringIn(row.state)} also stays as it was, for ${stringIn(twin.allowed)}. To replace that row, pass it with "_remove".`,
      );
  }
}
