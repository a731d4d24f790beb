import type { Identifier, Node } from "@babel/types";
import { assignedValue, pushedTo, writesReaching } from "../../../syntax/javascript/assignments.js";
import { isFunction } from "../../../syntax/javascript/bindings.js";
import { keyOf, parentOf } from "../../../syntax/javascript/parse.js";
import { loopedBy } from "../../../syntax/javascript/values.js";
import { UNKNOWN_DOCTYPE } from "../../reference.js";
import { followsNavigation } from "../navigation.js";
import { inferOnce, type Script } from "../script.js";
import { isUnknown, itemOf, listOf, NOTHING, OTHER, union, UNKNOWN, type Type } from "../types.js";
import { typeOf } from "./expressions.js";
import { formAt } from "./forms.js";
import { memberOfType } from "./members.js";
import { typeOfParameter } from "./parameters.js";

const NO_DOCUMENTS = new Set([
  ...["frappe", "erpnext", "window", "document", "console", "location", "navigator", "localStorage"],
  ...["$", "jQuery", "moment", "Math", "Object", "Array", "Number", "JSON", "cur_dialog", "cur_list", "cur_page"],
]);

export function typeOfName(script: Script, name: Identifier): Type {
  const writes = writesReaching(name);
  if (writes.length === 0) return typeOfGlobal(script, name);
  const type = union(writes.map((write) => typeOfTarget(script, write)));
  if (type.kind !== "list" || type.item.kind !== "nothing") return type;
  return listOf(union(pushedTo(name).map((item) => typeOf(script, item))));
}

/** What a name or a destructuring pattern is given, where it is declared or assigned. */
export function typeOfTarget(script: Script, target: Node): Type {
  return inferOnce(script.targets, target, [NOTHING, UNKNOWN], () => {
    const type = givenTo(script, target);
    const isForm = target.type === "Identifier" && target.name === "frm" && isUnknown(type);
    return isForm ? { kind: "form", doctypes: formAt(script, target) } : type;
  });
}

function givenTo(script: Script, target: Node): Type {
  const [parent, looped, assigned] = [parentOf(target), loopedBy(target), assignedValue(target)];
  if (looped) return itemOf(typeOf(script, looped));
  if (assigned) return typeOf(script, assigned);
  if (isFunction(parent)) {
    const position = parent.params.findIndex((each) => each === target);
    return position < 0 ? OTHER : typeOfParameter(script, parent, position);
  }
  switch (parent?.type) {
    case "VariableDeclarator":
      return typeOf(script, parent.init);
    case "AssignmentPattern":
      return union([typeOfTarget(script, parent), typeOf(script, parent.right)]);
    case "ArrayPattern":
      return itemOf(typeOfTarget(script, parent));
    case "ObjectProperty": {
      const [pattern, key] = [parentOf(parent), keyOf(parent)];
      return pattern && key !== undefined ? memberOfType(script, typeOfTarget(script, pattern), key, parent) : UNKNOWN;
    }
    case "CatchClause":
    case "ClassDeclaration":
      return OTHER;
    default:
      return UNKNOWN;
  }
}

function typeOfGlobal(script: Script, node: Identifier): Type {
  const { name } = node;
  const doctypes = Object.hasOwn(script.globals, name) ? script.globals[name] : undefined;
  if (doctypes) return { kind: "document", doctypes };
  if (name === "cur_frm" && followsNavigation(script, node)) return { kind: "form", doctypes: UNKNOWN_DOCTYPE };
  if (name === "frm" || name === "cur_frm") return { kind: "form", doctypes: formAt(script, node) };
  if (name === "undefined") return NOTHING;
  return NO_DOCUMENTS.has(name) ? OTHER : UNKNOWN;
}
