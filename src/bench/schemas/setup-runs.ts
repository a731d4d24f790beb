import { basename } from "node:path";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { MIGRATE_HOOKS } from "../../framework/migration.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { calleeOf } from "../../syntax/python/expressions.js";
import { hookOf, stringsOf } from "../apps/hooks.js";
import type { App } from "../bench.js";
import { resolveExpression, resolvePath, type Resolved } from "../python/names.js";
import { namesOfDataFile, pathsNamedIn } from "./data-files.js";
import { mayMakeRecords } from "./made-records.js";
import type { Origin } from "./rows.js";

cite("installer.py", "app_hooks.after_sync");
cite("migrate.py", '"after_migrate"');
const HOOKS = { install: ["after_install", "after_sync"], migrate: MIGRATE_HOOKS } as const;

type Occasion = keyof typeof HOOKS;

const MOST_DEFINITIONS = 400;

/** Whether the app's hooks, under no condition, lead to the code or the data file that defines a record. */
export function runsOn(occasion: Occasion, origin: Origin): boolean {
  if (origin.kind !== "code") return loadersOf(occasion, origin).length > 0;
  return reachedOn(origin.app)[occasion].some(
    ({ path, line, source, end }) => path === origin.path && line <= origin.line && origin.line <= source.lineAt(end),
  );
}

cite("custom/doctype/custom_field/custom_field.py", "update=True");
/** Whether all the code that makes Custom Fields on migrate also updates those that a site has. */
export function updatesFieldsOnMigrate(app: App): boolean {
  const calls = reachedOn(app).migrate.flatMap((node) => node.findAll("call"));
  const named = (name: string): PyNode[] => calls.filter((call) => calleeOf(call).endsWith(name));
  const tables = named("create_custom_fields").filter((call) => argumentOf(call, 0, "custom_fields"));
  const updates = (call: PyNode): boolean => (argumentOf(call, 2, "update")?.text ?? "True") === "True";
  return tables.length > 0 && tables.every(updates) && named("create_custom_field").length === 0;
}

/** Whether a new file beside this data file would be loaded too. */
export function isInListedFolder(origin: Origin): boolean {
  return [...loadersOf("install", origin), ...loadersOf("migrate", origin)].some(
    ({ text, listsFiles }) => listsFiles && !text.includes(basename(origin.path)),
  );
}

type Loader = ReturnType<typeof pathsNamedIn> & { readonly text: string };

/** Each file that runs, makes records, and names the data file or its folder. */
function loadersOf(occasion: Occasion, { app, path }: Origin): Loader[] {
  const names = namesOfDataFile(path);
  return filesOn(app)[occasion].filter(({ segments }) => names.some((name) => segments.includes(name)));
}

const filesOn = once((app: App) => {
  const filesOf = (nodes: readonly PyNode[]): Loader[] =>
    [...new Set(nodes.map(({ source }) => source.text))]
      .filter(mayMakeRecords)
      .map((text) => ({ text, ...pathsNamedIn(text) }));
  const { install, migrate } = reachedOn(app);
  return { install: filesOf(install), migrate: filesOf(migrate) };
});

const reachedOn = once((app: App) => ({
  install: reachedFrom(app, HOOKS.install),
  migrate: reachedFrom(app, HOOKS.migrate),
}));

/** The app's functions and module variables that these hooks use. */
function reachedFrom(app: App, hooks: readonly string[]): PyNode[] {
  const reached = new Set<PyNode>();
  const add = (found: Resolved | undefined): void => {
    const node = found?.kind === "function" || found?.kind === "variable" ? found.node : undefined;
    if (node && app.holds(node.path) && !node.closest("function_definition") && reached.size < MOST_DEFINITIONS)
      reached.add(node);
  };
  for (const { value } of hooks.flatMap((hook) => stringsOf(app, hookOf(app, hook))))
    add(resolvePath(app.bench, value));
  for (const node of reached)
    for (const name of namesIn(node)) add(unlessRefused(() => resolveExpression(app.bench, name)));
  return [...reached];
}

function namesIn(definition: PyNode): PyNode[] {
  const isConditional = ({ type }: PyNode): boolean => type === "if_statement" || type === "conditional_expression";
  return ["identifier", "attribute"]
    .flatMap((type) => definition.findAll(type, isConditional))
    .filter(({ role }) => role !== "attribute" && role !== "name");
}
