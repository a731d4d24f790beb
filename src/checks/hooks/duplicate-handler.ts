import { outlineOf } from "../../syntax/python/outline.js";
import { repeatedDefinitions } from "../controllers/duplicate-method.js";
import type { Rule } from "../rule.js";
import type { HookedFunction } from "./hooked-function.js";

export const duplicateHandler: Rule<HookedFunction> = {
  id: "duplicate-handler",
  level: "error",
  description:
    "A function that hooks.py names is defined twice in its module. Python keeps the later, and the earlier never " +
    "runs. It is info where the two are the same, or the earlier is empty.",

  *check({ app, definition }) {
    if (!app.holds(definition.node.path)) return;
    const bindings = outlineOf(definition.node.source);
    yield* repeatedDefinitions(bindings.filter(({ kind, name }) => name === definition.name || kind === "variable"));
  },
};
