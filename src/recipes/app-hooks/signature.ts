import { hookOf } from "../../bench/apps/hooks.js";
import { resolvePath } from "../../bench/python/names.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import { LOOSE_PARAMETERS, WHITELISTED_HOOKS } from "../../framework/data-hooks.js";
import { asFunction, block, statementsIn } from "../../syntax/python/code.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { parametersFor, whitelistOf } from "../shared/existing-code.js";
import { pathsUnder } from "../shared/placement.js";
import type { AppHookRequest, Hook } from "./request.js";

/** The function that an entry takes the place of, where its last key is one's path. */
export function originalOf({ app }: Hook, keys: readonly string[]): PyFunction | undefined {
  const resolved = resolvePath(app.bench, keys.at(-1) ?? "");
  return resolved.kind === "function" ? resolved : undefined;
}

/** The caller's parameters; else those that Frappe passes, that the original has, or that another app's function has. */
export function parametersOn(hook: Hook, keys: readonly string[], { parameters }: AppHookRequest): readonly string[] {
  const { app, name, call } = hook;
  if (parameters) return checked(parameters);
  if (call) return parametersFor(call);
  if (name === "jinja") return keys[0] === "filters" ? ["value"] : [];
  const others = app.bench.apps.flatMap((each) => pathsUnder(hookOf(each, name)));
  const model =
    originalOf(hook, keys) ??
    (name === "override_whitelisted_methods" ? [] : others)
      .map(({ path }) => resolvePath(app.bench, path))
      .find((each) => each.kind === "function");
  const found = LOOSE_PARAMETERS.get(name) ?? model?.node.field("parameters")?.children.map(withoutAnnotation);
  if (found) return found;
  throw new Refusal(`Nothing here shows what the function of ${name} is called with. Pass "parameters".`);
}

/** Frappe converts a request's text by a plain annotation, so that stays. Any other may need an import. */
function withoutAnnotation(parameter: PyNode): string {
  const [type, fallback] = [parameter.field("type"), parameter.field("value")];
  if (!type || /^((str|int|float|bool|list|dict|None)\b[\s|]*)+$/.test(type.text)) return parameter.text;
  return parameter.text.replace(/\s*:[^]*/, fallback ? () => `=${fallback.text}` : () => "");
}

function checked(parameters: readonly string[]): readonly string[] {
  const definition = block(`def f(${parameters.join(", ")})`, "pass");
  const statements = unlessRefused(() => statementsIn(asFunction(definition)));
  if (statements?.length === 1 && statements[0]?.field("parameters")?.children.length === parameters.length)
    return parameters;
  throw new Refusal('parameters: give each as Python has it, such as "doc" or "digits=2".');
}

/** An override is open to the callers that the original is open to. */
export function decoratorsOn(hook: Hook, keys: readonly string[]): string[] {
  if (!WHITELISTED_HOOKS.includes(hook.name)) return [];
  const original = originalOf(hook, keys);
  const options = (original && whitelistOf(original)?.field("arguments")?.text) ?? "()";
  const isSearch =
    original?.decorators.some(({ text }) => text.endsWith("validate_and_sanitize_search_inputs")) ??
    hook.name === "standard_queries";
  return [`@frappe.whitelist${options}`, ...(isSearch ? ["@frappe.validate_and_sanitize_search_inputs"] : [])];
}
