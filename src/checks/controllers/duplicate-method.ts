import { groupBy } from "../../bench/group.js";
import { statementsIn } from "../../syntax/python/code.js";
import { functionsIn, type Binding, type PyFunction } from "../../syntax/python/outline.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { IN } from "../example.js";
import type { Problem, Repair, Rule } from "../rule.js";
import type { DocumentClass } from "./document-class.js";

export const duplicateMethod: Rule<DocumentClass> = {
  id: "duplicate-method",
  level: "error",
  description:
    "A controller defines one method twice. Python keeps the later, and the earlier never runs. " +
    "It is info where the two are the same, or the earlier is empty.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              self.stop_count = len(self.stops)

          def validate(self):
              self.van = self.van.upper()`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              self.stop_count = len(self.stops)
              self.van = self.van.upper()`,
  },

  check: ({ definition }) => repeatedDefinitions(definition.members),
};

/** The functions that a later one of the same name replaces. Properties, overloads and branches of an `if` do not count. */
export function* repeatedDefinitions(bindings: readonly Binding[]): Iterable<Problem> {
  const isPlain = ({ node, decorators }: PyFunction): boolean =>
    !node.closest("if_statement", "try_statement") &&
    decorators.every(({ text }) => text.startsWith("frappe.whitelist"));
  for (const alike of groupBy(functionsIn(bindings).filter(isPlain), ({ name }) => name).values()) {
    for (const [index, later] of alike.entries()) {
      const earlier = alike[index - 1];
      if (!earlier || isKeptBetween(bindings, earlier, later)) continue;
      const isHarmless = ["pass", bodyOf(later)].includes(bodyOf(earlier));
      yield {
        offset: later.node.start,
        level: isHarmless ? "info" : "error",
        message: `${later.name} is also defined on line ${earlier.node.line}. Python keeps this one, so that one never runs.`,
        fix: isHarmless ? "Remove the earlier one." : "Merge the two into one.",
        repair: isHarmless ? removal(earlier, later) : undefined,
      };
    }
  }
}

/** Not where a comment would be lost or left adrift, or where code that runs before the later one may call the earlier. */
function removal(earlier: PyFunction, later: PyFunction): Repair | undefined {
  const { source, parent } = earlier.node;
  const whole = parent?.type === "decorated_definition" ? parent : earlier.node;
  const siblings = whole.parent?.tokens ?? [];
  const between = siblings.filter(({ start, end }) => start >= whole.end && end <= later.node.start);
  const next = siblings.find(({ start }) => start >= whole.end);
  const start = source.lineStart(whole.start);
  const hasComment =
    whole.findAll("comment").length > 0 ||
    next?.type === "comment" ||
    /^\s*#/.test(source.text.slice(source.lineStart(Math.max(0, start - 1)), start));
  const isUsed =
    between.some(({ type }) => !/^((function|decorated)_definition|comment)$/.test(type)) ||
    offsetsOfWord(source.text.slice(whole.end, later.node.start), earlier.name).length > 0;
  if (!next || hasComment || isUsed) return undefined;
  return { safety: "safe", splices: [{ start, end: source.lineStart(next.start), text: "" }] };
}

/** As by `old_validate = validate`. */
function isKeptBetween(bindings: readonly Binding[], earlier: PyFunction, later: PyFunction): boolean {
  const between = bindings.slice(bindings.indexOf(earlier), bindings.indexOf(later));
  return between.some((each) => each.kind === "variable" && each.value?.text.split(/\W/).includes(earlier.name));
}

function bodyOf({ node }: PyFunction): string {
  return statementsIn(node)
    .map(({ text }) => text)
    .join("\n");
}
