import { shippedBy, valuesOf } from "../../../bench/schemas/shipped-records.js";
import { cite } from "../../../framework/evidence.js";
import { isLike } from "../../../framework/record-keys.js";
import { PRINTED_IN_BROWSER } from "../../../framework/records.js";
import { stringIn, type JsonObject } from "../../../syntax/json/parse.js";
import { hasFileBeside, writeBeside, writeModule, type EntryPoint } from "../code-files.js";
import { doctypeAbout, valuesSoFar, type Draft, type Kind } from "../draft.js";

export const GET_CONTEXT: EntryPoint = { name: "get_context", parameters: "context", body: "pass" };

function without(record: JsonObject, key: string): JsonObject {
  return Object.fromEntries(Object.entries(record).filter(([each]) => each !== key));
}

cite("www/printview.py", "def get_print_format(");
/** A file beside the record wins over `html`. A new format gets one, unless the app keeps its templates in `html`. */
function isPrintedFromFile(draft: Draft): boolean {
  const { change, app, type, path, stored } = draft;
  const record = valuesSoFar(draft);
  if (!path || hasFileBeside(draft, ".html")) return path !== undefined;
  if (stored || isLike(record, PRINTED_IN_BROWSER) || record.print_format_for === "Report") return false;
  const peers = shippedBy(app.files, app, type).filter((each) => !each.isFixture);
  const inFiles = peers.filter((each) => app.files.isFile(each.path.replace(/json$/, "html")));
  const inRecords = peers.filter((each) => !inFiles.includes(each) && valuesOf(change.view, each).html);
  return inFiles.length >= inRecords.length;
}

export const PRINT_FORMAT: Kind = {
  values({ given }) {
    const isRaw = given.raw_commands ? { custom_format: 1, raw_printing: 1 } : {};
    return { ...isRaw, ...given };
  },
  defaults: ({ given }) => ({
    print_format_type: given.report ? "JS" : "Jinja",
    print_format_for: given.report ? "Report" : undefined,
    print_format_builder: Number(Boolean(given.format_data)),
  }),
  complete(draft, record) {
    const { review, given, stored } = draft;
    const hasTemplate = [given.html, given.raw_commands, given.format_data, hasFileBeside(draft, ".html")].some(
      Boolean,
    );
    if (!stored && !hasTemplate) review.fault("values", "It needs html, which is its template.");
    if (!given.html) return record;
    const inFile = isPrintedFromFile(draft);
    // The desk cannot save a custom format whose html is empty, and reads the file of any standard one with no layout.
    const isCustom = !inFile || Boolean(record.format_data);
    if (isCustom && given.custom_format === 0) review.fault("values.custom_format", "With 0 the html is not used.");
    const whole = isCustom ? { ...record, custom_format: 1 } : record;
    return inFile && !stored?.html ? without(whole, "html") : whole;
  },
  files(draft) {
    const html = stringIn(draft.given.html);
    if (html && isPrintedFromFile(draft)) writeBeside(draft, ".html", html);
  },
};

cite("email/doctype/notification/notification.py", "def get_template");
const MESSAGE_FILES = new Map<unknown, string>([
  ["HTML", ".html"],
  ["Plain Text", ".txt"],
]);

export const NOTIFICATION: Kind = {
  code: ["server_code"],
  defaults: ({ given }) => ({
    enabled: 1,
    channel: "Email",
    message: null,
    message_type: /^\s*</.test(stringIn(given.message) ?? "") ? "HTML" : "Markdown",
    condition_type: given.filters ? "Filters" : undefined,
  }),
  complete(draft, record) {
    const { review, path, request, given } = draft;
    const doctype = doctypeAbout(draft, record);
    if (!path && request.server_code !== undefined) review.fault("server_code", "A fixture has no Python file.");
    if (given.event && doctype && !doctype.isSubmittable && isLike(record, { event: ["Submit", "Cancel"] }))
      review.fault("values.event", `${doctype.name} is not submittable, so this would never be sent.`);
    return record;
  },
  files(draft, record) {
    const extension = MESSAGE_FILES.get(record.message_type) ?? ".md";
    const message = stringIn(record.message);
    // A standard notification sends the file, and ignores the key.
    if (message && (draft.given.message || !hasFileBeside(draft, extension))) writeBeside(draft, extension, message);
    writeModule(draft, GET_CONTEXT);
  },
};

export const EMAIL_TEMPLATE: Kind = {
  values: ({ given }) => (given.response_html && !given.response ? { use_html: 1, ...given } : given),
  complete({ review, given }, record) {
    if (given.response && !given.response_html && isLike(record, { use_html: ["1"] }))
      review.fault("values.response", "With use_html the mail is made from response_html. Pass that, or use_html 0.");
    return record;
  },
};

cite("website/doctype/web_template/web_template.py", "def get_template_path");
export const WEB_TEMPLATE: Kind = {
  complete: ({ path, given }, record) => (path && given.template ? { ...record, template: "" } : record),
  files(draft) {
    const template = stringIn(draft.given.template);
    if (template || !hasFileBeside(draft, ".html")) writeBeside(draft, ".html", template ?? "");
  },
};
