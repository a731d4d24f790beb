import type { Bench } from "../../../bench/bench.js";
import { matchDocType } from "../../../bench/schemas/doctypes.js";
import { unlessRefused } from "../../../files/refusal.js";
import { argumentsOf, calleeOf, placeInCall } from "../../../syntax/python/expressions.js";
import { holds } from "../../../syntax/python/position.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { itemsOf } from "../containers.js";
import { hookedFor, isDecorated, isSameNode, isStatic, classOf, mentionsOfDefinition, nameOf } from "../definitions.js";
import { ANY_DOCUMENT, listOf, only, OTHER, union, UNKNOWN, type Frame, type Value } from "../types.js";
import { inferSelf } from "./classes.js";
import { infer, inferOnce } from "./expression.js";
import { argumentsFor, definitionOf } from "./functions.js";
import { givenByMapper } from "./mappers.js";

/** What a parameter holds: in a call that is being followed, its argument; else what all callers may give. */
export function inferParameter(name: PyNode, parameters: PyNode, frame: Frame): Value {
  const definition = parameters.parent;
  if (!definition || name.parent?.type.endsWith("splat_pattern")) return name.text === "kwargs" ? OTHER : UNKNOWN;
  const position = parameters.children.findIndex((parameter) => holds(parameter, name));
  if (definition.type === "lambda") return givenToCallback(definition, position, frame) ?? UNKNOWN;
  const isSelf = position === 0 && !isStatic(definition);
  for (let call = frame.call; call; call = call.caller.call) {
    if (!isSameNode(call.definition, definition)) continue;
    const value = call.given.get(name.text)?.() ?? (isSelf ? undefined : defaultOf(name, frame));
    if (value) return only(value, "unknown").length > 0 ? (annotated(name, frame.bench) ?? value) : value;
  }
  const callers = frame.callers ?? frame;
  if (frame !== callers) return inferOnce(name, callers, () => inferParameter(name, parameters, callers));
  const holder = isSelf ? classOf(definition) : undefined;
  if (holder && isDecorated(definition, "classmethod")) return OTHER;
  if (holder) return inferOnce(holder, callers, () => inferSelf(holder, callers));
  return annotated(name, frame.bench) ?? givenByCallers(name, definition, position, callers);
}

function defaultOf(name: PyNode, frame: Frame): Value {
  const value = name.parent?.type.endsWith("default_parameter") ? name.parent.field("value") : undefined;
  return value ? infer(value, frame) : UNKNOWN;
}

/** An annotation that names controllers, as `SalesInvoice | None` or `list["SalesInvoiceItem"]`. */
function annotated({ parent }: PyNode, bench: Bench): Value | undefined {
  const annotation = parent?.type.startsWith("typed_") ? (parent.field("type")?.text ?? "") : "";
  const words = annotation.match(/\w+/g)?.filter((word) => !/^(None|Optional|Union|[Ll]ist|str)$/.test(word)) ?? [];
  const documents = words.flatMap((className) => {
    const doctype = /^[A-Z]/.test(className) ? unlessRefused(() => matchDocType(bench, className)) : undefined;
    return doctype?.className === className ? [{ kind: "document", doctype: doctype.name } as const] : [];
  });
  if (documents.length === 0 || /\b(dict|tuple|type)\[/i.test(annotation)) return undefined;
  const value = documents.length < words.length ? [...documents, ...UNKNOWN] : documents;
  return /\blist\[/i.test(annotation) ? listOf(() => value) : value;
}

function givenByCallers(name: PyNode, definition: PyNode, position: number, frame: Frame): Value {
  const { bench } = frame;
  const hooked = hookedFor(bench, definition).map((doctype): Value =>
    position > 0 ? OTHER : doctype === "*" ? ANY_DOCUMENT : [{ kind: "document", doctype }],
  );
  const named = nameOf(definition) === "__init__" ? (classOf(definition) ?? definition) : definition;
  const { mentions, isWhole } = mentionsOfDefinition(bench, named);
  const given = mentions.flatMap((mention): Value[] => {
    const found = definitionOf(mention, frame);
    // A method of a value whose type is unknown may be this one.
    if (!isSameNode(found, named)) return !found && mention.role === "function" && classOf(named) ? [UNKNOWN] : [];
    if (mention.role !== "function" || !mention.parent) return [givenToCallback(mention, position, frame) ?? UNKNOWN];
    const passed = argumentsFor(definition, mention.parent, frame);
    return [passed ? (passed.get(name.text)?.() ?? defaultOf(name, frame)) : UNKNOWN];
  });
  // A hook's handler is often whitelisted out of habit, or has a name as common as `validate`.
  const mayHaveOthers = !isWhole || given.length === 0 || isDecorated(definition, "whitelist");
  const isCalledOtherwise = hooked.length === 0 && mayHaveOthers;
  return union([...hooked, ...given, isCalledOtherwise ? UNKNOWN : []]);
}

/** What a function is given where it is handed to a mapper, or to `sorted`, `filter` and their like. */
function givenToCallback(callback: PyNode, position: number, frame: Frame): Value | undefined {
  const call = placeInCall(callback)?.call;
  const [first, second] = call ? argumentsOf(call) : [];
  const callee = calleeOf(call);
  if (/^(sorted|min|max|(itertools\.)?groupby)$/.test(callee)) return itemsOf(infer(first, frame));
  if (/^(filter|map)$/.test(callee)) return position === 0 ? itemsOf(infer(second, frame)) : UNKNOWN;
  if (callee.endsWith(".sort")) return itemsOf(infer(call?.field("function")?.field("object"), frame));
  return givenByMapper(callback, frame)?.[position];
}
