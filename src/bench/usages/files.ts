import { basename, dirname, extname } from "node:path";
import { slashed } from "../../files/paths.js";
import { outcomeOf, Refusal, unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { SCRIPT_KINDS } from "../../framework/layout.js";
import { isForeignScript } from "../apps/foreign-code.js";
import { docEventsOf } from "../apps/hooks.js";
import type { Bench } from "../bench.js";
import { groupBy } from "../group.js";
import { controllerOf, pathOfClass } from "../python/classes.js";
import { resolvePath } from "../python/names.js";
import { findDocType } from "../schemas/doctypes.js";
import { filesIncludedBy } from "../scripts/includes.js";
import { scriptsOf } from "../scripts/joined.js";
import { ANY, anyOf, type Owner } from "./owner.js";
import { classKey, familyOf, hasWord, patternNaming, type Search, type Subject } from "./search.js";

/**
 * How a file is tied to the DocType: it is its controller, base class, handler or script; it names the DocType;
 * it defines a function that one of those calls; or not at all.
 */
export type Tie = "own" | "names" | "helper" | "none";

export interface Candidate {
  readonly path: string;
  readonly tie: Tie;
}

/** Paths and their text. */
type Texts = ReadonlyMap<string, string>;

const CODE = /\.(py|js)$/;

export function isTest(route: string): boolean {
  return /(^|\/)(tests\/|test_[^/]*$)/.test(route);
}

/** Reads all code as text, once, to find the files that hold the field's name and how each is tied to its DocType. */
export function survey(subject: Subject): { search: Search; candidates: Candidate[]; unreadable: Refusal[] } {
  const { bench, field } = subject;
  const family = familyOf(subject);
  const classes = classesOf(bench, family);
  const naming = patternNaming(family);
  const matters = (text: string): boolean => text.includes(field) || naming.test(text) || /\bextends /.test(text);
  const { texts, unreadable } = textsOf(bench, matters);
  const scripts = ownersBy(family, (name) => formScriptsOf(bench, name, texts));
  const own = new Set([...classes.paths, ...scripts.keys(), ...family.flatMap((name) => hookedFilesOf(bench, name))]);
  const folders = family.map((name) => findDocType(bench, name)?.dir);
  const names = new Set(
    [...texts].flatMap(([path, text]) => (naming.test(text) || folders.includes(dirname(path)) ? [path] : [])),
  );

  const mentioning = new Map(
    [...texts].filter(([path, text]) => (scripts.has(path) ? text.includes(field) : hasWord(text, field))),
  );
  const textOf = (path: string): [string, string] => [path, texts.get(path) ?? readText(bench, path)];
  const nearHelpers = calledFrom(new Map([...own].map(textOf)), mentioning);
  const calling = [...own, ...nearHelpers, ...[...names].filter((path) => !isTest(bench.at({ path })))];
  const callers = new Map(calling.map(textOf));
  const helpers = calledFrom(callers, mentioning);

  const tieOf = (path: string): Tie => {
    if (own.has(path)) return "own";
    if (names.has(path)) return "names";
    return helpers.has(path) ? "helper" : "none";
  };
  return {
    search: { ...subject, classes: classes.owners, scripts, callers: callsIn(callers) },
    candidates: [...mentioning.keys()].map((path) => ({ path, tie: tieOf(path) })),
    unreadable,
  };
}

function textsOf(bench: Bench, matters: (text: string) => boolean): { texts: Texts; unreadable: Refusal[] } {
  const textIn = digestOf(({ text }) => (matters(text) ? text : undefined));
  const paths = bench.apps.flatMap((app) =>
    app.allFiles.filter((path) => CODE.test(path) && !isForeignScript(slashed(app.packageDir, path))),
  );
  const texts = new Map<string, string>();
  const unreadable: Refusal[] = [];
  for (const path of paths) {
    const outcome = outcomeOf(() => textIn(bench.files, path));
    if (outcome instanceof Refusal) unreadable.push(outcome);
    else if (outcome !== undefined) texts.set(path, outcome);
  }
  return { texts, unreadable };
}

function readText(bench: Bench, path: string): string {
  return unlessRefused(() => bench.files.read(path))?.text ?? "";
}

function ownersBy(doctypes: readonly string[], keysOf: (doctype: string) => string[]): Map<string, Owner> {
  const owners = new Map<string, Owner>();
  for (const doctype of doctypes)
    for (const key of keysOf(doctype)) owners.set(key, anyOf([owners.get(key) ?? [], [doctype]]));
  return owners;
}

function classesOf(bench: Bench, doctypes: readonly string[]): { owners: Map<string, Owner>; paths: string[] } {
  const paths: string[] = [];
  const owners = ownersBy(doctypes, (doctype) => {
    const { own, overrides, mixins, order } = controllerOf(bench, doctype);
    const written = [own, ...[...overrides, ...mixins].map(({ resolved }) => resolved)];
    const classes = [...order, ...written].flatMap((each) =>
      typeof each === "object" && each.kind === "class" && !pathOfClass(bench, each).startsWith("frappe.model.")
        ? [each]
        : [],
    );
    paths.push(...classes.map(({ node }) => node.path));
    return classes.map(({ node, name }) => classKey(node.path, name));
  });
  return { owners, paths };
}

/** The files of a DocType's `doc_events` handlers, and its list, tree and calendar scripts. */
function hookedFilesOf(bench: Bench, doctype: string): string[] {
  const forAll = docEventsOf(bench, ANY).filter(({ app }) => !app.isPublishedByFrappe);
  const handlers = [...docEventsOf(bench, doctype), ...forAll].map(({ value }) => resolvePath(bench, value));
  return [
    ...handlers.flatMap((handler) => (handler.kind === "function" ? [handler.node.path] : [])),
    ...SCRIPT_KINDS.flatMap((kind) => scriptsOf(bench, doctype, kind).map(({ path }) => path)),
  ];
}

/** A DocType's form scripts, the files that they include, and those that define their controllers' base classes. */
function formScriptsOf(bench: Bench, doctype: string, texts: Texts): string[] {
  const found = new Set(scriptsOf(bench, doctype, "form").map(({ path }) => path));
  const scripts = [...texts].filter(([path]) => extname(path) === ".js");
  for (const path of found) {
    for (const included of filesIncludedBy(bench, path)) found.add(included);
    const text = texts.get(path) ?? readText(bench, path);
    for (const [, base = ""] of text.matchAll(/(?:\bextends\s+\(?\s*|cscript,\s*new\s+)((?!frappe\.)\w+\.[\w.]+)/g)) {
      if (text.includes(`${base} = class`)) continue;
      for (const [other, code] of scripts) if (code.includes(`${base} = class`)) found.add(other);
    }
  }
  return [...found];
}

/** For each name, the files that call it. */
function callsIn(texts: Texts): Map<string, string[]> {
  const calls = [...texts].flatMap(([path, text]) => {
    const call = extname(path) === ".py" ? /\b\w+(?=\()/g : /(?<![\w.])\w+\.[\w.]+(?=\()/g;
    return [...new Set(text.match(call))].map((name) => ({ name, path }));
  });
  return new Map([...groupBy(calls, ({ name }) => name)].map(([name, each]) => [name, each.map(({ path }) => path)]));
}

/** The files among `texts` that seem to define something which `callers` call. */
function calledFrom(callers: Texts, texts: Texts): Set<string> {
  const calls = callsIn(callers);
  const imports = new Map(
    [...callers].map(([path, text]) => [path, text.match(/^[ \t]*(from|import) .*/gm)?.join("\n")]),
  );
  const passedForm = [...callers.values()].flatMap((text) => [
    ...text.matchAll(/(?<![\w.])((?!frappe\.|frm\.|this\.|me\.)\w+(?:\.\w+)*)\.(\w+)\(\s*(?:this\.|me\.|cur_)?frm\b/g),
  ]);
  const isCalled = ([path, text]: [string, string]): boolean => {
    if (extname(path) === ".js")
      return passedForm.some(([, space = "", name = ""]) => text.includes(name) && defines(text, space, name));
    const module = basename(basename(path) === "__init__.py" ? dirname(path) : path, ".py");
    const defined = [...text.matchAll(/^(?:def|class) (\w+)/gm)].flatMap(([, name = ""]) => calls.get(name) ?? []);
    return [...new Set(defined)].some((caller) => caller !== path && hasWord(imports.get(caller) ?? "", module));
  };
  return new Set([...texts].filter(isCalled).map(([path]) => path));
}

function defines(script: string, space: string, name: string): boolean {
  const fillsSpace = script.includes(`${space} = {`) || script.includes(`(${space}, {`);
  return script.includes(`${space}.${name} =`) || (fillsSpace && new RegExp(`^\\s*${name}\\s*[:(]`, "m").test(script));
}
