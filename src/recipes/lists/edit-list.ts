import { scriptsOf } from "../../bench/scripts/joined.js";
import { listChainOf, surviving } from "../../bench/scripts/list-scripts.js";
import { settingOf, type ListSettings } from "../../bench/scripts/list-settings.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { editScript } from "../shared/script-file.js";
import { addFields, fieldsToFetch } from "./fields.js";
import type { ListContext, ListPlan, Step } from "./request.js";
import { listIn } from "./script.js";

interface ListEdit {
  readonly fields: readonly string[];
  readonly steps: readonly Step[];
  readonly mayReplace: boolean;
}

/** Runs the steps on the app's list script, and has the list fetch what its callbacks then read. */
export function editList(plan: ListPlan, { fields, steps, mayReplace }: ListEdit): void {
  const { change, target } = plan;
  const contextAt = (path: string): ListContext => ({
    ...plan,
    mayReplace,
    earlier: surviving(neighboursOf(plan, path).earlier),
  });
  const hasScript = scriptsOf(target.app.bench, target.name, "list").some(
    ({ app, exists }) => app === target.app && exists,
  );
  // Where other apps' scripts already do all that is asked, no empty file is made.
  const blank = new Source("", "");
  if (!hasScript && [addFields(fields), ...steps].every((step) => step(blank, contextAt("")) === blank)) return;

  editScript(change, target, "list", (source) => {
    const context = contextAt(source.path);
    const draft = applied(steps, source, context);
    // The steps run again where fields are missing, so that add_fields leads, as in a script written by hand.
    const fetching = addFields([...fields, ...fieldsToFetch(draft, context)])(source, context);
    const result = fetching === source ? draft : applied(steps, fetching, context);
    warnOfOverwrites(result, context, neighboursOf(plan, source.path).later);
    return result;
  });
}

function applied(steps: readonly Step[], source: Source, context: ListContext): Source {
  const outcome = outcomeOf(() => steps.reduce((each, step) => step(each, context), source));
  if (!(outcome instanceof Refusal)) return outcome;
  // Earlier steps have moved the lines. Run alone, the step names the line of the file as it is.
  for (const step of steps) step(source, context);
  throw outcome;
}

/** The list's other scripts, split where this one loads. A file that is not hooked yet loads after its app's others. */
function neighboursOf({ target }: ListPlan, path: string): { earlier: ListSettings[]; later: ListSettings[] } {
  const { bench } = target.app;
  const scripts = scriptsOf(bench, target.name, "list");
  const own = scripts.findIndex((script) => script.path === path);
  const after = scripts.filter(({ app, via }, index) =>
    own >= 0 ? index > own : typeof via === "object" && bench.apps.indexOf(app) > bench.apps.indexOf(target.app),
  );
  const others = listChainOf(bench, target.name).lists.filter(({ source }) => source.path !== path);
  const isLater = ({ source }: ListSettings): boolean => after.some((script) => script.path === source.path);
  // A regional script loads on few sites, so nothing is left to it.
  const isRegional = ({ source }: ListSettings): boolean =>
    scripts.some((script) => script.path === source.path && script.via === "regional");
  return {
    earlier: target.isOwn && own <= 0 ? [] : others.filter((list) => !isLater(list) && !isRegional(list)),
    later: others.filter(isLater),
  };
}

function warnOfOverwrites(source: Source, context: ListContext, later: readonly ListSettings[]): void {
  const { bench } = context.target.app;
  const ours = listIn(source, context);
  const at = (list: ListSettings, offset: number): string => bench.at(list.source.placeAt(offset));
  const previous = context.earlier.at(-1);
  const discarding = ours?.replacements[0];
  if (ours && previous && discarding && ours.uses.length === 0) {
    const place = at(ours, startOf(discarding));
    context.change.warn(
      `${place} already discards the settings of ${bench.at(previous.source)}. That is left as it is.`,
    );
  }
  for (const list of later) {
    const [replacement] = list.replacements;
    if (replacement) {
      const place = at(list, startOf(replacement));
      context.change.warn(`${place} loads later and assigns new settings, so sites that run it may lose these.`);
      continue;
    }
    for (const key of ["button", "primary_action", "get_form_link"]) {
      const rival = ours && settingOf(ours, key) && settingOf(list, key);
      if (rival)
        context.change.warn(`${at(list, startOf(rival.node))} loads later, and its ${key} wins over this one.`);
    }
  }
}
