import { groupBy } from "../../bench/group.js";
import { MAY_BE_SECRET, type Interpreter } from "../../framework/unsafe-calls.js";
import { holds } from "../../syntax/python/position.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { together } from "../fix/edits.js";
import { qualified } from "../identity/anchor.js";
import type { Problem } from "../rule.js";
import { bindingValues } from "./binding.js";
import { mayGuardItself } from "./doctype-guards.js";
import type { Endpoint } from "./endpoint.js";
import type { Sink } from "./trace/scope.js";
import { nameOfInput } from "./trace/values.js";

/** One problem for each call in an endpoint that leads to an interpreter. `effect` is what the caller can then do. */
export function injections(endpoint: Endpoint, kind: Interpreter, effect: string, fix: string): Problem[] {
  // Letting trusted users run code may be the purpose. Letting them rewrite a query is not.
  if (endpoint.mayBeGuarded && kind !== "sql") return [];
  const reached = endpoint.sinks.filter((sink) => sink.kind === kind);
  return [...groupBy(reached, placeOf)].flatMap(([place, sinks]) => {
    const [first] = sinks;
    if (!first) return [];
    const names = namesIn(sinks);
    const verb = names.length > 1 ? "reach" : "reaches";
    const message =
      `${listed(names)} from the request ${verb} ${calleeIn(first)} as text (${route(endpoint, first)}), ` +
      `so ${callersOf(endpoint)} can ${effect}.`;
    const queries =
      kind === "sql" && sinks.every(({ call }) => call.path === place.path) ? sinks.map(({ call }) => call) : [];
    const repair = queries.length > 0 ? together(...[...new Set(queries)].map(bindingValues)) : undefined;
    const subject = qualified(names.toSorted().join(", "), first.doctype);
    return [{ offset: place.start, subject, message, fix, repair }];
  });
}

/** One problem for each document that the caller names, at its first write. */
export function uncheckedWrites(endpoint: Endpoint, fixFor: (check: string) => string): Problem[] {
  const writes = endpoint.mayBeGuarded
    ? []
    : endpoint.sinks.filter((sink) => sink.kind === "write" && !mayGuardItself(endpoint, sink));
  if (namesIn(writes).some((name) => MAY_BE_SECRET.test(name))) return [];
  return [...groupBy(writes, (sink) => qualified(namesIn([sink]).toSorted().join(", "), sink.doctype))].flatMap(
    ([subject, [first]]) => {
      if (!first) return [];
      const { doctype, permission = "write" } = first;
      const message =
        `${calleeIn(first)} skips permissions on the ${doctype ?? "document"} that the request names in ` +
        `${listed(namesIn([first]))} (${route(endpoint, first)}), and nothing on the way checks them, ` +
        `so ${callersOf(endpoint)} can ${permission === "write" ? "change" : permission} any.`;
      const check = `frappe.has_permission(${doctype ? `"${doctype}"` : "doctype"}, "${permission}", name, throw=True)`;
      return [{ offset: placeOf(first).start, subject, message, fix: fixFor(check) }];
    },
  );
}

/** The call in the endpoint itself. */
function placeOf({ callers, call }: Sink): PyNode {
  return callers[0] ?? call;
}

function calleeIn({ call }: Sink): string {
  const callee = call.field("function");
  return (callee?.field("object")?.type === "call" ? callee.field("attribute") : callee)?.text ?? "";
}

function namesIn(sinks: readonly Sink[]): string[] {
  return [...new Set(sinks.flatMap(({ inputs }) => inputs.map(nameOfInput)))];
}

const MOST_NAMES = 4;

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES).map((name) => `\`${name}\``);
  return shown.join(", ") + (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "");
}

function callersOf({ allowsGuests, mayBeGuarded }: Endpoint): string {
  if (mayBeGuarded) return "whoever gets past its checks";
  return allowsGuests ? "anyone, without logging in," : "any logged-in user";
}

/** The way of a sink's first input. A file is named only where the way enters it. */
function route({ app }: Endpoint, sink: Sink): string {
  const steps = [...(sink.inputs[0]?.steps ?? []).filter((step) => !isIn(sink.call, step)), sink.call];
  const places = steps.flatMap(({ path, line }, index) => {
    const before = steps[index - 1];
    if (path !== (before ?? placeOf(sink)).path) return [app.bench.at({ path, line })];
    return line === before?.line ? [] : [`line ${line}`];
  });
  return places.join(" → ");
}

function isIn(outer: PyNode, node: PyNode): boolean {
  return outer.path === node.path && holds(outer, node);
}
