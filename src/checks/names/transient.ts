import { isForeignScript } from "../../bench/apps/foreign-code.js";
import type { App } from "../../bench/bench.js";
import { filesOfClasses } from "../../bench/python/possible-members.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import { once } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import { DOCUMENT_ATTRIBUTES } from "../../framework/document-api.js";
import type { FieldReference } from "../../references/reference.js";
import type { Names } from "./subjects.js";

/**
 * Whether a name that is no field is something that code keeps on a document for a while: one that is read is set
 * somewhere, and one that is set is read. It goes by the text alone, and errs towards yes.
 */
export function isTransient(
  { app, source, isStrict }: Names,
  doctypes: readonly DocType[],
  reference: FieldReference,
  isSlip: boolean,
): boolean {
  const { name, access, use } = reference;
  if (use.expects !== "member" && use.expects !== "value") return false;
  if (name.startsWith("_") || DOCUMENT_ATTRIBUTES.includes(name)) return true;
  const classes = doctypes.map(filesOfClasses);
  if (use.expects === "member" && classes.includes(undefined) && !isSlip) return true;
  const files = classes.flatMap((paths) => paths ?? []);
  const isIn = (paths: readonly string[], mark: Mark): boolean =>
    paths.some((path) => unlessRefused(() => marksIn(app.files, path))?.includes(` ${mark}${name} `));
  if (isIn(files, MEMBER)) return true;

  const owners = [...new Set(doctypes.map((doctype) => doctype.app))].filter((each) => each !== app);
  if (access === "write") {
    if (
      isIn(
        files.filter((path) => !app.holds(path)),
        READ,
      )
    )
      return true;
    // The same slip is often read back.
    if (isSlip) return false;
    if (isStrict) return source.text.endsWith("self.", reference.start) && marksOf(app).has(READ + name);
    return marksOf(app).has(READ + name);
  }
  const isSet = (each: App): boolean => marksOf(each).has(SET + name);
  if (isSet(app) || isIn(files, SET)) return true;
  return (!isStrict && !isSlip && marksOf(app).has(KEY + name)) || (!isSlip && owners.some(isSet));
}

const [MEMBER, SET, READ, KEY] = ["&", "=", ".", ":"] as const;
type Mark = typeof MEMBER | typeof SET | typeof READ | typeof KEY;

const PATTERNS: readonly (readonly [Mark, RegExp])[] = [
  [MEMBER, /\bdef (\w+)|^(?:\t| {4})(\w+) *(?::[^=\n]+)?=(?!=)/gm],
  [SET, /\.(\w+)(?= *(?:, *[\w.]+ *)*=(?!=))|\b(?:setattr\(\w+, *|\.set\()["'](\w+)|\[["'](\w+)["']\] *=(?!=)/g],
  [READ, /\.(\w+)\b(?! *=(?!=))|\b(?:(?:get|has)attr\(\w+, *|\.get\()["'](\w+)/g],
  [KEY, /["'](\w+)["'] *:|[(,]\s*(\w+)=(?!=)|\b[aA][sS] `?(\w+)/g],
];

/** One string, as slices of the text would keep all of it in memory. */
const marksIn = digestOf(({ text }): string => {
  const marks = new Set<string>();
  for (const [mark, pattern] of PATTERNS)
    for (const match of text.matchAll(pattern)) marks.add(mark + match.slice(1).join(""));
  return ["", ...marks, ""].join(" ");
});

const CODE = /\.(py|js|html|vue|xml|jinja|md)$|[\\/]print_format[\\/].*\.json$/;

const marksOf = once((app: App): ReadonlySet<string> => {
  const code = app.allFiles.filter((path) => CODE.test(path) && !isForeignScript(slashed(app.packageDir, path)));
  const marks = new Set<string>();
  for (const path of code)
    for (const mark of unlessRefused(() => marksIn(app.files, path))?.split(" ") ?? []) marks.add(mark);
  return marks;
});
