import { dirname } from "node:path";
import { unlessRefused } from "../../../files/refusal.js";
import { once } from "../../../files/source.js";
import { argumentsOf, calleeOf, placeInCall } from "../../../syntax/python/expressions.js";
import { argumentOf } from "../../../syntax/python/outline.js";
import { holds } from "../../../syntax/python/position.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { textOf } from "../../../syntax/python/values.js";
import { allDocEvents, hookEntries, stringsOf } from "../../apps/hooks.js";
import type { Bench } from "../../bench.js";
import { groupBy } from "../../group.js";
import { resolvePath } from "../../python/names.js";
import { doctypesAt, matchDocType } from "../../schemas/doctypes.js";
import { anyOf, anyTold, NOBODY, UNKNOWN, type Owner } from "../owner.js";
import { classKey, type Search } from "../search.js";
import { classOf, nameOf, referencesTo } from "./definitions.js";
import { givenByMapper } from "./mappers.js";
import { ownerOf } from "./owners.js";

/** What a parameter holds, going by its class, its annotation, the hooks that name its function, and its callers. */
export function ownerOfParameter(search: Search, name: PyNode, parameters: PyNode): Owner {
  const definition = parameters.parent;
  if (!definition || name.parent?.type.endsWith("splat_pattern")) return NOBODY;
  const position = parameters.children.findIndex((parameter) => holds(parameter, name));
  if (definition.type === "lambda") return givenTo(search, definition, position, name.text) ?? UNKNOWN;

  const isStatic = definition.parent?.children.some(({ text }) => text === "@staticmethod") === true;
  const holder = isStatic ? undefined : classOf(definition);
  if (holder && position === 0) return ownerOfClass(search, holder);
  const annotated = annotatedOwner(search.bench, name.parent?.field("type"));
  if (annotated) return annotated;
  let owner = position === 0 ? hookedOwner(search.bench, definition) : undefined;
  for (const reference of referencesTo(search, definition)) {
    // Each further caller may cost a parse, and cannot make it more certain.
    if (owner?.includes(search.doctype)) break;
    owner = anyTold([owner, givenTo(search, reference, holder ? position - 1 : position, name.text)]);
  }
  return owner ?? UNKNOWN;
}

/** A class that is neither a controller nor in the searched DocType's line has attributes, and no fields. */
export function ownerOfClass({ bench, classes }: Search, holder: PyNode): Owner {
  const name = nameOf(holder);
  const beside = doctypesAt(bench, dirname(holder.path)).filter(({ className }) => className === name);
  return anyOf([
    classes.get(classKey(holder.path, name)) ?? NOBODY,
    beside.map((doctype) => doctype.name),
    hookedOwner(bench, holder) ?? NOBODY,
  ]);
}

function annotatedOwner(bench: Bench, annotation: PyNode | undefined): Owner | undefined {
  const doctypes = (annotation?.text.match(/\b[A-Z]\w+/g) ?? []).flatMap((className) => {
    const doctype = unlessRefused(() => matchDocType(bench, className));
    return doctype?.className === className ? [doctype.name] : [];
  });
  return doctypes.length > 0 ? doctypes : undefined;
}

/** What a function is given where it is called, or where it is handed to a mapper, `sorted` or `filter`. */
function givenTo(search: Search, reference: PyNode, position: number, keyword: string): Owner | undefined {
  if (reference.role === "function" && reference.parent) {
    const argument = argumentOf(reference.parent, position, keyword);
    return argument && ownerOf(search, argument);
  }
  const call = placeInCall(reference)?.call;
  const [first, second] = call ? argumentsOf(call) : [];
  if (/^(sorted|min|max)$/.test(calleeOf(call))) return ownerOf(search, first);
  if (/^(filter|map)$/.test(calleeOf(call))) return ownerOf(search, second);
  if (calleeOf(call).endsWith(".sort")) return ownerOf(search, call?.field("function")?.field("object"));
  return givenByMapper(search, reference)?.[position];
}

/** The DocTypes for which hooks name a function or a class. */
function hookedOwner(bench: Bench, definition: PyNode): Owner | undefined {
  const hooks = hooksByName(bench).get(nameOf(definition)) ?? [];
  const naming = hooks.filter(({ value }) => {
    const resolved = resolvePath(bench, value);
    return "node" in resolved && resolved.node.path === definition.path && resolved.node.start === definition.start;
  });
  return anyTold(naming.map(({ doctype }) => [doctype]));
}

const BY_DOCTYPE = ["override_doctype_class", "extend_doctype_class", "has_permission", "has_website_permission"];

const hooksByName = once((bench: Bench) => {
  const keyed = BY_DOCTYPE.flatMap((hook) => hookEntries(bench, hook)).flatMap(({ app, key, value }) =>
    stringsOf(app, value).map((each) => ({ value: each.value, doctype: textOf(key) ?? "" })),
  );
  return groupBy([...allDocEvents(bench), ...keyed], ({ value }) => value.split(".").at(-1));
});
