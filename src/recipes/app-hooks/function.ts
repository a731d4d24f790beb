import { hookValues } from "../../bench/apps/hooks.js";
import { moduleFile } from "../../bench/python/names.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { asFunction, block, givenCode, ownNodes } from "../../syntax/python/code.js";
import { addToModule, bindingAt } from "../../syntax/python/definitions.js";
import { exitOf } from "../../syntax/python/exits.js";
import { assertIdentifier } from "../../syntax/python/identifiers.js";
import { importOfPath } from "../../syntax/python/imports.js";
import { editPython } from "../shared/controller-file.js";
import { assertTakes } from "../shared/existing-code.js";
import { assertFreeFunctionName, isDefined } from "../shared/free-names.js";
import { namedModule } from "../shared/packages.js";
import { patternOf, registeredUnder } from "../shared/placement.js";
import { importWhatIsUsed } from "../shared/python-imports.js";
import { fileFor } from "./place.js";
import type { AppHookRequest, Hook } from "./request.js";
import { decoratorsOn, originalOf, parametersOn } from "./signature.js";

/** Writes the function for an entry, and gives its dotted path. */
export function writeFunction(
  change: Change,
  hook: Hook,
  keys: readonly string[],
  request: AppHookRequest & { code: string },
): string {
  const { app, call } = hook;
  if (hook.names === "class")
    throw new Refusal(
      `${hook.name} takes a class. ${hook.byDocType ? 'add_controller_hook writes one, with "via"' : 'Write it, then pass its path as "value"'}.`,
    );
  if (hook.holds || hook.name === "fixtures") throw new Refusal(`${hook.name} takes no function. Pass "value".`);
  const { path, name } = placeOf(hook, keys, request);
  const header = `def ${name}(${parametersOn(hook, keys, request).join(", ")})`;
  const body = completed(change, hook, keys, givenCode(request.code));
  const definition = [...decoratorsOn(hook, keys), block(header, body)].join("\n");
  editPython(change, hook, path, (source) => {
    if (isDefined(source, [name], definition, 'Pass another "name", or its path as "value" to register it as it is.'))
      return source;
    const edited = importWhatIsUsed(change, app, addToModule(source, definition), {
      code: definition,
      imports: request.imports,
    });
    const written = bindingAt(edited, [name]);
    if (call && written?.kind === "function") assertTakes(written, call);
    return edited;
  });
  return `${app.moduleNameOf(path)}.${name}`;
}

function placeOf(hook: Hook, keys: readonly string[], request: AppHookRequest): { path: string; name: string } {
  const { app } = hook;
  if (request.name === undefined && /^(scheduler_events|jinja)$/.test(hook.name))
    throw new Refusal('Pass "name" for the function.');
  const plain =
    request.name ??
    originalOf(hook, keys)?.name ??
    (hook.name === "override_doctype_dashboards" ? "get_dashboard_data" : hook.name);
  assertIdentifier(plain, "name");
  assertFreeFunctionName(plain, "name");
  const [doctype = ""] = keys;
  const qualified =
    request.name === undefined && hook.byDocType && doctype !== "*" ? `${plain}_for_${scrub(doctype)}` : plain;
  const earlier = registeredUnder(app, hook.name).find(
    (each) => each.keys.join() === keys.join() && [plain, qualified].includes(each.member),
  );
  const path =
    (request.module === undefined
      ? earlier && moduleFile(app.bench, earlier.module)
      : namedModule(app, request.module)) ?? fileFor(hook, keys, qualified);
  const isAboutIt = patternOf(importOfPath(app.moduleNameOf(path)).member, doctype) !== undefined;
  return { path, name: earlier?.member ?? (isAboutIt ? plain : qualified) };
}

cite("permissions.py", "if not controller_permission:", { since: 16 });
cite("permissions.py", "if controller_permission is not None", { until: 15 });
/** The code with the result that Frappe needs, where that is plain. Warns where it is not. */
function completed(change: Change, { app, name }: Hook, keys: readonly string[], code: string): string {
  const { bench } = app;
  const definition = asFunction(code);
  const results = ownNodes(definition, "return_statement").map(({ children }) => children[0]?.text ?? "None");
  const isOpen = exitOf(definition) === undefined;
  if (name === "override_doctype_dashboards" && isOpen) return `${code}\nreturn data`;
  if (name === "has_permission") {
    const onlyDenies = results.every((each) => each === "False" || each === "None");
    if (bench.version >= 16) return onlyDenies && isOpen ? `${code}\nreturn True` : code;
    const other = hookValues(bench, name, ...keys).find(
      (each) => bench.apps.indexOf(each.app) < bench.apps.indexOf(app),
    );
    if (other && !onlyDenies)
      change.warn(
        `${bench.at(other.node)}: where the new function returns a true value, Frappe does not ask ${other.value}. Return False or None.`,
      );
  }
  if (
    results.length === 0 &&
    /^(permission_query_conditions|has_website_permission|standard_queries|jinja)$/.test(name)
  )
    change.warn(`The code returns nothing, and ${name} works by what it returns.`);
  return code;
}
