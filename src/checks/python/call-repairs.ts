import type { App } from "../../bench/bench.js";
import { IMPLIED_ARGUMENTS, KEYWORDS_OF_WRAPPED, MISTAKEN_KEYWORDS } from "../../framework/mistaken-calls.js";
import { LIST_QUERIES } from "../../framework/python-api.js";
import { argumentsIn, keywordsOf, misfitOf, type Misfit } from "../../syntax/python/call-fit.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { unsafely } from "../fix/edits.js";
import { removing, replacing } from "../fix/python-edits.js";
import type { Cure, Repair } from "../rule.js";
import { importingAttribute } from "./import-repairs.js";
import { pathCalled, type PythonFile } from "./python-file.js";
import type { Signature } from "./signatures.js";
import { correcting } from "./suggestion.js";

/** For a mistake that is often made with one of Frappe's functions. */
export function cureForCall(file: PythonFile, call: PyNode, { kind, name = "" }: Misfit): Cure | undefined {
  const path = pathCalled(file, call) ?? "";
  const [given, mistake] = [argumentsIn(call), `${path} ${name}`];
  if (given.isOpen) return undefined;
  const all = call.field("arguments")?.children ?? [];
  const keyword = all.find((each) => each.field("name")?.text === name);
  const [label, attribute] = [keyword?.field("name"), call.field("function")?.field("attribute")];
  const [meant, home, implied] = [MISTAKEN_KEYWORDS, KEYWORDS_OF_WRAPPED, IMPLIED_ARGUMENTS].map((table) =>
    table.get(mistake),
  );

  const isFree = meant === "message" ? given.count < 4 : given.count === 0;
  if (meant && label && isFree && !given.keywords.includes(meant))
    return { fix: `Name it ${meant}.`, repair: unsafely(replacing(label, meant)) };
  if (home && attribute)
    return { fix: `Call the one in ${home}, which has it.`, repair: importingAttribute(file, attribute, home) };
  if (implied && all.length === 0 && file.symbols.module.binders.has("frappe"))
    return { fix: `Pass ${implied}.`, repair: unsafely({ start: call.end - 1, text: implied }) };
  if (LIST_QUERIES.has(path) && name === "as_dict" && keyword && /^(True|1)$/.test(keyword.field("value")?.text ?? ""))
    return { fix: "Leave it out: the rows are dicts anyway.", repair: unsafely(removing(keyword)) };
  const isMessageFirst = kind === "twice" && given.count === 1 && !given.keywords.includes("message");
  if (path === "frappe.log_error" && isMessageFirst && all[0])
    return { fix: "Pass the first as message=.", repair: unsafely({ start: all[0].start, text: "message=" }) };
  if (path === "frappe.db.set_single_value" && given.count === 4 && attribute)
    return { fix: "With a document's name, call set_value.", repair: unsafely(replacing(attribute, "set_value")) };
  return undefined;
}

/** Renames a keyword argument that is a slip for a parameter which the call does not name. */
export function correctingKeyword({ bench }: App, { parameters }: Signature, argument: PyNode): Repair | undefined {
  const [name, known] = [argument.field("name"), keywordsOf(parameters)];
  const given = argument.parent?.children.map((each) => each.field("name")?.text) ?? [];
  const unfilled = known.filter((each) => !given.includes(each));
  return name && !known.includes(name.text) ? correcting(bench, name, unfilled) : undefined;
}

/** `self.check(self, doc)`, where the call fits without that argument. */
export function droppingSelf(call: PyNode, { parameters }: Signature): Repair | undefined {
  const [first, second] = call.field("arguments")?.children ?? [];
  if (first?.text !== "self" || call.field("function")?.field("object")?.text !== "self") return undefined;
  const given = argumentsIn(call);
  if (given.isOpen || misfitOf(parameters, { ...given, count: given.count - 1 })) return undefined;
  return unsafely({ start: first.start, end: second?.start ?? call.end - 1, text: "" });
}
