import type { Node } from "@babel/types";
import type { Bench } from "../../bench/bench.js";
import { switchOffsIn } from "../../bench/scripts/form-scripts.js";
import { scriptsOf } from "../../bench/scripts/joined.js";
import { unlessRefused } from "../../files/refusal.js";
import { returnsIn } from "../../syntax/javascript/names.js";
import { parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import type { EventCode } from "./handlers.js";

type Event = Pick<EventCode, "doctype" | "event">;

/** What would keep handlers in the script at `path` from running. Frappe joins a form's scripts and runs them as one. */
export function obstaclesTo(bench: Bench, form: string, path: string, events: readonly Event[]): string[] {
  const scripts = scriptsOf(bench, form, "form");
  const position = scripts.findIndex((script) => script.path === path);
  return scripts.flatMap((script, index) => {
    const isSuspect = index === position || !script.app.isPublishedByFrappe;
    const source = isSuspect ? unlessRefused(() => bench.files.read(script.path)) : undefined;
    if (!source) return [];
    const program = unlessRefused(() => parseJavaScript(source).program);
    if (!program)
      return `${bench.at(source.placeAt(0))} does not parse, and until it does no script of this form runs. check_app shows the fault.`;
    const at = (node: Node): string => bench.at(source.placeAt(startOf(node)));
    const imported = program.body.find(({ type }) => /^(Import|Export)\w*Declaration$/.test(type));
    if (imported) return `${at(imported)} has an import or export, and until it is gone no script of this form runs.`;
    const [exit] = index <= position ? returnsIn(program) : [];
    if (exit) return `${at(exit)} returns from the form's joined scripts, which skips every handler after it.`;
    const [off] = index > position ? events.flatMap(({ doctype, event }) => switchOffsIn(source, doctype, event)) : [];
    return off ? `${at(off)} loads later and switches this event's handlers off, the new one too.` : [];
  });
}
