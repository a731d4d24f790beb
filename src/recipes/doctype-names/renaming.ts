import { dirname, join } from "node:path";
import type { Bench } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { targetOf, type TargetRequest } from "../../bench/target.js";
import { Refusal } from "../../files/refusal.js";
import { NAMED_FILES, TEST_CLASS_PREFIXES } from "../../framework/doctype-names.js";
import { controllerClassName, scrub } from "../../framework/layout.js";

export interface Pair {
  readonly from: string;
  readonly to: string;
}

/** A DocType's name and all that is named after it, as they are and as they will be. */
export interface Renaming {
  readonly doctype: DocType;
  readonly name: Pair;
  readonly slug: Pair;
  /** By their paths in the DocType's folder, with forward slashes. */
  readonly files: readonly Pair[];
  readonly classes: readonly (Pair & { readonly path: string })[];
}

/**
 * - `certain`: it means the DocType, or its code.
 * - `likely`: a whole string that is the DocType's name, and the name of nothing else on the bench.
 * - `possible`: it may mean the DocType, or something else of that name.
 * - `text`: words for people, such as a label or a comment.
 */
export type Standing = "certain" | "likely" | "possible" | "text";

/** A place that names the DocType. `text` is what would stand there after the renaming. */
export interface Mention {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly standing: Standing;
  /** The code allows for the DocType's absence. */
  readonly isGuarded?: boolean;
}

export function mentionAt(start: number, { from, to }: Pair, standing: Standing = "certain"): Mention {
  return { start, end: start + from.length, text: to, standing };
}

export function renamingOf(doctype: DocType, to: string): Renaming {
  const slug = { from: scrub(doctype.name), to: scrub(to) };
  const classIn = (path: string, prefix: string): Pair & { path: string } => ({
    path,
    from: prefix + doctype.className,
    to: prefix + controllerClassName(to),
  });
  return {
    doctype,
    name: { from: doctype.name, to },
    slug,
    files: NAMED_FILES.map((each) => ({
      from: each.split("*").join(slug.from),
      to: each.split("*").join(slug.to),
    })).filter(({ from }) => doctype.app.files.isFile(join(doctype.dir, from))),
    classes: [
      classIn(doctype.file("controller"), ""),
      ...TEST_CLASS_PREFIXES.map((prefix) => classIn(doctype.file("test"), prefix)),
    ],
  };
}

/** The DocType, which the app to write in must define. `verb` is what will be done to it. */
export function ownDocType(bench: Bench, request: TargetRequest, verb: string): DocType {
  const { app, name, doctype, isOwn } = targetOf(bench, request);
  if (!doctype || !isOwn) {
    const owner = doctype ? `It belongs to ${doctype.app.name}, and only` : "Only";
    throw new Refusal(`${app.name} does not define "${name}". ${owner} the app that defines a DocType can ${verb} it.`);
  }
  if (dirname(doctype.schemaFile) !== doctype.dir) {
    const reason = `Its name and module put its code in ${bench.at({ path: doctype.dir })}, and not beside this file.`;
    throw new Refusal(`${reason} Mend that first.`, { path: doctype.schemaFile });
  }
  return doctype;
}
