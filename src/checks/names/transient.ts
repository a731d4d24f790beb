import { dirname, extname } from "node:path";
import { filesMentioning } from "../../bench/apps/code-files.js";
import { filesOfClasses } from "../../bench/python/possible-members.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { unlessRefused } from "../../files/refusal.js";
import { DOCUMENT_ATTRIBUTES, USES } from "../../framework/document-api.js";
import { CHILD_COLUMNS } from "../../framework/fieldtypes.js";
import { focusOn, type FieldReference } from "../../references/reference.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { marked } from "../marks.js";
import type { Names } from "./subjects.js";

/**
 * Whether a name that is no field is something that code keeps on a document for a while: one that is read is set
 * somewhere, and one that is set is read.
 */
export function isTransient(
  names: Names,
  doctypes: readonly DocType[],
  reference: FieldReference,
  isSlip: boolean,
): boolean {
  const { app, source, isStrict } = names;
  const { name, access, use } = reference;
  // A Single keeps any value that is stored straight in the database, until its next save.
  const isKept = access === "read" && use.expects !== "field" && doctypes.every(({ isSingle }) => isSingle);
  if (isKept && !isStrict && marked(app, filesMentioning(app, name), name, "stores").length > 0) return true;
  // Frappe's functions load the document themselves.
  if ((use.expects !== "member" && use.expects !== "value") || /^frappe\.\w+$/.test(use.via)) return false;
  if (name.startsWith("_") || DOCUMENT_ATTRIBUTES.includes(name)) return true;
  const classes = doctypes.map(filesOfClasses);
  if (use.expects === "member" && classes.includes(undefined) && !isSlip) return true;
  const classFiles = [...new Set(classes.flatMap((paths) => paths ?? []))];
  const others = classFiles.filter((path) => !app.holds(path));
  const isScript = extname(source.path) === ".js";
  if (!isScript && marked(app, classFiles, name, "defines").length > 0) return true;
  // Frappe's base classes set a row's columns, on rows alone.
  const isOfRows = CHILD_COLUMNS.includes(name);
  if (!isScript && !isOfRows && marked(app, others, name, access === "write" ? "reads" : "sets").length > 0)
    return true;

  const code = filesMentioning(app, name);
  // A form sends its whole document to a controller's method, with all that a script has put on it.
  if (isScript && access === "write" && !isSlip && marked(app, classFiles, name, "reads").length > 0) return true;
  const scripts = code.filter((path) => extname(path) === ".js" && doctypes.some(({ dir }) => dirname(path) === dir));
  if (!isScript && access === "read" && marked(app, scripts, name, "sets").length > 0) return true;

  if (access === "write") {
    // The same slip is often read back. And only a class has a right to attributes of its own.
    if (isSlip || (isStrict && !classFiles.includes(source.path))) return false;
    return hasCounterpart(names, doctypes, reference, marked(app, code, name, "reads"));
  }
  // A query's rows, a form's rows and a template's are often filled from some dict.
  const isFilled =
    use.via === USES.row.via || (extname(source.path) !== ".py" && doctypes.some(({ isChild }) => isChild));
  if (isFilled && !isStrict && !isSlip && marked(app, code, name, "sets", "keys").length > 0) return true;
  return hasCounterpart(names, doctypes, reference, marked(app, code, name, "sets", "keys"));
}

const CODE = /\.(py|js)$/;

/** Past this many files the name is taken to have one. */
const MOST_FILES = 30;

/** Whether one of the files reads what the reference sets, or sets what it reads, on what may be the same document. */
function hasCounterpart(
  { app, source, read }: Names,
  doctypes: readonly DocType[],
  { name, access }: FieldReference,
  paths: readonly string[],
): boolean {
  const language = extname(source.path);
  const alike = CODE.test(language) ? paths.filter((path) => extname(path) === language) : [];
  // Python and scripts do not otherwise share their documents. Templates are rendered on either side.
  const foreign = paths.filter((path) => !CODE.test(language) || !CODE.test(path));
  if (marked(app, foreign, name, access === "write" ? "reads" : "sets").length > 0 || alike.length > MOST_FILES)
    return true;
  return alike.some((path) => {
    const other = app.files.open(path);
    const offsets = offsetsOfWord(other.text, name);
    const references = unlessRefused(() => read(app, other, focusOn(offsets)));
    return (references ?? []).some(
      (each) =>
        each.kind === "field" &&
        each.name === name &&
        each.access !== access &&
        (each.use.expects === "member" || each.use.expects === "value") &&
        each.use !== USES.loose &&
        (each.doctypes.certainty !== "exact" || doctypes.some((doctype) => each.doctypes.names.includes(doctype.name))),
    );
  });
}
