import type { App } from "../../bench/bench.js";
import { moduleFile, resolvePath, type Resolved } from "../../bench/python/names.js";
import { didYouMean } from "../../bench/spelling.js";
import type { Change } from "../../files/change.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import type { Call } from "../../framework/app-hooks.js";
import { takesKeyword, whyCallFails } from "../../syntax/python/call-fit.js";
import { isIdentifier } from "../../syntax/python/identifiers.js";
import { importOfPath } from "../../syntax/python/imports.js";
import { outlineOf, type PyFunction } from "../../syntax/python/outline.js";

export interface Existing {
  /** With the app's name in front, if the caller left that out. */
  readonly path: string;
  readonly resolved: Resolved;
}

/** What a caller's dotted path names. Refuses one that leads nowhere, unless forced, and warns of one that cannot be followed. */
export function existingCode(change: Change, app: App, given: string, argument: string, force?: boolean): Existing {
  const { bench } = app;
  const written = given.trim();
  if (!/^[^.]+(\.[^.]+)+$/.test(written) || !written.split(".").every(isImportable))
    throw new Refusal(
      `${argument}: ${JSON.stringify(given)} is not a dotted path, such as ${app.name}.utils.my_function.`,
    );
  const found = [written, `${app.name}.${written}`]
    .map((path) => ({ path, resolved: resolvePath(bench, path) }))
    .find(({ resolved }) => "node" in resolved || resolved.kind === "module");
  if (found) return found;

  const resolved = resolvePath(bench, written);
  const root = written.replace(/\..*/, "");
  if (resolved.kind === "unknown" && (bench.findApp(root) ?? !bench.isComplete)) {
    change.warn(`${written} cannot be followed here, so it is not verified.`);
    return { path: written, resolved };
  }
  const { module, member } = importOfPath(written);
  const file = moduleFile(bench, module) ?? moduleFile(bench, `${app.name}.${module}`);
  const bindings = (file && unlessRefused(() => outlineOf(bench.files.open(file)))) || [];
  const defined = bindings.flatMap(({ kind, name }) => (kind === "import" ? [] : [name]));
  const cause = file ? `${module} has no ${member}.${didYouMean(member, defined)}` : `There is no module ${module}.`;
  if (!force) throw new Refusal(`${argument}: ${cause} Frappe would fail on this path.`);
  change.warn(`${cause} Frappe fails on ${written} until it is there.`);
  return { path: written, resolved };
}

/** Frappe imports by text, so a folder's name may have a hyphen, or a digit first. */
function isImportable(part: string): boolean {
  return isIdentifier(`_${part.replaceAll("-", "_")}`);
}

export function whitelistOf({ decorators }: PyFunction): PyFunction["decorators"][number] | undefined {
  return decorators.find(({ text }) => /^(frappe\.)?whitelist\(/.test(text));
}

/** Refuses a function that cannot take what Frappe passes. One with a decorator may take anything. A `forced` change gets a warning. */
export function assertTakes(definition: PyFunction, call: Call, forced?: Change): void {
  if (definition.decorators.some((each) => each !== whitelistOf(definition))) return;
  const { positional = [], keywords = [], offered = [] } = call;
  const taken = offered.filter((keyword) => takesKeyword(definition.node, keyword));
  const misfit = whyCallFails(definition.node, positional.length, [...keywords, ...taken]);
  if (!misfit) return;
  const signature = `def ${definition.name}(${parametersFor(call).join(", ")})`;
  const reason = `Frappe's call would raise TypeError, as ${misfit}. Make it ${signature}`;
  if (!forced) throw new Refusal(`${reason} first.`, definition.node);
  forced.warn(`${reason}.`);
}

export function parametersFor({ positional = [], keywords = [], offered = [] }: Call): string[] {
  return [...positional, ...keywords, ...offered.map((name) => `${name}=None`)];
}
