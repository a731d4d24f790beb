import type { Node } from "@babel/types";
import { CONTROL_USED, NO_CONTROL, NOT_FIRED, NOT_FOUND, WRITE } from "../../framework/desk-api.js";
import { MERGERS } from "../../syntax/javascript/definitions.js";
import { dottedName, parentOf, type Call } from "../../syntax/javascript/parse.js";
import { entriesOf, itemsOf, wordOf } from "../../syntax/javascript/values.js";
import { linkedBy, rowsOf } from "../fields.js";
import { unionOf, UNKNOWN_DOCTYPE, type DocTypes } from "../reference.js";
import { wordsOf, type Collector, type Site } from "./collector.js";
import { collectEvent } from "./events.js";
import { argumentFor, invocationOf, subjectOf, type Argument, type Invocation } from "./infer/calls.js";
import { typeOf } from "./infer/expressions.js";
import { collectColumns, collectFilters, collectLinkQuery } from "./queries.js";
import { having } from "./schema.js";

const DEEPEST_ROWS = 2;

/** The names that a call gives to one of Frappe's functions, or merges into a document. */
export function collectCall(found: Collector, call: Call): void {
  const [target, ...sources] = MERGERS.includes(dottedName(call.callee) ?? "") ? call.arguments : [];
  const merged = typeOf(found.script, target);
  if (merged.kind === "document")
    for (const source of sources)
      collectValues(found, source, merged.doctypes, { at: call, via: "property", outcome: WRITE });
  const invocation = invocationOf(found.script, call);
  for (const argument of invocation?.given ?? []) if (invocation) collectArgument(found, invocation, argument);
}

/** An object's keys as fields, its strings as their options, and its arrays as their rows. */
function collectValues(found: Collector, values: Node, doctypes: DocTypes, site: Site, depth = 0): void {
  for (const { node, key, value } of entriesOf(values)) {
    found.field(wordOf(node), doctypes, { ...site, access: "write" });
    collectValue(found, value, doctypes, key, site, depth);
  }
}

function collectValue(found: Collector, value: Node, doctypes: DocTypes, field: string, site: Site, depth = 0): void {
  const rows = rowsOf(found.script.bench, doctypes, field);
  if (!rows) found.options(value, doctypes, field, "write");
  else if (depth < DEEPEST_ROWS)
    for (const row of itemsOf(value))
      collectValues(found, row, rows, { at: site.at, via: "row", outcome: WRITE }, depth + 1);
}

function collectArgument(found: Collector, invocation: Invocation, { parameter, node }: Argument): void {
  const { script } = found;
  const { call: at, via } = invocation;
  const subject = (): DocTypes => subjectOf(script, invocation, "of" in parameter ? parameter.of : undefined);
  if (parameter.role === "query") collectQuery(found, invocation, node);
  if (parameter.role === "event")
    for (const word of wordsOf(node))
      collectEvent(found, word, subject(), invocation.receiver ?? UNKNOWN_DOCTYPE, { at, via, outcome: NOT_FIRED });
  if (parameter.role === "record") {
    const named = entriesOf(node).find(({ key }) => key === "doctype")?.value;
    for (const word of wordsOf(named)) found.doctype(word, { at, via, outcome: NOT_FOUND });
    collectValues(found, node, subject(), { at, via, outcome: WRITE });
  }
  if (!("outcome" in parameter)) return;
  const site = { at, via, outcome: parameter.outcome, access: parameter.access };
  switch (parameter.role) {
    case "doctype":
      for (const word of wordsOf(node)) found.doctype(word, site);
      return;
    case "filters":
      collectFilters(found, node, subject(), site);
      return;
    case "columns":
      collectColumns(found, node, subject(), site);
      return;
    case "values":
      collectAssignment(found, invocation, node, subject(), site);
      collectValues(found, node, subject(), { ...site, outcome: parameter.forKeys ?? site.outcome });
      return;
    default:
      for (const word of wordsOf(node)) {
        const owners = parameter.of === "anyTable" ? having(script.bench, subject(), word.name) : undefined;
        found.field(word, owners ?? subject(), isResultUsed(invocation) ? { ...site, outcome: CONTROL_USED } : site);
      }
  }
}

function collectAssignment(
  found: Collector,
  invocation: Invocation,
  field: Node,
  doctypes: DocTypes,
  site: Site,
): void {
  const [words, value] = [wordsOf(field), argumentFor(invocation, "value")];
  for (const word of words) {
    found.field(word, doctypes, site);
    if (value && words.length === 1) collectValue(found, value, doctypes, word.name, site);
  }
}

function collectQuery(found: Collector, invocation: Invocation, query: Node): void {
  const { script } = found;
  const holder = subjectOf(script, invocation, "rows");
  const links = wordsOf(argumentFor(invocation, "field"));
  const target = unionOf(links.map(({ name }) => linkedBy(script.bench, holder, name) ?? UNKNOWN_DOCTYPE));
  collectLinkQuery(found, query, target, "link filters");
}

/** Whether a control or a docfield that may be undefined has a member taken at once. */
function isResultUsed({ call, given }: Invocation): boolean {
  const parent = parentOf(call);
  const mayBeUndefined = given.some(({ parameter }) => "outcome" in parameter && parameter.outcome === NO_CONTROL);
  return (
    mayBeUndefined && given.every(({ parameter }) => parameter.role !== "table") && parent?.type === "MemberExpression"
  );
}
