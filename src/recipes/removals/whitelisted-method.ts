import { dirname } from "node:path";
import { controllerOf } from "../../bench/python/classes.js";
import { implementationsOf } from "../../bench/python/method-chain.js";
import { doctypesOf } from "../../bench/schemas/doctypes.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import { ownedDocType } from "../shared/controller-file.js";
import { whitelistOf } from "../shared/existing-code.js";
import type { Subject } from "../shared/whitelisted.js";
import { findFunction } from "../whitelisted-methods/existing.js";
import type { MethodRequest } from "../whitelisted-methods/request.js";
import { assertNotInherited, removeDefinition } from "./definitions.js";
import { usesOfFunction, usesOfMethod } from "./python-uses.js";
import { assertOnlyRemoves, judgeUses, sourcesWith } from "./uses.js";

export function removeWhitelisted(change: Change, subject: Subject, request: MethodRequest): void {
  assertOnlyRemoves(request, [
    "code",
    "parameters",
    "methods",
    "permission",
    "roles",
    "allow_guest",
    "imports",
    "replace",
  ]);
  const { app } = subject;
  const definition = ownDefinition(change, subject, request);
  if (!definition) {
    change.warn(`${app.name} has no such ${"name" in subject ? "method or " : ""}function: ${request.name}.`);
    return;
  }
  const { name, node } = definition;
  if (!whitelistOf(definition) && !request.force)
    throw new Refusal(`${name} is not whitelisted. Pass "force" to remove it all the same.`, node);
  const isMethod = "name" in subject && node.closest("class_definition") !== undefined;
  const uses = isMethod ? usesOfMethod(change, subject, definition) : usesOfFunction(change, app, definition);
  judgeUses(change, app.bench, name, uses, request.force);
  removeDefinition(change, app, definition);
  change.note(
    "Callers outside the apps were not seen: a site's own scripts, API clients, and names that code puts together.",
  );
}

/** The app's function or method that the caller means, if it has one. */
export function ownDefinition(change: Change, subject: Subject, request: MethodRequest): PyFunction | undefined {
  const { app } = subject;
  const { name, module, level } = request;
  const order = "name" in subject && level !== "module" && !module ? controllerOf(app.bench, subject.name).order : [];
  const method = implementationsOf(app.bench, order, name).find(({ member }) => member && app.holds(member.node.path));
  if ("name" in subject && method?.member?.kind === "function") {
    assertNotInherited(change, subject, method.member, request.force);
    return method.member;
  }
  if (level === "controller") return undefined;

  const found = outcomeOf(() => findFunction(change, subject, { ...request, level: "module" }));
  if (!(found instanceof Refusal)) {
    if (!app.holds(found.node.path)) throw new Refusal(`${found.name} is another app's.`, found.node);
    if ("name" in subject && name === found.name && module === undefined) assertBelongs(subject, found);
    return found;
  }
  if (name.includes(".") || module !== undefined) return undefined;
  const namesakes = sourcesWith(change, app, `def ${name}(`).filter(({ path }) => app.holds(path));
  const isAnywhere = namesakes.some(({ text }) => !("name" in subject) || `\n${text}`.includes(`\ndef ${name}(`));
  if (isAnywhere) throw found;
  return undefined;
}

/** A bare name is sought in the whole app, where it may be that of a function that has nothing to do with the DocType. */
function assertBelongs(target: Target, { name, node }: PyFunction): void {
  const { app } = target;
  const home = doctypesOf(app).find((each) => dirname(each.file("controller")) === dirname(node.path));
  if (home?.name === ownedDocType(target)?.name) return;
  const path = `${app.moduleNameOf(node.path)}.${name}`;
  throw new Refusal(`${target.name} has no ${name} of its own. If ${path} is meant, pass that as "name".`, node);
}
