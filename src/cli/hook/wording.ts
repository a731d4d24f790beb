import { groupBy } from "../../bench/group.js";
import type { Effects } from "../../checks/edits/index.js";
import { LEVELS, type Finding } from "../../checks/rule.js";
import { slashed } from "../../files/paths.js";
import type { HookEvent } from "./event.js";

const MOST_FAULTS = 8;
const MOST_PLACES = 5;

/** One line for each fault, gravest first. */
export function reportText(
  event: HookEvent,
  root: string,
  findings: readonly Finding[],
  effects: readonly Effects[],
): string {
  const at = ({ path, line }: Finding): string => `${slashed(root, path)}:${line}`;
  const ordered = LEVELS.flatMap((level) => findings.filter((each) => each.level === level));
  const faults = [...groupBy(ordered, ({ level, message, fix }) => [level, message, fix].join()).values()];
  const lines = faults.slice(0, MOST_FAULTS).flatMap(([first, ...repeats]) => {
    if (!first) return [];
    const others = [...new Set(repeats.map(at))].filter((place) => place !== at(first));
    const more = others.length > MOST_PLACES ? ` and ${others.length - MOST_PLACES} more` : "";
    const also = others.length > 0 ? ` Also at ${others.slice(0, MOST_PLACES).join(", ")}${more}.` : "";
    return `${at(first)}: ${first.level} [${first.rule}] ${first.message} ${first.fix}${also}`;
  });
  const total = (count: (each: Effects) => number): number => effects.reduce((sum, each) => sum + count(each), 0);
  const [unshown, unchecked, hidden] = [
    faults.slice(MOST_FAULTS).flat().length,
    total(({ unchecked }) => unchecked),
    total(({ inBaseline }) => inBaseline),
  ];
  return [
    heading(event, effects),
    ...lines,
    ...(unshown > 0 ? [`… and ${unshown} more, which check_app lists with strict.`] : []),
    ...(unchecked > 0 ? [`Files that may be affected too, and that only check_app will read: ${unchecked}.`] : []),
    ...(hidden > 0 ? [`The baseline hides ${hidden} more.`] : []),
  ].join("\n");
}

function heading({ kind }: HookEvent, effects: readonly Effects[]): string {
  if (kind !== "edit") return "frappewright found these in what has changed on disk since it last looked:";
  const isCompared = effects.every((each) => each.isCompared);
  return isCompared ? "frappewright found that this edit caused:" : "frappewright found errors in this file:";
}
