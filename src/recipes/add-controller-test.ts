import { dirname, join } from "node:path";
import type { Bench } from "../bench/bench.js";
import { targetOf, type Target, type TargetRequest } from "../bench/target.js";
import type { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import type { Source } from "../files/source.js";
import { controllerClassName, scrub } from "../framework/layout.js";
import { testCaseOf } from "../framework/testing.js";
import { block, givenCode } from "../syntax/python/code.js";
import { isDefinedAs } from "../syntax/python/compare.js";
import { addToModule } from "../syntax/python/definitions.js";
import { assertIdentifier } from "../syntax/python/identifiers.js";
import { addImport, runtimeBinding } from "../syntax/python/imports.js";
import { findBinding, outlineOf, type PyClass } from "../syntax/python/outline.js";
import { needsValueOf } from "../syntax/python/rename.js";
import { sampleTest } from "./controller-tests/sample-test.js";
import { addMethod, editPython } from "./shared/controller-file.js";
import { isDefined } from "./shared/free-names.js";
import { numberedName } from "./shared/numbered-name.js";
import { moduleFor } from "./shared/packages.js";
import { importWhatIsUsed } from "./shared/python-imports.js";

interface TestRequest extends TargetRequest {
  readonly name?: string;
  readonly code?: string;
  readonly imports?: readonly string[];
}

export function addControllerTest(bench: Bench, request: TestRequest): Change {
  const target = targetOf(bench, request);
  if (target.name === "*") throw new Refusal('A test belongs to one DocType, and not to "*". Name the DocType.');
  const change = target.change(`test of ${target.name}`);
  const body = bodyOf(change, target, request);
  const path = testFileOf(target);

  editPython(change, target, path, (source) => {
    const started = testClassIn(source, target) ? source : addTestClass(source, target);
    const owner = testClassIn(started, target);
    if (!owner) throw source.refusal(0, "It has no test class, and one cannot be added.");
    const name =
      request.name === undefined ? freeName(owner, defaultName(target, request), body) : testName(request.name);
    const code = block(`def ${name}(self)`, body);
    change.note(
      `Run it: bench --site <site> run-tests --module ${target.app.moduleNameOf(path)} --test ${name}`,
      "Once before that, on a site that you can throw away: bench --site <site> set-config allow_tests true",
    );
    if (isDefined(started, [owner.name, name], code)) return source;
    return importWhatIsUsed(change, target.app, addMethod(started, owner.name, code), {
      code,
      imports: request.imports,
    });
  });
  // No running process imports a test.
  change.followUps.delete("restart");
  return change;
}

function bodyOf(change: Change, target: Target, request: TestRequest): string {
  const code = request.code === undefined ? undefined : givenCode(request.code);
  if (code !== undefined && !needsValueOf(code, "doc")) return code;
  const { setup, assertions } = sampleTest(change, target);
  return `${setup}\n\n${code ?? assertions}`;
}

function testFileOf({ app, name, doctype, isOwn }: Target): string {
  if (doctype && isOwn) return doctype.file("test");
  return join(dirname(moduleFor(app, "tests", name)), `test_${scrub(name)}.py`);
}

/** The DocType's own test class if there is one, and never one that has no database or is skipped. */
function testClassIn(source: Source, { name }: Target): PyClass | undefined {
  const classes = outlineOf(source).filter((binding) => binding.kind === "class");
  const isSkipped = ({ node }: PyClass): boolean =>
    node.parent?.children.some(({ type, text }) => type === "decorator" && /\bskip\(/.test(text)) === true;
  const usable = classes.filter(
    (each) => !isSkipped(each) && each.bases.some(({ text }) => /Test/.test(text) && !text.endsWith("UnitTestCase")),
  );
  return usable.findLast((each) => each.name.endsWith(`Test${controllerClassName(name)}`)) ?? usable.at(-1);
}

function addTestClass(source: Source, { app, name }: Target): Source {
  const { module, member, prefix } = testCaseOf(app.bench.version);
  const usual = prefix + controllerClassName(name);
  const className = findBinding(outlineOf(source), usual) ? `${usual}Document` : usual;
  const imported = runtimeBinding(source, member) ? source : addImport(source, { module, member }, app.name);
  return addToModule(imported, `class ${className}(${member}):\n\tpass`);
}

function defaultName({ name, doctype }: Target, { code }: TestRequest): string {
  if (code !== undefined) return `test_${scrub(name)}`;
  if (doctype?.isVirtual) return "test_build";
  return doctype?.isSingle ? "test_save" : "test_insert";
}

/** The first of `test_x`, `test_x_2`, … that is free, or that is this very test. */
function freeName(owner: PyClass, base: string, body: string): string {
  return numberedName(base, (name) => {
    const existing = findBinding(owner.members, name);
    return !existing || isDefinedAs(existing.node, block(`def ${name}(self)`, body));
  });
}

/** The runner finds only methods whose names start with `test`. */
function testName(given: string): string {
  const words = given.trim().replace(/[ -]+/g, "_");
  const name = words.startsWith("test") ? words : `test_${words}`;
  assertIdentifier(name, "name");
  return name;
}
