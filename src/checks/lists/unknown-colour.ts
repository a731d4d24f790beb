import { nearestNames } from "../../bench/spelling.js";
import { INDICATOR_COLOURS } from "../../framework/list-view.js";
import { startOf, stringOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { indicator } from "./examples.js";
import { indicatorsOf, type ListScript } from "./subject.js";

export const unknownColour: Rule<ListScript> = {
  id: "list-unknown-colour",
  level: "warning",
  description: "An indicator's colour has no style in Frappe, so its pill is drawn with no colour.",
  example: {
    file: IN.list,
    wrong: indicator('if (doc.status === "Done") return [__("Done"), "success", "status,=,Done"];'),
    right: indicator('if (doc.status === "Done") return [__("Done"), "green", "status,=,Done"];'),
  },

  *check(script) {
    for (const node of indicatorsOf(script).flatMap(({ colours }) => colours)) {
      const colour = stringOf(node);
      if (!colour || hasStyle(colour) || colour.includes(",")) continue;
      yield {
        offset: startOf(node),
        message: `Frappe has no indicator colour "${colour}", so the pill is drawn without one.`,
        fix: `Use ${nearestNames(colour, INDICATOR_COLOURS)[0] ?? `one of ${INDICATOR_COLOURS.join(", ")}`}.`,
      };
    }
  },
};

/** The colour goes into a class attribute, so other classes may stand beside it. */
function hasStyle(colour: string): boolean {
  return colour.split(/\s+/).some((name) => INDICATOR_COLOURS.includes(name));
}
