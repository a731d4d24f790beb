import { iconsOn } from "../../bench/scripts/icons.js";
import { didYouMean } from "../../bench/spelling.js";
import { Refusal } from "../../files/refusal.js";
import { js, type Code } from "../../syntax/javascript/code.js";
import type { ListPlan } from "./request.js";

/** An expression for an icon's HTML. The desk draws an unknown name as an empty space. */
export function iconCode({ target, change }: ListPlan, name: string): Code {
  if (!/^[\w-]+$/.test(name))
    throw new Refusal(`icon: pass the name of one of Frappe's icons, such as printer, not HTML or a CSS class.`);
  const icons = iconsOn(target.app.bench);
  if (!icons) change.note(`Frappe's icons are not here, so "${name}" is not verified.`);
  else if (!icons.has(name)) {
    const alike = [...icons].filter((each) => each.includes(name)).slice(0, 4);
    const hint = alike.length > 0 ? ` It has ${alike.join(", ")}.` : didYouMean(name, icons);
    throw new Refusal(`icon: this Frappe has no icon "${name}", and would draw an empty space.${hint}`);
  }
  return js`frappe.utils.icon(${name}, "sm")`;
}
