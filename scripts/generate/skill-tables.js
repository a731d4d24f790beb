// Fills each `<!-- generated: name -->` … `<!-- end -->` of the skills from src/framework/.
import { importSource } from "../lib/import-source.js";
import { code, table } from "../lib/markdown.js";
import { skillFiles } from "../lib/skills.js";

const [events, lifecycle, fieldtypes, properties, naming, lists, forms, { VERSIONS, firstReleaseOf, holdsIn }] =
  await importSource(
    ...["events", "lifecycle", "fieldtypes", "properties", "naming", "list-view", "form-events", "version"].map(
      (name) => `framework/${name}.ts`,
    ),
  );

const codes = (names) => names.map(code).join(", ");

/** A name, with its versions unless it is in all of them. */
function versioned(name, span) {
  const versions = VERSIONS.filter((version) => holdsIn(version, span)).map((each) => `v${each}`);
  if (span.isBackported) versions.unshift(firstReleaseOf(span));
  return versions.length === VERSIONS.length ? name : `${name} (${versions.join(", ")})`;
}

const NAMING_USES = {
  script: "A name from the controller's `autoname` method",
  autoincrement: "1, 2, 3: an integer key",
  uuid: "A key that is unique across sites",
  hash: "Ten random characters, where no one reads the name",
  field: "The value of a field, which becomes unique",
  series: "A numbered series that the user picks",
  prompt: "A name that the user types",
  format: "Fields and dates in braces. Avoid its counter",
  expression: "One fixed numbered series",
};

function namingRow(form) {
  if (!NAMING_USES[form.kind]) throw new Error(`NAMING_USES has no "${form.kind}".`);
  const rule = form.ruleIn16 ? `${form.rule}; in v16, ${form.ruleIn16}` : form.rule;
  return [NAMING_USES[form.kind], versioned(form.example ? code(form.example) : "empty", form), rule];
}

function orderRow(action) {
  const { steps, ...span } = lifecycle.LIFECYCLES[action];
  const shown = steps.filter(({ kind }) => kind !== "frappe");
  const order = shown.map((step) => (step.kind === "write" ? "WRITE" : versioned(code(step.text), step)));
  return [versioned(action, span), order.join(", ")];
}

function eventTable(chosen) {
  const saved = ({ saved }) => (saved === "allow_on_submit" ? `With ${code(saved)}` : saved === "yes" ? "Yes" : "No");
  const call = ({ name, parameters }) => code(parameters.length > 0 ? `${name}(${parameters.join(", ")})` : name);
  return table(
    ["Event", "When", "An assignment is saved"],
    chosen.map((event) => [versioned(call(event), event), event.note, saved(event)]),
  );
}

/** Fieldtypes that Frappe treats alike share a row. */
function fieldtypeTable() {
  const { FIELDTYPES, UNIQUE_FIELDTYPES, UNINDEXED_FIELDTYPES, hasColumn, canBeListed } = fieldtypes;
  const answer = (isSo) => (isSo ? "Yes" : "No");
  const traitsOf = (type) => [
    answer(hasColumn(type)),
    canBeListed(type, false) ? "Yes" : canBeListed(type, true) ? "In a grid" : "No",
    answer(hasColumn(type) && !UNINDEXED_FIELDTYPES.includes(type)),
    answer(UNIQUE_FIELDTYPES.includes(type)),
  ];
  const kinds = [...new Set(FIELDTYPES.map((type) => traitsOf(type).join()))].sort().reverse();
  return table(
    ["Fieldtypes", "Has a column", "Allows `in_list_view`", "Allows `search_index`", "Allows `unique`"],
    kinds.map((kind) => [FIELDTYPES.filter((type) => traitsOf(type).join() === kind).join(", "), ...kind.split(",")]),
  );
}

function baseClassRow(path) {
  const hooksIn = (version) => events.hooksOfBase(path, version);
  const since = (hook) => VERSIONS.find((version) => hooksIn(version).includes(hook));
  const spanOf = (hook) => ({ since: since(hook), isBackported: events.isBackportedHook(path, hook) });
  const hooks = hooksIn(VERSIONS.at(-1)).map((hook) => versioned(code(hook), spanOf(hook)));
  return [code(path), hooks.join(", ") || "None"];
}

function lookAlikeRows() {
  const pairs = [...events.LOOK_ALIKES];
  const wrongNames = (event) => pairs.filter(([, real]) => real === event).map(([wrong]) => wrong);
  return [...new Set(events.LOOK_ALIKES.values())].map((event) => [codes(wrongNames(event)), code(event)]);
}

const propertiesSince = (release) =>
  codes([...properties.FIELD_PROPERTIES].filter(([, span]) => firstReleaseOf(span) === release).map(([key]) => key));
const formEventRow = (event) => [versioned(code(event.name), event), event.when];

const TABLES = {
  fieldtypes: fieldtypeTable(),
  "newer-properties": `v15 adds ${propertiesSince("v15")}. Late v15 adds ${propertiesSince("late v15")}. v16 adds ${propertiesSince("v16")}.`,
  naming: table(["For", "`autoname`", "`naming_rule`"], naming.NAMING_FORMS.map(namingRow)),
  "hook-guide": table(
    ["Goal", "Hook"],
    lifecycle.HOOK_GUIDE.map((entry) => [entry.goal, versioned(code(entry.event), entry)]),
  ),
  order: table(["Action", "Order"], lifecycle.ACTIONS.map(orderRow)),
  events: eventTable(events.EVENTS.filter(({ isRare }) => !isRare)),
  "rare-events": eventTable(events.EVENTS.filter(({ isRare }) => isRare)),
  "look-alikes": table(["Never called", "Use"], lookAlikeRows()),
  "base-classes": table(
    ["Base class", "Hooks that it defines"],
    [events.DOCUMENT_CLASS, events.NESTED_SET, events.WEBSITE_GENERATOR].map(baseClassRow),
  ),
  "list-keys": table(
    ["Key", "Shape", "Note"],
    lists.LIST_KEYS.map((entry) => [versioned(code(entry.key), entry), code(entry.shape), entry.note]),
  ),
  colours: `The colours are ${lists.INDICATOR_COLOURS.join(", ")}.`,
  "form-events": table(["Event", "When"], [...forms.FORM_EVENTS, forms.ROW_FORM_EVENT].map(formEventRow)),
  "row-events": table(["Event", "When"], forms.ROW_EVENTS.map(formEventRow)),
};

export function generate() {
  const fill = ({ path, text }) =>
    text.replace(/<!-- generated: (\S+) -->\n.*?<!-- end -->/gs, (_, name) => {
      if (!TABLES[name]) throw new Error(`${path} asks for "${name}", which is not a generated table.`);
      return `<!-- generated: ${name} -->\n${TABLES[name]}\n<!-- end -->`;
    });
  return Object.fromEntries(skillFiles().map((page) => [page.path, fill(page)]));
}
