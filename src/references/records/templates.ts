import { basename, extname, join } from "node:path";
import type { App } from "../../bench/bench.js";
import { isSet, type DocType } from "../../bench/schemas/doctype.js";
import { doctypesAt, matchDocType } from "../../bench/schemas/doctypes.js";
import { fieldnamesOf } from "../../bench/schemas/effective.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { PRINTED_BY_TEMPLATE, PRINTED_IN_BROWSER, RECORD_KINDS } from "../../framework/records.js";
import { JsonCursor } from "../../syntax/json/cursor.js";
import { exactly, UNKNOWN_DOCTYPE, type DocTypes } from "../reference.js";
import { companionOf } from "./companions.js";
import { fits, subjectOf } from "./rows.js";

/** How Frappe renders a template file. */
export interface Rendering {
  /** `micro` is the desk's own language, which has JavaScript in its tags. */
  readonly language: "jinja" | "micro";
  readonly doc: DocTypes;
  /** False where the record beside it is disabled, or takes its text from elsewhere. */
  readonly isRendered: boolean;
  /** The DocType whose web page it is. */
  readonly page?: DocType;
}

/** Jinja's statements never end in a brace that opens or closes a block, nor in a semicolon. */
const JAVASCRIPT_TAG = /\{%=|[{;]\s*%\}|\{%\s*\}/;

export function renderingOf(app: App, source: Source): Rendering {
  const route = slashed(app.packageDir, source.path);
  const isForDesk =
    /^(public\/js|[^/]+\/(page|report))\//.test(route) && !/\{%-?\s*(set|macro|extends|from)\s/.test(source.text);
  const language = isForDesk || JAVASCRIPT_TAG.test(source.text) ? "micro" : "jinja";
  return besideRecord(app, source) ?? { language, ...documentOf(app, route), isRendered: true };
}

function besideRecord(app: App, { path }: Source): Rendering | undefined {
  const json = unlessRefused(() => app.files.read(`${path.slice(0, -extname(path).length)}.json`));
  const record = json && unlessRefused(() => JsonCursor.of(json));
  const [companion, kind] = [record && companionOf(record), RECORD_KINDS.get(record?.get("doctype").string ?? "")];
  if (!record || !companion || !kind) return undefined;
  const isUsed = companion.key !== "html" || PRINTED_BY_TEMPLATE.some((each) => fits(record, each));
  return {
    language: fits(record, PRINTED_IN_BROWSER) ? "micro" : "jinja",
    doc: subjectOf(record, kind),
    isRendered: isUsed && fits(record, kind.activeIf) && extname(path) === companion.extension,
  };
}

cite("model/meta.py", "def get_web_template");
/** Only a web page's template is certainly given a document. Code may render any other with what it likes. */
function documentOf(app: App, route: string): Pick<Rendering, "doc" | "page"> {
  const [, folder, slug = "", rest] = /^([^/]+\/doctype\/([^/]+))\/(.+)$/.exec(route) ?? [];
  const doctype =
    folder === undefined ? generatorOf(app, route) : doctypesAt(app.bench, join(app.packageDir, folder))[0];
  if (!doctype) return { doc: UNKNOWN_DOCTYPE };
  const isPage = rest === undefined || (rest === `templates/${slug}.html` && isSet(doctype.json.has_web_view));
  return isPage
    ? { doc: exactly(doctype.name), page: doctype }
    : { doc: { names: [doctype.name], certainty: "partial" } };
}

cite("website/page_renderers/document_page.py", "def update_context");
/** A web page has each field as a variable, but for those that Frappe or the controller then gives another value. */
export function variablesOf(page: DocType): Set<string> {
  const code = unlessRefused(() => page.bench.files.read(page.file("controller")))?.text ?? "";
  const given = code.match(/(?<=\bcontext\.)\w+(?= *=[^=])|(?<=["'])\w+(?=["'](:|\] *=[^=]))/g) ?? [];
  const replaced = new Set(["title", "route", "template", ...given]);
  return new Set(fieldnamesOf(page).filter((name) => !replaced.has(name)));
}

cite("website/website_generator.py", "def get_page_info");
/** The DocType of the template's name, if its controller names the template as that of its web page. */
function generatorOf(app: App, route: string): DocType | undefined {
  if (!route.startsWith("templates/generators/")) return undefined;
  const doctype = unlessRefused(() => matchDocType(app.bench, basename(route, extname(route))));
  const controller = doctype && unlessRefused(() => app.files.read(doctype.file("controller")));
  return controller?.text.includes(route) ? doctype : undefined;
}
