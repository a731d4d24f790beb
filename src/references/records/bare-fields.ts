import { unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import type { FieldUse } from "../../framework/field-use.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { isVariable } from "../../syntax/python/scope.js";
import { parsePython } from "../../syntax/python/tree.js";
import type { Reference } from "../reference.js";
import { fieldAt, wordsMatching, type Context } from "./names.js";

// References in code that is given each of a document's fields as a variable.

cite("automation/doctype/assignment_rule/assignment_rule.py", "frappe.safe_eval(self.get(fieldname), None, doc)");
export function inPythonOnFields({ doctypes }: Context, { text }: JsonCursor, use: FieldUse): Reference[] {
  const module = unlessRefused(() => parsePython(new Source("condition.py", text.text.replaceAll("\r", " "))));
  const variables = module?.findAll("identifier").filter((node) => isVariable(node) && node.role !== "function") ?? [];
  const targets = module?.findAll("for_in_clause").flatMap((clause) => clause.field("left") ?? []) ?? [];
  const bound = targets.flatMap((target) => [target, ...target.findAll("identifier")]).map((node) => node.text);
  return variables
    .filter((node) => !bound.includes(node.text))
    .flatMap((node) => fieldAt(text, { name: node.text, start: node.start }, doctypes, use));
}

/** Only a template with no statement certainly binds no variable of its own. */
export function inJinjaOnFields({ doctypes }: Context, { text }: JsonCursor, use: FieldUse): Reference[] {
  const owners = text.text.includes("{%") ? { ...doctypes, certainty: "guess" as const } : doctypes;
  const printed = wordsMatching(text.text, /\{\{-?\s*(\w+)(?=\s*(?:\||-?\}\})|\s+or\b)/g);
  return printed.flatMap((word) => fieldAt(text, word, owners, use));
}
