import { isSet } from "../../bench/schemas/doctype.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { membersBehind } from "../../bench/scripts/list-fields.js";
import { isFlagOn } from "../../bench/scripts/list-scripts.js";
import { membersOf, settingOf } from "../../bench/scripts/list-settings.js";
import { js, object, raw } from "../../syntax/javascript/code.js";
import { addMember } from "../../syntax/javascript/splice.js";
import { stringIn } from "../../syntax/json/parse.js";
import { storedField } from "./fields.js";
import type { ListPlan, Step } from "./request.js";
import { editableSetting, listsUpTo, putSetting } from "./script.js";
import { alreadyThere, expressionFor, holds, memberFor, replaceValue, resultBody, type Value } from "./values.js";

/** A setting that has one value and cannot be chained. Another script's value gives way only when the caller says so. */
export function setSingle(key: string, value: Value): Step {
  return (source, context) => {
    const list = listsUpTo(source, context).findLast((each) => settingOf(each, key));
    const current = list && settingOf(list, key);
    if (current && holds(current.value, value)) return source;
    if (current && !context.mayReplace) throw alreadyThere(list.source, current.node, key);
    const editable = editableSetting(source, context, key);
    if (editable) return replaceValue(source, editable, value);
    const chained = js`settings.${raw(key)} = ${expressionFor(value)};`;
    return putSetting(source, context, key, { member: memberFor(key, value), chained });
  };
}

export function setFlag(key: string, isOn: boolean): Step {
  return (source, context) =>
    isFlagOn(listsUpTo(source, context), key) === isOn
      ? source
      : setSingle(key, js`${isOn}`)(source, { ...context, mayReplace: true });
}

export function hideNameColumn({ change, target }: ListPlan, isOn: boolean): Step {
  const title = target.doctype && effectiveSchema(target.doctype).properties.title_field;
  if (isOn && target.doctype && (!title || title === "name"))
    change.warn(`hide_name_column does nothing until ${target.name} has a title_field: the ID is its first column.`);
  return setFlag("hide_name_column", isOn);
}

export function formatter(plan: ListPlan, fieldname: string, code: string): Step {
  const parameters = ["value", "df", "doc"];
  const value = { parameters, body: resultBody(`formatters.${fieldname}`, code, parameters) };
  warnOfOddColumn(plan, fieldname);
  return (source, context) => {
    const current = listsUpTo(source, context)
      .flatMap((list) =>
        list.settings
          .flatMap((setting) => (setting.key === "formatters" ? membersBehind(setting.value) : []))
          .map((member) => ({ ...member, list })),
      )
      .findLast(({ key }) => key === fieldname);
    if (current && holds(current.value, value)) return source;
    if (current && !context.mayReplace)
      throw alreadyThere(current.list.source, current.node, `formatter for ${fieldname}`);

    const member = memberFor(fieldname, value);
    const formatters = editableSetting(source, context, "formatters")?.value;
    if (formatters?.type === "ObjectExpression") {
      const own = settingOf({ settings: membersOf(formatters) }, fieldname);
      return own ? replaceValue(source, own, value) : addMember(source, formatters, member);
    }
    return putSetting(source, context, "formatters", {
      member: memberFor("formatters", object(member)),
      chained: js`settings.formatters = ${object(js`...settings.formatters`, member)};`,
    });
  };
}

function warnOfOddColumn({ change, target: { doctype } }: ListPlan, fieldname: string): void {
  const field = storedField(doctype, fieldname, "formatters");
  if (!doctype || !field) return;
  const { title_field } = effectiveSchema(doctype).properties;
  if (fieldname === (stringIn(title_field) ?? "name"))
    change.warn(`${fieldname} is the title column, which shows a formatter's result as text, not as HTML.`);
  else if (fieldname === "status")
    change.warn("The status formatter does not run where the list draws an indicator. Use indicators for that.");
  else if (fieldname !== "name" && !isSet(field.in_list_view))
    change.warn(`${fieldname} is not a column of the list, so its formatter does not run. Set its in_list_view.`);
}
