import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { block, givenCode, splitDocstring } from "../../syntax/python/code.js";
import { addToModule } from "../../syntax/python/definitions.js";
import { assertIdentifier } from "../../syntax/python/identifiers.js";
import { callingIt, needsValueOf } from "../../syntax/python/rename.js";
import { quote } from "../../syntax/python/strings.js";
import { editPython, eventsModule, ownedDocType } from "./controller-file.js";
import { assertFreeFunctionName, isDefined } from "./free-names.js";
import { importWhatIsUsed } from "./python-imports.js";

/** Apart from `code`, Python here is flush left and indented with tabs. */
interface WhitelistedFunction {
  readonly name: string;
  /** As they are written: `name: str`. */
  readonly parameters: readonly string[];
  /** HTTP methods; without them, any. */
  readonly methods?: readonly string[];
  /** What runs first, such as loading `doc` and checking permission. */
  readonly prologue?: string;
  /** The caller's statements, as given. `self` in them becomes `doc`. */
  readonly code: string;
  /** The argument that held `code`, for a refusal. */
  readonly argument?: string;
  /** What to do if the name is taken by other code, where the caller did not give it as `name`. */
  readonly adviceIfTaken?: string;
  /** Puts the code in a larger body: `(code) => block("for name in names", load, code)`. */
  readonly wrap?: (code: string) => string;
  readonly imports?: readonly string[];
  /** The file, where it is not the usual one. */
  readonly path?: string;
}

/** Adds a function to an own DocType's controller, else to the app's module for that DocType. Gives its dotted path. */
export function addWhitelistedFunction(change: Change, target: Target, wanted: WhitelistedFunction): string {
  const { name, prologue, imports, wrap } = wanted;
  assertIdentifier(name, "name");
  assertFreeFunctionName(name, "name");
  const given = givenCode(wanted.code, wanted.argument);
  const code = needsValueOf(given, "self") ? callingIt(given, "doc", ["self"]) : given;
  const definition = whitelisted(wanted, prologue, wrap?.(code) ?? code);
  const controller = ownedDocType(target)?.file("controller");
  const path = wanted.path ?? (controller && change.view.isFile(controller) ? controller : eventsModule(target));
  editPython(change, target, path, (source) =>
    isDefined(source, [name], definition, wanted.adviceIfTaken)
      ? source
      : importWhatIsUsed(change, target.app, addToModule(source, definition), { code: definition, imports }),
  );
  return `${target.app.moduleNameOf(path)}.${name}`;
}

export function whitelisted(
  { name, parameters, methods }: Pick<WhitelistedFunction, "name" | "parameters" | "methods">,
  prologue: string | undefined,
  code: string,
): string {
  const [docstring, rest] = splitDocstring(code);
  const allowed = methods?.length ? `methods=[${methods.map((method) => quote(method)).join(", ")}]` : "";
  return `@frappe.whitelist(${allowed})\n${block(`def ${name}(${parameters.join(", ")})`, docstring, prologue, rest)}`;
}
