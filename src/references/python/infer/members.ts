import { doctypeInFolder } from "../../../bench/schemas/doctypes.js";
import { choicesOf } from "../../../framework/fieldtypes.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { fieldOf, holdersOf, rowsOf } from "../../fields.js";
import { exactly, type DocTypes } from "../../reference.js";
import { columnOf, valueUnder } from "../containers.js";
import { importedPath } from "../imported.js";
import { plainText } from "../text.js";
import { listOf, mapTypes, OTHER, union, UNKNOWN, valueOf, type Frame, type Type, type Value } from "../types.js";
import { inferOwnAttribute } from "./classes.js";
import { infer } from "./expression.js";
import { inferImported } from "./variables.js";

export function inferAttribute(node: PyNode, frame: Frame): Value {
  const path = importedPath(node);
  if (path !== undefined && !frame.globals?.[path.replace(/\..*/, "")]) return inferImported(node, path, frame);
  const [object, name = ""] = [node.field("object"), node.field("attribute")?.text];
  return mapTypes(infer(object, frame), (type) => {
    if (type.kind === "instance") return inferOwnAttribute(type.definition, name, frame);
    const holder = object?.text === "self" ? node.closest("class_definition") : undefined;
    const known = memberOfType(type, name, frame);
    return known ?? (holder && type.kind === "document" ? inferOwnAttribute(holder, name, frame) : UNKNOWN);
  });
}

/** What a value holds under a name or a key. `name` is undefined for a key that is not known. */
export function memberOf(value: Value, name: string | undefined, frame: Frame): Value {
  return mapTypes(value, (type) => memberOfType(type, name, frame) ?? UNKNOWN);
}

function memberOfType(type: Type, name: string | undefined, frame: Frame): Value | undefined {
  if (type.kind === "dict") return valueUnder(type, name);
  if (type.kind === "table") {
    const key = name === "star" ? "*" : name;
    return [{ kind: "column", column: { key, doctypes: exactly(type.doctype) } }];
  }
  if (name === undefined) return undefined;
  if (type.kind === "document") return memberOfDocument(type.doctype, name, frame);
  if (type.kind === "row") {
    const { doctypes } = columnOf(type, name) ?? type.columns.find(({ key }) => key === "*") ?? {};
    return doctypes && inferField(doctypes, name, frame);
  }
  return name === "flags" || type.kind === "meta" || type.kind === "text" ? OTHER : undefined;
}

function memberOfDocument(doctype: string, name: string, frame: Frame): Value | undefined {
  switch (name) {
    case "doctype":
      return [plainText(doctype)];
    case "meta":
      return [{ kind: "meta", doctype }];
    case "_doc_before_save":
      return [{ kind: "document", doctype }];
    case "parent_doc":
      return valueOf("document", holdersOf(frame.bench, exactly(doctype)));
    case "flags":
    case "name":
      return OTHER;
    default:
      return inferField(exactly(doctype), name, frame);
  }
}

/** What a field holds. Undefined where none of the DocTypes has it. */
export function inferField(doctypes: DocTypes, name: string, { bench }: Frame): Value | undefined {
  const rows = rowsOf(bench, doctypes, name);
  if (rows) return listOf(() => valueOf("document", rows));
  const fields = doctypes.names.flatMap((doctype) => fieldOf(bench, doctype, name) ?? []);
  // A Select may say which DocType a Dynamic Link points to. A site can add to its options.
  const choices = fields.flatMap((field) => (field.fieldtype === "Select" ? choicesOf(field).filter(Boolean) : []));
  const namesDocTypes = choices.every((choice) => doctypeInFolder(bench, choice)?.name === choice);
  return fields.length > 0 ? union([namesDocTypes ? choices.map(plainText) : [], OTHER]) : undefined;
}
