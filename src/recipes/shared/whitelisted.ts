import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import type { Source } from "../../files/source.js";
import { takesKeyword } from "../../syntax/python/call-fit.js";
import { block, givenCode, indented, splitDocstring } from "../../syntax/python/code.js";
import { isDefinedAs } from "../../syntax/python/compare.js";
import { addToModule, bindingAt, type DefinitionPath } from "../../syntax/python/definitions.js";
import { assertIdentifier } from "../../syntax/python/identifiers.js";
import { callingIt, needsValueOf } from "../../syntax/python/rename.js";
import { positionalNames } from "../../syntax/python/scope.js";
import { inPlaceOf, wholeOf } from "../../syntax/python/statement-removal.js";
import { quote } from "../../syntax/python/strings.js";
import { editPython, ownedDocType } from "./controller-file.js";
import { apiModule, endpointFilesWith, endpointModule } from "./doctype-module.js";
import { whitelistOf } from "./existing-code.js";
import { assertFreeFunctionName, isDefined } from "./free-names.js";
import { importWhatIsUsed } from "./python-imports.js";

/** Apart from `code`, Python here is flush left and indented with tabs. */
interface WhitelistedFunction {
  readonly name: string;
  /** As they are written: `name: str`. */
  readonly parameters: readonly string[];
  /** HTTP methods; without them, any. */
  readonly methods?: readonly string[];
  readonly allow_guest?: boolean;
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
  /** Whether it takes the place of a function of its name. */
  readonly replace?: boolean;
}

/** The DocType that a function is about, or only the app for one that is about none. */
export type Subject = Target | Pick<Target, "app">;

/** Adds a function to an own DocType's controller, else beside the app's like ones. Gives its dotted path. */
export function addWhitelistedFunction(change: Change, target: Subject, wanted: WhitelistedFunction): string {
  const { name, prologue, imports, wrap } = wanted;
  assertIdentifier(name, "name");
  assertFreeFunctionName(name, "name");
  const given = givenCode(wanted.code, wanted.argument);
  const code = needsValueOf(given, "self") ? callingIt(given, "doc", ["self"]) : given;
  const definition = whitelisted(wanted, prologue, wrap?.(code) ?? code);
  const path = wanted.path ?? usualFile(change, target, name, definition);
  editPython(change, target, path, (source) => {
    const replaced = wanted.replace ? withDefinitionReplaced(change, source, [name], definition) : undefined;
    if (!replaced && isDefined(source, [name], definition, wanted.adviceIfTaken)) return source;
    return importWhatIsUsed(change, target.app, replaced ?? addToModule(source, definition), {
      code: definition,
      imports,
    });
  });
  return `${target.app.moduleNameOf(path)}.${name}`;
}

const GUARDS = /\b(only_for|has_permission|check_permission|rate_limit|allow_guest|methods)(?=[(=])/g;

/** The file with another definition where it has a function at `path`. Warns of what callers would miss. */
export function withDefinitionReplaced(
  change: Change,
  source: Source,
  path: DefinitionPath,
  code: string,
): Source | undefined {
  const old = bindingAt(source, path);
  if (old?.kind !== "function") return undefined;
  if (isDefinedAs(old.node, code)) return source;
  const whole = wholeOf(old.node);
  const edited = inPlaceOf(whole, indented(code, source.indentAt(whole.start), source.indent));
  const now = bindingAt(edited, path)?.node ?? old.node;
  const lost = new Set([
    ...positionalNames(old.node)
      .filter((name) => !takesKeyword(now, name))
      .map((name) => `the parameter ${name}`),
    ...(whole.text.match(GUARDS) ?? []).filter((word) => !code.includes(word)),
    ...old.decorators.filter((each) => each !== whitelistOf(old)).map(({ text }) => `@${text}`),
  ]);
  if (lost.size > 0) change.warn(`The new ${old.name} lacks what the old one had: ${[...lost].join(", ")}.`);
  return edited;
}

function usualFile(change: Change, target: Subject, name: string, definition: string): string {
  const { app } = target;
  const controller = "name" in target ? ownedDocType(target)?.file("controller") : undefined;
  if (controller && change.view.isFile(controller)) return controller;
  const written = endpointFilesWith(app, name).find((path) => {
    const existing = bindingAt(app.files.open(path), [name]);
    return existing && isDefinedAs(existing.node, definition);
  });
  return written ?? ("name" in target ? endpointModule(target) : apiModule(app, name));
}

export function whitelistDecorator({
  methods,
  allow_guest,
}: Pick<WhitelistedFunction, "methods" | "allow_guest">): string {
  const options = [
    allow_guest && "allow_guest=True",
    methods?.length && `methods=[${methods.map((method) => quote(method)).join(", ")}]`,
  ];
  return `@frappe.whitelist(${options.filter(Boolean).join(", ")})`;
}

export function whitelisted(
  wanted: Pick<WhitelistedFunction, "name" | "parameters" | "methods" | "allow_guest">,
  prologue: string | undefined,
  code: string,
): string {
  const [docstring, rest] = splitDocstring(code);
  const header = `def ${wanted.name}(${wanted.parameters.join(", ")})`;
  return `${whitelistDecorator(wanted)}\n${block(header, docstring, prologue, rest)}`;
}
