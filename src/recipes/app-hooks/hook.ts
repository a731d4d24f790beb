import { isTestFile } from "../../bench/apps/foreign-code.js";
import { hookOf } from "../../bench/apps/hooks.js";
import { detectVersion } from "../../bench/apps/version.js";
import type { App, Bench } from "../../bench/bench.js";
import { hooksReadByFrappe } from "../../bench/frappe/source.js";
import { resolvePath } from "../../bench/python/names.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { didYouMean } from "../../bench/spelling.js";
import type { Change } from "../../files/change.js";
import { slashed } from "../../files/paths.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { APP_HOOKS, UNREAD_HOOKS, type AppHook } from "../../framework/app-hooks.js";
import { DATA_HOOKS } from "../../framework/data-hooks.js";
import { findEvent } from "../../framework/events.js";
import { firstReleaseOf, holdsIn, mayHoldIn, nameOfRelease, surelyHoldsIn } from "../../framework/version.js";
import { assertIdentifier } from "../../syntax/python/identifiers.js";
import { itemsOf, textOf, type PyValue } from "../../syntax/python/values.js";
import type { AppHookRequest, Hook } from "./request.js";

/** The hook that the caller means. Refuses one that nothing on the bench would read, unless it is forced. */
export function hookFor(change: Change, app: App, { hook, force }: AppHookRequest): Hook {
  const { bench } = app;
  const name = hook.trim();
  assertIdentifier(name, "hook");
  if (name.startsWith("_")) throw new Refusal("Frappe skips a name in hooks.py that starts with an underscore.");
  const known = APP_HOOKS.get(name) ?? DATA_HOOKS.get(name);
  const reason = known ? whyAbsent(bench, name, known) : whyUnread(change, app, name);
  if (reason && !force) throw new Refusal(`${reason} Pass "force" to write it anyway.`);
  if (reason) change.warn(reason);
  if (!known) return { app, name, force, ...shapeOnBench(bench, name) };
  const isShaped = known.names ?? known.holds ?? name === "fixtures";
  return {
    ...known,
    app,
    name,
    force,
    levels: known.byDocType ? ["a DocType"] : (known.keys ?? (isShaped ? [] : undefined)),
  };
}

function whyAbsent(bench: Bench, name: string, span: AppHook): string | undefined {
  const release = detectVersion(bench);
  if (surelyHoldsIn(release, span) || (hooksReadByFrappe(bench)?.has(name) ?? mayHoldIn(release, span)))
    return undefined;
  const when = holdsIn(release.major, { until: span.until })
    ? `came with ${firstReleaseOf(span)}`
    : `went after v${span.until ?? ""}`;
  return `Frappe ${nameOfRelease(release)} never reads ${name}, which ${when}.`;
}

function whyUnread(change: Change, app: App, name: string): string | undefined {
  const { bench } = app;
  const instead = UNREAD_HOOKS.get(name);
  if (instead) return `Frappe has no hook named ${name}. Use ${instead}.`;
  if (findEvent(name)) return `${name} is a document event, and no name in hooks.py. Use add_controller_hook.`;
  const read = new Set<string>();
  for (const each of bench.apps.toReversed())
    for (const path of each.filesOutside("public", "patches", "tests").filter((file) => isCode(each, file))) {
      const { asked, mentioned } = unlessRefused(() => hookNamesAt(bench.files, path)) ?? { asked: [], mentioned: [] };
      for (const other of asked) read.add(other);
      if (!asked.includes(name) && !mentioned.includes(name)) continue;
      const source = bench.files.open(path);
      change.note(`${name} is read at ${bench.at(source.placeAt(source.text.search(new RegExp(`["'.]${name}\\b`))))}.`);
      return undefined;
    }
  const near = didYouMean(name, new Set([...APP_HOOKS.keys(), ...DATA_HOOKS.keys(), ...read]));
  if (bench.isComplete || near) return `Neither Frappe nor any app here reads a hook named ${name}.${near}`;
  change.warn(`No app here reads ${name}. It was taken on trust, as ${bench.missingApps.join(", ")} cannot be seen.`);
  return undefined;
}

function isCode({ hooksFile, packageDir }: App, path: string): boolean {
  return /\.(py|html)$/.test(path) && path !== hooksFile && !isTestFile(slashed(packageDir, path));
}

/** The hooks that a file asks for by name and, where it asks through a variable, the names that the variable may hold. */
const hookNamesAt = digestOf(({ text }) => ({
  asked: [
    ...(text.match(
      /(?<=(?:get_hooks|_hook_method)\(\s{0,40}(?:hook=)?["']|\bhooks(?:\(\))?\.get\(["']|get_hooks\(\)\.)\w+/g,
    ) ?? []),
  ],
  mentioned: /\.get_hooks\(\s*[a-z_]+[,)]/.test(text)
    ? [...(text.match(/(?<=["'])[a-z]+(?:_[a-z]+)+(?=["'])/g) ?? [])]
    : [],
}));

/** The shape of an app's own hook, from what the apps on the bench give it. */
function shapeOnBench(bench: Bench, name: string): Pick<Hook, "levels" | "isList" | "names" | "holds"> {
  const levels: string[] = [];
  let value = bench.apps.map((app) => hookOf(app, name)).find((each) => each && isFilled(each));
  for (; value?.kind === "dict"; value = value.entries[0]?.value)
    levels.push(`a key such as ${value.entries[0]?.key.node.text ?? ""}`);
  if (!value) return { levels: undefined };
  const texts = itemsOf(value).map((item) => textOf(item) ?? "");
  const are = (test: (text: string) => unknown): boolean => texts.length > 0 && texts.every(test);
  return {
    levels,
    isList: value.kind === "list",
    names: are((text) => resolvePath(bench, text).kind === "function") ? "function" : undefined,
    holds: texts.filter((text) => findDocType(bench, text)).length * 2 > texts.length ? "doctype" : undefined,
  };
}

function isFilled(value: PyValue): boolean {
  return value.kind === "dict" ? value.entries.length > 0 : value.kind !== "unknown" && itemsOf(value).length > 0;
}
