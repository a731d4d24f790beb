import { outcomeOf, Refusal } from "../../../files/refusal.js";
import { Source } from "../../../files/source.js";
import { cite } from "../../../framework/evidence.js";
import { stringIn } from "../../../syntax/json/parse.js";
import { parsePython } from "../../../syntax/python/tree.js";
import { assertValidPython } from "../../../syntax/python/validate.js";
import { givenScript, hasFileBeside, writeBeside } from "../code-files.js";
import type { Draft, Kind } from "../draft.js";

export const CLIENT_SCRIPT: Kind = {
  code: ["client_code"],
  values({ given, request }) {
    const script = request.client_code ?? stringIn(given.script);
    return givenScript(script) ? { ...given, script } : given;
  },
  defaults: () => ({ enabled: 1, view: "Form" }),
};

export const SERVER_SCRIPT: Kind = {
  code: ["server_code"],
  values: ({ given, request }) =>
    request.server_code === undefined ? given : { ...given, script: request.server_code },
  defaults({ given }) {
    const type = given.api_method
      ? "API"
      : (given.event_frequency ?? given.cron_format)
        ? "Scheduler Event"
        : "DocType Event";
    // The first option of these two would be a guess.
    return { script_type: type, doctype_event: null, event_frequency: given.cron_format ? "Cron" : null };
  },
  complete(draft, record) {
    if (draft.given.script) noteServerScripts(draft);
    return record;
  },
  files(draft) {
    // The import takes this file over the key.
    const script = stringIn(draft.given.script);
    if (script && hasFileBeside(draft, ".py")) writeBeside(draft, ".py", script);
  },
};

cite("utils/safe_exec.py", "server_script_enabled");
/** For Python that a record holds, which Frappe runs restricted. */
export function noteServerScripts({ review, change, app, given }: Draft): void {
  const source = new Source("script", (stringIn(given.script ?? given.report_script) ?? "").replace(/\r\n?/g, "\n"));
  const outcome = outcomeOf<unknown>(() => {
    assertValidPython(source);
  });
  if (outcome instanceof Refusal) review.fault("server_code", `Line ${outcome.place?.line ?? 1}: ${outcome.message}`);
  else if (["import_statement", "import_from_statement"].some((type) => parsePython(source).findAll(type).length > 0))
    review.fault("server_code", "A stored script can import nothing. frappe, json and _ are there already.");
  if (app.bench.version >= 15)
    change.note("Stored Python runs only on a bench that has had: bench set-config -g server_script_enabled 1");
}
