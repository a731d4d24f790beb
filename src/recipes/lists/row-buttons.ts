import type { Node } from "@babel/types";
import { dropdownEntries, membersBehind } from "../../bench/scripts/list-fields.js";
import { settingOf } from "../../bench/scripts/list-settings.js";
import { Refusal } from "../../files/refusal.js";
import { LIST_KEYS } from "../../framework/list-view.js";
import { holdsIn } from "../../framework/version.js";
import { js, method, object, property, type Code } from "../../syntax/javascript/code.js";
import { isSameExpression } from "../../syntax/javascript/compare.js";
import { nodesOf, startOf, stringOf } from "../../syntax/javascript/parse.js";
import { addItem, replaceExpression } from "../../syntax/javascript/splice.js";
import { deskText, guardedText } from "../shared/desk-text.js";
import { arrayOf } from "./arrays.js";
import { iconCode } from "./icons.js";
import type { ListPlan, RowAction, Step } from "./request.js";
import { editableSetting, listsUpTo, putSetting } from "./script.js";
import { setSingle } from "./single-settings.js";
import { alreadyThere, clickBody, resultBody } from "./values.js";

const DROPDOWN = "dropdown_button";

export function rowButton(plan: ListPlan, { label, code, show, description = label, icon }: RowAction): Step {
  const button = object(
    show === undefined ? method("show", [], js`return true;`) : showing("row_button", show),
    method("get_label", [], js`return ${labelWith(plan, label, icon)};`),
    describing(description),
    acting("row_button", code),
  );
  return setSingle("button", button);
}

export function dropdownButton(plan: ListPlan, label: string, actions: readonly RowAction[]): Step[] {
  const { version } = plan.target.app.bench;
  if (!LIST_KEYS.some((each) => each.key === DROPDOWN && holdsIn(version, each)))
    throw new Refusal(`Frappe v${version} ignores ${DROPDOWN}, which arrived in v16. Use row_button or bulk_actions.`);
  return actions.map((action) => dropdownEntry(plan, label, action));
}

function dropdownEntry(plan: ListPlan, menu: string, { label, code, show, description, icon }: RowAction): Step {
  const entry = object(
    property("get_label", labelWith(plan, label, icon)),
    show !== undefined && showing(DROPDOWN, show),
    description !== undefined && describing(description),
    acting(DROPDOWN, code),
  );
  return (source, context) => {
    const dropdowns = listsUpTo(source, context).flatMap((list) =>
      list.settings.flatMap(({ key, value }) => (key === DROPDOWN ? [{ value, holder: list.source }] : [])),
    );
    const named = dropdowns.find(({ value }) => memberValue(value, "get_label"));
    if (named && !hasLabel(named.value, menu))
      context.change.warn(`A list has one dropdown, so the buttons join the existing one, and "${menu}" is not used.`);
    for (const { value, holder } of dropdowns) {
      const twin = dropdownEntries(value).find((each) => hasLabel(each, label));
      if (!twin) continue;
      if (isSameExpression(twin, entry)) return source;
      if (holder !== source)
        throw holder.refusal(startOf(twin), `The dropdown has a "${label}". Choose another label.`);
      if (!context.mayReplace) throw alreadyThere(source, twin, `dropdown entry "${label}"`);
      return replaceExpression(source, twin, entry);
    }
    const editable = editableSetting(source, context, DROPDOWN)?.value;
    const buttons = editable?.type === "ObjectExpression" ? memberValue(editable, "buttons") : undefined;
    if (buttons?.type === "ArrayExpression") return addItem(source, buttons, entry);

    const heading = property("get_label", guardedText(menu, '"'));
    const all = arrayOf([js`...(settings.dropdown_button?.buttons || [])`, entry]);
    return putSetting(source, context, DROPDOWN, {
      member: property(DROPDOWN, object(heading, property("buttons", arrayOf([entry])))),
      chained: js`settings.dropdown_button = ${object(heading, js`...settings.dropdown_button`, property("buttons", all))};`,
    });
  };
}

function labelWith(plan: ListPlan, label: string, icon: string | undefined): Code {
  return icon === undefined ? deskText(label) : js`${iconCode(plan, icon)} + " " + ${deskText(label)}`;
}

function memberValue(holder: Node, key: string): Node | undefined {
  return settingOf({ settings: membersBehind(holder) }, key)?.value;
}

function hasLabel(holder: Node, label: string): boolean {
  const value = memberValue(holder, "get_label");
  return value !== undefined && nodesOf(value).some((node) => stringOf(node) === label);
}

function showing(argument: string, condition: string): Code {
  return method("show", ["doc"], resultBody(`${argument}.show`, condition, ["doc"]));
}

function describing(description: string): Code {
  return method("get_description", [], js`return ${guardedText(description, '"')};`);
}

function acting(argument: string, code: string): Code {
  return method("action", ["doc"], clickBody(`${argument}.code`, code, ["doc"]));
}
