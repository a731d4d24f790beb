import { once } from "../../files/once.js";
import { isObject, stringsIn } from "../../syntax/json/parse.js";
import type { App } from "../bench.js";
import { projectSetting } from "./version.js";

/** What `[tool.frappewright]` says that the app's sites have, and the bench does not show. A `*` in a name is any text. */
interface SiteSettings {
  readonly absentApps: readonly string[];
  readonly doctypes: readonly RegExp[];
  readonly fields: readonly { readonly doctype: RegExp; readonly fieldnames: readonly RegExp[] }[];
}

export const siteSettingsOf = once((app: App): SiteSettings => {
  const table = projectSetting(app, "tool", "frappewright");
  const { "absent-apps": apps, "site-doctypes": doctypes, "site-fields": fields } = isObject(table) ? table : {};
  return {
    absentApps: stringsIn(apps),
    doctypes: stringsIn(doctypes).map(namePattern),
    fields: Object.entries(isObject(fields) ? fields : {}).map(([doctype, names]) => ({
      doctype: namePattern(doctype),
      fieldnames: stringsIn(names).map(namePattern),
    })),
  };
});

function namePattern(glob: string): RegExp {
  return new RegExp(`^${glob.replace(/\*+|\W/g, (token) => (token.startsWith("*") ? ".*" : `\\${token}`))}$`);
}
