import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import { MAY_BE_SECRET } from "../../framework/unsafe-calls.js";
import { classOf, isStatic, nameOf } from "../../references/python/definitions.js";
import { findBinding, outlineOf, type Binding } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { isLoadedByFrappe } from "../loaded.js";
import { audienceOf, hasUnknownDecorator, parametersOf } from "./trace/decorators.js";
import { Trace, type Sink } from "./trace/scope.js";
import { runFunction } from "./trace/statements.js";
import { UNKNOWN, type Value } from "./trace/values.js";

/** A whitelisted function, and the calls that its caller's inputs reach. */
export interface Endpoint {
  readonly app: App;
  readonly name: string;
  readonly allowsGuests: boolean;
  /** Whether anything may decide who is allowed. */
  readonly mayBeGuarded: boolean;
  readonly sinks: readonly Sink[];
}

export function endpointsIn(app: App, source: Source): Endpoint[] {
  if (!source.text.includes("whitelist") || !isLoadedByFrappe(app, source.path)) return [];
  return functionsAmong(outlineOf(source))
    .filter((definition) => audienceOf(definition) && !hasUnknownDecorator(definition))
    .flatMap((definition) => traced(app, definition) ?? []);
}

/** Those that a request can name: not one that a later one replaces, nor a method of a class that is no document's. */
function functionsAmong(bindings: readonly Binding[]): PyNode[] {
  return bindings.flatMap((binding) => {
    if (binding.kind === "class") return binding.bases.length > 0 ? functionsAmong(binding.members) : [];
    return binding.kind === "function" && findBinding(bindings, binding.name) === binding ? [binding.node] : [];
  });
}

function traced(app: App, definition: PyNode): Endpoint | undefined {
  const parameters = parametersOf(definition, app.bench.version).slice(isStatic(definition) ? 0 : 1);
  if (parameters.length === 0 && !definition.source.text.includes("form_dict")) return undefined;
  const variables = new Map<string, Value>(
    parameters.map(({ name, takesText }) => {
      const isSent = takesText && name.parent?.type !== "list_splat_pattern";
      return [name.text, isSent ? { sent: [{ path: [name.text], steps: [name] }] } : UNKNOWN];
    }),
  );
  const trace = new Trace(app);
  runFunction(definition, variables, trace, []);
  const allowsGuests = audienceOf(definition) === "guests";
  // Frappe runs a document's method only for a user who may read that document.
  const isMethod = classOf(definition) !== undefined;
  const hasSecret = parameters.some(({ name }) => MAY_BE_SECRET.test(name.text));
  return {
    app,
    name: nameOf(definition),
    allowsGuests,
    mayBeGuarded: trace.mayBeGuarded || trace.budget <= 0 || isMethod || hasSecret,
    sinks: trace.sinks.filter((sink) => !passesEndpoint(sink, allowsGuests)),
  };
}

/** What is reached through another endpoint is reported there, unless this one opens it to guests. */
function passesEndpoint({ callers, call }: Sink, allowsGuests: boolean): boolean {
  return [...callers, call].slice(1).some((each) => {
    const holder = each.closest("function_definition");
    const audience = holder && audienceOf(holder);
    return audience === "guests" || (audience === "users" && !allowsGuests);
  });
}
