import { findField } from "../../bench/schemas/effective.js";
import { stringOf } from "../../syntax/javascript/parse.js";
import type { Rule } from "../rule.js";
import { schemaOf, type DeskCall } from "./subjects.js";
import { isGuarded, unknownField } from "./unknown-field.js";

const IGNORED = "this filter is never applied";

export const setQueryUnknownField: Rule<DeskCall> = {
  id: "set-query-unknown-field",
  level: "warning",
  description:
    "frm.set_query names a field that is not there, so the filter is never applied. With an unknown table it throws.",
  check(subject) {
    const { app, callee, call } = subject;
    const [form, [field, table, query]] = [subject.form?.schema, call.arguments];
    if (callee !== "frm.set_query" || !form || !field || isGuarded(subject)) return [];
    if (!table || !query) return unknownField(app, form, field, IGNORED);
    const child = schemaOf(app, findField(form, stringOf(table) ?? "")?.options);
    return child ? unknownField(app, child, field, IGNORED) : unknownField(app, form, table, "frm.set_query throws");
  },
};
