import { controllerOf } from "../../bench/python/classes.js";
import { implementationsOf } from "../../bench/python/method-chain.js";
import { resolvePath } from "../../bench/python/names.js";
import type { Change } from "../../files/change.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { parametersOf } from "../../syntax/python/call-fit.js";
import { indented, isDocstring, statementsIn } from "../../syntax/python/code.js";
import { hasStatements } from "../../syntax/python/compare.js";
import { bindingAt } from "../../syntax/python/definitions.js";
import { addImport } from "../../syntax/python/imports.js";
import { argumentOf, type PyFunction } from "../../syntax/python/outline.js";
import { evaluate, plainOf } from "../../syntax/python/values.js";
import { beginsLine } from "../../syntax/text.js";
import { editPython } from "../shared/controller-file.js";
import { existingCode, whitelistOf } from "../shared/existing-code.js";
import { namedModule } from "../shared/packages.js";
import { importWhatIsUsed } from "../shared/python-imports.js";
import { whitelistDecorator, type Subject } from "../shared/whitelisted.js";
import { controllerChecks, doctypeCheck, rightToCheck, roleCheck } from "./access.js";
import { controllerCalls, functionCalls } from "./calls.js";
import type { MethodRequest } from "./request.js";

/** Whitelists a function or a controller's method that is there already, with the checks that the caller asks for. */
export function whitelistExisting(change: Change, subject: Subject, request: MethodRequest): void {
  const { app } = subject;
  if (request.parameters ?? request.via) throw new Refusal('"parameters" and "via" go with "code".');
  const definition = findFunction(change, subject, request);
  const { name, node } = definition;
  if (!app.holds(node.path))
    throw new Refusal(`${name} is another app's. Pass "code" for a function of ${app.name} that calls it.`, node);
  const isMethod = node.closest("class_definition") !== undefined;
  if (isMethod && request.allow_guest) throw new Refusal("Frappe lets no guest call a controller's method.", node);

  const target = "name" in subject ? subject : undefined;
  const right = request.permission && rightToCheck(request);
  const checks = isMethod
    ? controllerChecks(request)
    : [...roleCheck(request), ...(target ? doctypeCheck(target, right) : [])];
  const missing = checks.filter((check) => !hasStatements(node, check));
  editPython(change, subject, node.path, (source) => {
    const edited = withDecorator(withChecks(source, definition, missing), definition, request);
    const imported = edited === source ? source : addImport(edited, { module: "frappe" }, app.name);
    return importWhatIsUsed(change, app, imported, { code: "pass", imports: request.imports });
  });

  if (missing.length > 0)
    change.note("The check holds for Python that calls this function too, as its session's user.");
  const isChecked = /\b(only_for|has_permission|check_permission)\(/.test(node.text);
  if (!isMethod && checks.length === 0 && !isChecked && !request.permission && !request.allow_guest)
    change.warn(
      `${name} checks no permission, so anyone who is logged in can call it. Pass "roles", or "doctype" and "permission".`,
    );
  const parameters = parametersOf(node).flatMap((each) => (each.kind.startsWith("*") ? [] : each.name));
  const { methods } = request;
  change.note(
    ...(isMethod && target
      ? controllerCalls(
          { method: name, methods, parameters: parameters.slice(1) },
          target.name,
          target.doctype?.isSingle === true,
        )
      : functionCalls({ method: `${app.moduleNameOf(node.path)}.${name}`, methods, parameters }, new Map())),
  );
}

export function findFunction(change: Change, subject: Subject, { name, module, level }: MethodRequest): PyFunction {
  const { app } = subject;
  const { bench } = app;
  const path = module === undefined ? name : `${app.moduleNameOf(namedModule(app, module))}.${name}`;
  if (path.includes(".")) {
    const { resolved } = existingCode(change, app, path, "name");
    if (resolved.kind === "function") return resolved;
    throw new Refusal(`name: ${path} is not a function that can be read here.`);
  }
  const order = "name" in subject && level !== "module" ? controllerOf(bench, subject.name).order : [];
  const method = implementationsOf(bench, order, name)[0]?.member;
  if (method?.kind === "function") return method;

  const [only, ...others] = app.allFiles
    .filter((file) => file.endsWith(".py"))
    .filter((file) => {
      const source = unlessRefused(() => app.files.open(file));
      return (
        source?.text.includes(`def ${name}(`) && unlessRefused(() => bindingAt(source, [name]))?.kind === "function"
      );
    })
    .map((file) => `${app.moduleNameOf(file)}.${name}`);
  const found = only && others.length === 0 ? resolvePath(bench, only) : undefined;
  if (found?.kind === "function") return found;
  throw new Refusal(
    only
      ? `name: ${app.name} has several functions of this name. Give one's path: ${[only, ...others].slice(0, 5).join(", ")}.`
      : `name: ${app.name} has no function ${name}. Pass "code" to write it, or "doctype" for a controller's method.`,
  );
}

function withChecks(source: Source, { node }: PyFunction, checks: readonly string[]): Source {
  if (checks.length === 0) return source;
  const first = statementsIn(node).find((each) => !isDocstring(each));
  if (!first || !beginsLine(source, first.start))
    throw source.refusal(node.start, "Give the function's body a line of its own first.");
  const text = indented(checks.join("\n"), source.indentAt(first.start));
  return source.splice({ start: source.lineStart(first.start), text: `${text}\n` });
}

/** Frappe whitelists the object that the decorator gets, so it stands above any other. */
function withDecorator(source: Source, definition: PyFunction, request: MethodRequest): Source {
  const { node, decorators } = definition;
  const existing = whitelistOf(definition);
  const decorator = whitelistDecorator(request);
  if (!existing) {
    const { start } = decorators[0] ?? node;
    return source.splice({ start: source.lineStart(start), text: `${source.indentAt(start)}${decorator}\n` });
  }
  const option = (position: number, keyword: string): unknown => {
    const given = argumentOf(existing, position, keyword);
    return given && plainOf(evaluate(given));
  };
  const { allow_guest, methods } = request;
  const differs =
    (allow_guest !== undefined && allow_guest !== Boolean(option(0, "allow_guest"))) ||
    (methods?.length && methods.toSorted().join() !== [option(2, "methods")].flat().sort().join());
  if (differs && request.replace) {
    const old = option(2, "methods");
    const kept = Array.isArray(old) ? old.map(String) : typeof old === "string" ? [old] : undefined;
    if (
      existing
        .field("arguments")
        ?.children.some((each) => !/^(allow_guest|methods)$/.test(each.field("name")?.text ?? "")) ||
      (old && !kept)
    )
      throw source.refusal(existing.start, "It has options that would be lost. Change them by hand.", decorator);
    const merged = { allow_guest: allow_guest ?? Boolean(option(0, "allow_guest")), methods: methods ?? kept };
    return source.splice({ start: existing.start, end: existing.end, text: whitelistDecorator(merged).slice(1) });
  }
  if (differs)
    throw source.refusal(
      existing.start,
      'It is whitelisted already, with other options. Pass "replace" to change them.',
      decorator,
    );
  return source;
}
