import type { Node } from "@babel/types";
import type { Source } from "../../../files/source.js";
import { nodesOf, stringOf } from "../../../syntax/javascript/parse.js";
import { itemsUnder, membersBehind, namedFields, rowReads } from "../../scripts/list-fields.js";
import { listSettingsIn, type ListSettings } from "../../scripts/list-settings.js";
import { ANY, type Owner } from "../owner.js";

/** The nodes of a script's list settings that name this field of the list's DocType. */
export function listMentions(source: Source, field: string): Map<Node, Owner> {
  return new Map(
    listSettingsIn(source).flatMap((list) => nodesNaming(list, field).map((node) => [node, [list.doctype ?? ANY]])),
  );
}

function nodesNaming(list: ListSettings, field: string): Node[] {
  const valuesOf = (key: string): Node[] => list.settings.flatMap((each) => (each.key === key ? [each.value] : []));
  const reads = list.settings.flatMap((setting) => rowReads(list.source, setting));
  const formatters = valuesOf("formatters").flatMap(membersBehind);
  const filtered = itemsUnder(list, "filters").flatMap((filter) =>
    filter.type === "ArrayExpression" && filter.elements.length <= 3 ? (filter.elements[0] ?? []) : [],
  );
  const clicks = valuesOf("get_indicator").flatMap((value) => nodesOf(value));
  return [
    ...[...reads, ...namedFields(list)].flatMap(({ name, node }) => (name === field ? [node] : [])),
    ...formatters.flatMap(({ key, node }) => (key === field ? [node] : [])),
    ...filtered.filter((node) => stringOf(node) === field),
    ...clicks.filter((node) => filtersOn(node, field)),
  ];
}

/** Whether a node is, or begins, an indicator's filter such as `status,=,Open|docstatus,=,1` on the field. */
function filtersOn(node: Node, field: string): boolean {
  const text = node.type === "TemplateElement" ? node.value.raw : node.type === "StringLiteral" ? node.value : "";
  return text.split("|").some((condition) => condition.startsWith(`${field},`));
}
