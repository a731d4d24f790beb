import { setsLostInLoops } from "../../syntax/jinja/lost-sets.js";
import type { Rule } from "../rule.js";
import type { Template } from "./templates.js";

const format = (html: string): Record<string, unknown> => ({
  doctype: "Print Format",
  name: "Stops",
  custom_format: 1,
  html,
});

export const setLostInLoop: Rule<Template> = {
  id: "set-lost-in-loop",
  level: "warning",
  description:
    "A Jinja template sets a variable inside a `for`, and counts on the value after that turn of the loop. " +
    "Jinja forgets it when the turn ends.",
  example: {
    file: "courier/print_format/stops/stops.json",
    wrong: format("{% set n = 0 %}{% for row in rows %}{% set n = n + row.qty %}{% endfor %}{{ n }}"),
    right: format(
      "{% set ns = namespace(n=0) %}{% for row in rows %}{% set ns.n = ns.n + row.qty %}{% endfor %}{{ ns.n }}",
    ),
  },

  *check({ text, offsetOf }) {
    for (const { name, start, isReadAfter } of setsLostInLoops(text)) {
      const effect = isReadAfter
        ? "the code after the loop reads the value from before it"
        : "each turn starts from the value before the loop";
      yield {
        offset: offsetOf(start),
        level: isReadAfter ? "warning" : "info",
        message: `Jinja forgets this value of ${name} when the turn of the loop ends, so ${effect}.`,
        fix: `Keep it in a namespace: {% set ns = namespace(${name}=…) %} before the loop, and ns.${name} from there on.`,
      };
    }
  },
};
