import { outcomeOf, Refusal, unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import type { Code } from "../../syntax/javascript/code.js";
import { parseJavaScript } from "../../syntax/javascript/parse.js";
import { render } from "../../syntax/javascript/render.js";
import { block, givenCode, indented } from "../../syntax/python/code.js";
import { addToModule } from "../../syntax/python/definitions.js";
import { addImport, importsIn } from "../../syntax/python/imports.js";
import { findBinding, outlineOf } from "../../syntax/python/outline.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { assertValidPython } from "../../syntax/python/validate.js";
import { ensurePackages } from "../shared/packages.js";
import { importWhatIsUsed } from "../shared/python-imports.js";
import { fileBeside, type Draft } from "./draft.js";

/** The function that Frappe calls in a record's module. */
export interface EntryPoint {
  readonly name: string;
  readonly parameters: string;
  /** Its body where the caller gives none. */
  readonly body: string;
}

/** Writes `server_code` to the record's Python file. Each definition replaces its namesake, and the rest stays. */
export function writeModule(draft: Draft, entry?: EntryPoint): void {
  const { change, app, request } = draft;
  const path = fileBeside(draft, ".py");
  const isThere = path !== undefined && change.view.isFile(path);
  const given = request.server_code ?? (isThere ? undefined : entry?.body);
  if (!path || given === undefined) return;
  const code = moduleCode(given, entry);
  ensurePackages(change, app, path);
  change.requires("restart").edit(path, (source) => {
    const text = indented(code, "", source.indent);
    const edited = source.text.trim()
      ? parsePython(source.withText(text)).children.reduce((each, node) => put(each, node, app.name), source)
      : source.withText(`${text}\n`);
    if (entry && !findBinding(outlineOf(edited), entry.name))
      throw new Refusal(
        `server_code: Frappe calls ${entry.name}(${entry.parameters}). Define it, or pass only its body.`,
      );
    return importWhatIsUsed(change, app, edited, { code, imports: request.imports });
  });
}

/** Top-level statements, indented by tabs. Code that is no module is the body of the entry point. */
function moduleCode(given: string, entry: EntryPoint | undefined): string {
  const source = new Source("server_code", given.replace(/\r\n?/g, "\n").trimEnd());
  const bindings = unlessRefused(() => {
    assertValidPython(source);
    return outlineOf(source);
  });
  const isDefinition = ({ type }: PyNode): boolean => /definition$|^import/.test(type);
  const isModule =
    !entry ||
    source.text.split("\n").some((line) => line.startsWith(`def ${entry.name}(`)) ||
    (bindings?.some(({ kind }) => kind === "function") && parsePython(source).children.every(isDefinition));
  if (!isModule) return block(`def ${entry.name}(${entry.parameters})`, givenCode(given, "server_code"));
  const inTabs = (): string => givenCode(`${source.text}\npass`, "server_code").slice(0, -"pass".length).trimEnd();
  // What no function may hold, such as a star import, leaves a valid module as it was written.
  return bindings ? (unlessRefused(inTabs) ?? source.text) : inTabs();
}

function put(source: Source, statement: PyNode, ownPackage: string): Source {
  if (statement.type === "future_import_statement") return source;
  const imports = statement.type.startsWith("import") ? importsIn(statement) : [];
  if (imports.length > 0) return imports.reduce((each, wanted) => addImport(each, wanted, ownPackage), source);
  assertValidPython(source);
  const statements = parsePython(source).children;
  const name = nameBoundBy(statement);
  const old = statements.findLast((each) => (name ? nameBoundBy(each) === name : each.text === statement.text));
  if (!old) return addToModule(source, statement.text);
  // A function keeps its decorators, unless the caller gives some.
  const { start, end } = (statement.type === "function_definition" && old.field("definition")) || old;
  return source.splice({ start, end, text: statement.text });
}

function nameBoundBy(statement: PyNode): string | undefined {
  const [first] = statement.type === "expression_statement" ? statement.children : [];
  if (first) return first.type === "assignment" ? first.field("left")?.text : undefined;
  return statement.type.endsWith("definition")
    ? (statement.field("definition") ?? statement).field("name")?.text
    : undefined;
}

/** The caller's `client_code` as a file. Refuses what does not parse. */
export function givenScript(code: string | undefined): Source | undefined {
  if (code === undefined) return undefined;
  const source = new Source("client_code.js", code.replace(/\r\n?/g, "\n"));
  const outcome = outcomeOf(() => parseJavaScript(source));
  if (outcome instanceof Refusal)
    throw new Refusal(`"client_code", line ${outcome.place?.line ?? 1}: ${outcome.message}`);
  return source;
}

/** Replaces the text of a file beside the record. */
export function writeBeside(draft: Draft, extension: string, content: string | Code): void {
  const path = fileBeside(draft, extension);
  if (!path) return;
  draft.change.edit(path, (source) => {
    const text =
      typeof content === "string"
        ? content.replace(/\r\n?/g, "\n")
        : render(source.withText(""), content, "statements", "");
    // A script keeps the comment that heads it, which is mostly its licence.
    const header = extension === ".js" && !/^\s*\/[/*]/.test(text) ? /^(\/\/.*\n)+\n/.exec(source.text)?.[0] : "";
    const whole = (header ?? "") + text.trimEnd();
    return whole === source.text.trimEnd() ? source : source.withText(`${whole}\n`);
  });
}

export function hasFileBeside(draft: Draft, extension: string): boolean {
  const path = fileBeside(draft, extension);
  return path !== undefined && draft.change.view.isFile(path);
}
