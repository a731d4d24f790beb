import type { Node } from "@babel/types";
import { intendedLoadsOf } from "../../bench/scripts/loads.js";
import {
  classAround,
  isRead,
  isSelf,
  membersNamed,
  mentionsOf,
  namesOf,
  readsOf,
} from "../../syntax/javascript/definitions.js";
import { dottedName, keyOf, parentOf, type Member } from "../../syntax/javascript/parse.js";
import { scriptsNaming } from "./neighbours.js";
import type { Script } from "./script.js";

/** An expression that stands for a function or a class. */
export interface Use {
  readonly script: Script;
  readonly node: Node;
}

/** Where a function or a class is used by name, and whether code that is not on the bench is unlikely to use it too. */
export function usesOfDefinition(script: Script, definition: Node): { uses: Use[]; isComplete: boolean } {
  const { app, source } = script;
  const names = namesOf(definition);
  const { key, path, variable } = names;
  const methods = key ? membersNamed(source, key).filter((member) => isOwnMethod(member, definition)) : [];
  const byPath = path?.startsWith("cur_frm.") ? undefined : path;
  const here = new Set([...readsOf(names), ...methods, ...(byPath ? mentionsOf(source, byPath) : [])]);
  // What a DocType's script declares is local to it, and what it puts in a namespace is there only once it has run.
  const isPrivate = script.form !== undefined || intendedLoadsOf(app, source.path).length > 0;
  const isShared = byPath !== undefined && !(isPrivate && variable) && !isModule(definition, byPath);
  const elsewhere = (isShared ? scriptsNaming(script, byPath) : []).flatMap((other) =>
    mentionsOf(other.source, byPath ?? "").map((node) => ({ script: other, node })),
  );
  const uses = [...[...here].map((node) => ({ script, node })), ...elsewhere];
  return { uses, isComplete: isPrivate || (variable !== undefined && !isShared && !isExported(definition)) };
}

function isOwnMethod(member: Member, method: Node): boolean {
  if (!isRead(member)) return false;
  const holder = keyOf(member.object);
  const own = classAround(method);
  if (holder === "events" || holder === "cscript") return holder === "cscript" || !own;
  if (!isSelf(member.object)) return false;
  const around = classAround(member);
  if (around === own || !around || !own) return around === own || !around;
  return "superClass" in around && dottedName(around.superClass) === (namesOf(own).path ?? "");
}

/** A module's own names are no globals. */
function isModule(definition: Node, path: string): boolean {
  let root = definition;
  for (let above = parentOf(root); above; above = parentOf(root)) root = above;
  return !path.includes(".") && root.type === "Program" && root.sourceType === "module";
}

function isExported(definition: Node): boolean {
  for (let above = parentOf(definition); above; above = parentOf(above))
    if (above.type.startsWith("Export")) return true;
  return false;
}
