import type { Node, ObjectExpression } from "@babel/types";
import { NO_PAGE, NOT_FOUND, NOT_IN_USE, NOT_PRESET, REFUSED } from "../../framework/desk-api.js";
import { assignedValue, functionAround } from "../../syntax/javascript/assignments.js";
import { membersNamed } from "../../syntax/javascript/definitions.js";
import { entryOf, textOf } from "../../syntax/javascript/expressions.js";
import { memberOf } from "../../syntax/javascript/members.js";
import { dottedName, isCall, keyOf, parentOf, startOf, type Call, type Member } from "../../syntax/javascript/parse.js";
import { entriesOf, itemsOf, wordOf } from "../../syntax/javascript/values.js";
import { linkedBy } from "../fields.js";
import { UNKNOWN_DOCTYPE, type DocTypes } from "../reference.js";
import { wordsOf, type Collector } from "./collector.js";
import { doctypesNamedBy, typeOf } from "./infer/expressions.js";
import { collectFilters, collectLinkQuery, filteredBy } from "./queries.js";
import { partly } from "./types.js";

// Where a script points at another DocType: a Link that it defines or filters, a picker of documents, and a route.

/** The definition of a Link in a dialog or among a report's filters, or the options of a picker. */
export function collectDefinition(found: Collector, object: ObjectExpression): void {
  const isLink = textOf(entryOf(object, "fieldtype")) === "Link";
  const setters = entryOf(object, "setters");
  const named = isLink
    ? entryOf(object, "options")
    : setters && (entryOf(object, "source_doctype") ?? entryOf(object, "doctype"));
  if (!named || named.type === "ArrayExpression") return;
  const query = memberOf(object, "get_query");
  const isOwn = query !== undefined || entryOf(object, "get_query_method") !== undefined;
  for (const word of wordsOf(named)) found.doctype(word, { at: object, via: "Link options", outcome: NOT_FOUND });
  const target = doctypesNamedBy(found.script, named);
  if (query) collectLinkQuery(found, query.type === "ObjectProperty" ? query.value : query, target, "link filters");
  const site = { at: object, via: "link filters", outcome: REFUSED };
  const filters = entryOf(object, "filters") ?? entryOf(object, "get_query_filters");
  collectFilters(found, filters, isOwn ? partly(target) : target, site);
  const fieldnames = itemsOf(setters).flatMap((item) => wordsOf(entryOf(item, "fieldname")));
  for (const word of [...entriesOf(setters).map(({ node }) => wordOf(node)), ...fieldnames])
    found.existingField(word, target, site);
}

/** `control.get_query = …`. */
export function collectAssignedQuery(found: Collector, member: Member): void {
  const query = keyOf(member) === "get_query" ? assignedValue(member) : undefined;
  if (!query) return;
  const control = typeOf(found.script, member.object);
  const target = control.kind === "control" ? linkedBy(found.script.bench, control.doctypes, control.field) : undefined;
  collectLinkQuery(found, query, target ?? UNKNOWN_DOCTYPE, "link filters");
}

/** `frappe.set_route` to a list or a form, and the `frappe.route_options` that are set just before it. */
export function collectRoute(found: Collector, call: Call): void {
  const via = dottedName(call.callee);
  if (via !== "frappe.set_route" && via !== "frappe.new_doc") return;
  const [first] = call.arguments;
  const parts = first?.type === "ArrayExpression" ? first.elements : call.arguments;
  const view = via === "frappe.new_doc" ? "new" : textOf(parts[0])?.toLowerCase();
  if (view !== "new" && view !== "list" && view !== "form" && view !== "tree") return;
  const named = view === "new" ? first : parts[1];
  // The router takes a DocType's slug too.
  const words = wordsOf(named);
  if (words.some(({ name }) => name === name.toLowerCase() || name.includes("/"))) return;
  const site = { at: call, via, outcome: NOT_PRESET };
  if (view !== "new") for (const word of words) found.doctype(word, { ...site, outcome: NO_PAGE });
  const doctypes = doctypesNamedBy(found.script, named);
  const given = view === "new" || parts.length < 3 ? [] : [parts.at(-1)];
  for (const options of [...given, routeOptionsBefore(found, call)])
    collectRouteOptions(found, options, doctypes, view === "list");
}

/** A form's or a tree's own script may read any key of them. */
function collectRouteOptions(
  found: Collector,
  options: Node | null | undefined,
  doctypes: DocTypes,
  isList: boolean,
): void {
  if (!options) return;
  const site = { at: options, via: "frappe.route_options", outcome: isList ? NOT_PRESET : NOT_IN_USE };
  for (const { node, key } of entriesOf(options)) {
    const word = wordOf(node);
    if (isList) found.field(word, filteredBy(found.script.bench, doctypes, key), site);
    else found.existingField(word, doctypes, site);
  }
}

/** The last that are assigned before a call in its function, with no other route between. */
function routeOptionsBefore({ script: { source } }: Collector, call: Call): Node | undefined {
  const isBefore = (node: Node): boolean =>
    startOf(node) < startOf(call) && functionAround(node) === functionAround(call);
  const slot = membersNamed(source, "route_options").findLast((each) => isBefore(each) && assignedValue(each));
  if (!slot) return undefined;
  const routes = [...membersNamed(source, "set_route"), ...membersNamed(source, "new_doc")];
  const isTaken = routes.some((each) => isCall(parentOf(each)) && isBefore(each) && startOf(each) > startOf(slot));
  return isTaken ? undefined : assignedValue(slot);
}
