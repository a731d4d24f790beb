import type { Node } from "@babel/types";
import type { Source } from "../../../files/source.js";
import { eventFor, ROW_EVENTS, ROW_FORM_EVENT } from "../../../framework/form-events.js";
import { isFunction } from "../../../syntax/javascript/bindings.js";
import {
  allNodesIn,
  dottedName,
  endOf,
  isCall,
  isMember,
  keyOf,
  parentOf,
  startOf,
  stringOf,
} from "../../../syntax/javascript/parse.js";
import { registrationsIn } from "../../scripts/form-scripts.js";
import { NOBODY, UNKNOWN, type Owner } from "../owner.js";
import { offsetsOf, type Mention, type Search } from "../search.js";
import { isLoneColumn, isParentField, ownerInColumns } from "../sql.js";
import { formAt, formsOfScript, registeredOn } from "./forms.js";
import { listMentions } from "./lists.js";
import { ownerOfLiteral } from "./literals.js";
import type { Script } from "./nodes.js";
import { ownerOf, ownerOfPattern } from "./owners.js";

/** Each place where the field's name stands in a script, and whose field it is there. */
export function mentionsInJavaScript(search: Search, source: Source): Mention[] {
  const script = { search, source };
  const settled = new Map([...listMentions(source, search.field), ...handlerMentions(script)]);
  return allNodesIn(source).flatMap((node): Mention[] => {
    const offset = startOf(isMember(node) ? node.property : node);
    const owner = settled.get(node);
    if (owner) return [{ offset, owner }];
    if (keyOf(node) === search.field)
      return [{ offset, owner: ownerOfKey(script, node), isProperty: isProperty(node) }];
    return isValue(node) ? mentionsInString(script, node) : [];
  });
}

/** The handlers that are named after the field: its change or click, and what happens to a table's rows. */
function handlerMentions(script: Script): [Node, Owner][] {
  const { field } = script.search;
  const ofRows = [...ROW_EVENTS, ROW_FORM_EVENT]
    .filter(({ name }) => name.includes("<table>"))
    .map((event) => eventFor(event, field));
  return registrationsIn(script.source).flatMap((registration) =>
    registration.handlers.flatMap(({ event, node }): [Node, Owner][] => {
      if (event === field) return [[node, registeredOn(script, registration)]];
      return ofRows.includes(event) ? [[node, formAt(script, node)]] : [];
    }),
  );
}

function ownerOfKey(script: Script, node: Node): Owner | undefined {
  const parent = parentOf(node);
  if (isMember(node)) {
    if (keyOf(node) === "length" && !mayBeOneRow(node.object)) return NOBODY;
    if (dottedName(node.object)?.endsWith("cscript")) return ownerOfControllerMethod(script);
    return isProperty(node) || keyOf(node.object) === "events" ? ownerOf(script, node.object) : NOBODY;
  }
  if (node.type === "ClassMethod") return ownerOfControllerMethod(script);
  if (parent?.type === "ObjectPattern") return ownerOfPattern(script, parent);
  return parent?.type === "ObjectExpression" && !isFunction(node) ? ownerOfLiteral(script, parent, true) : NOBODY;
}

/** Whether a node is a member that is not called. */
function isProperty(node: Node): boolean {
  const parent = parentOf(node);
  return isMember(node) && !(isCall(parent) && parent.callee === node);
}

/** Tells `row.length` and `rows[0].length` from the `length` of `frm.doc.items`. */
function mayBeOneRow(node: Node): boolean {
  return isMember(node)
    ? [undefined, "doc"].includes(keyOf(node))
    : node.type === "Identifier" && !node.name.endsWith("s");
}

/** A controller's method runs for a field of that name in the form, and in any of its tables. */
function ownerOfControllerMethod(script: Script): Owner {
  const { search, source } = script;
  return search.scripts.has(source.path) ? [search.doctype] : formsOfScript(script) ? NOBODY : UNKNOWN;
}

/** Whether a node is a string that is not the key of a member, which is judged as that member. */
function isValue(node: Node): boolean {
  if (stringOf(node) === undefined) return false;
  const parent = parentOf(node);
  return !(parent && (("key" in parent && parent.key === node) || (isMember(parent) && parent.property === node)));
}

function mentionsInString(script: Script, string: Node): Mention[] {
  const { search, source } = script;
  const start = startOf(string);
  const text = source.text.slice(startOf(string), endOf(string));
  const ownerOfCall = (): Owner | undefined => ownerOfLiteral(script, string, false);
  const ownerAt = (at: number): Owner | undefined => {
    if (isParentField(source, start + at)) return UNKNOWN;
    if (stringOf(string) === search.field) return ownerOfCall();
    return ownerInColumns(search, text, at, ownerOfCall) ?? (isLoneColumn(text, search.field) ? undefined : NOBODY);
  };
  return offsetsOf(text, search.field).map((at) => ({ offset: start + at, owner: ownerAt(at) }));
}
