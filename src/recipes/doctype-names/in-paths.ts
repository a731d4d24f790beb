import { basename, dirname } from "node:path";
import type { Source } from "../../files/source.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { mentionAt, type Mention, type Pair, type Renaming } from "./renaming.js";

/** Between the parts of a dotted path, of a file's path, and of a path that is given as several strings. */
const SEPARATOR = String.raw`(?:[./]|\\?["'],\s*\\?["'])`;
const PARENTS = new RegExp(String.raw`(\w+)${SEPARATOR}doctype${SEPARATOR}$`);
const NEXT = new RegExp(`^${SEPARATOR}`);

/**
 * The paths, in any language, that lead through the DocType's folder. A module's name is unique on a site, so what
 * stands before it does not matter.
 */
export function mentionsInPaths(renaming: Renaming, { text }: Source): Mention[] {
  const { doctype, slug, files } = renaming;
  const module = basename(dirname(dirname(doctype.dir)));
  const folders = offsetsOfWord(text, slug.from).flatMap((start) => {
    const [, parent] = PARENTS.exec(text.slice(Math.max(0, start - 200), start)) ?? [];
    if (parent === undefined) return [];
    if (parent.toLowerCase() !== module) return [mentionAt(start, slug, "possible")];
    return [mentionAt(start, slug), ...afterFolder(renaming, text, start + slug.from.length)];
  });
  // A file of this name may as well lie elsewhere, as the scripts in `public/js` do.
  const loose = files.flatMap((file) =>
    offsetsOfWord(text, file.from)
      .filter((start) => /(["'`]|\.\/)$/.test(text.slice(Math.max(0, start - 2), start)))
      .map((start) => mentionAt(start, file, "possible")),
  );
  return [...folders, ...loose];
}

/** The file or module that a path goes on to, and a class in that. */
function afterFolder({ files, classes }: Renaming, text: string, end: number): Mention[] {
  const separator = NEXT.exec(text.slice(end, end + 100))?.[0];
  if (!separator) return [];
  const start = end + separator.length;
  const standsAt = (at: number, { from }: Pair): boolean =>
    text.startsWith(from, at) && !/\w/.test(text.charAt(at + from.length));
  const modules = files
    .filter(({ from }) => from.endsWith(".py"))
    .map(({ from, to }) => ({ from: basename(from, ".py"), to: basename(to, ".py") }));
  const file = (separator === "." ? modules : files).find((each) => standsAt(start, each));
  if (!file) return [];
  const member = start + file.from.length + 1;
  const named = classes.find(
    (each) => text[member - 1] === "." && basename(each.path) === `${file.from}.py` && standsAt(member, each),
  );
  return [mentionAt(start, file), ...(named ? [mentionAt(member, named)] : [])];
}
