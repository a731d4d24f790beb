import { projectSetting } from "../bench/apps/version.js";
import type { App } from "../bench/bench.js";
import { once } from "../files/once.js";
import { isObject, stringsIn } from "../syntax/json/parse.js";
import type { RuleInfo } from "./rule.js";

export const INVALID_SETTING: RuleInfo = {
  id: "invalid-setting",
  level: "warning",
  description:
    "The app's `pyproject.toml` does not parse, or `[tool.frappewright]` has an unknown key, an unknown rule " +
    "or a value of the wrong type. Such a setting has no effect.",
  example: {
    file: "../pyproject.toml",
    wrong: '[tool.frappewright]\nignore = ["unknown-fields"]',
    right: '[tool.frappewright]\nignore = ["unknown-field"]',
  },
};

/** What `[tool.frappewright]` in the app's pyproject.toml asks for. Paths are relative to that file. */
interface Settings {
  readonly ignore: readonly string[];
  readonly exclude: readonly RegExp[];
  readonly perFile: readonly { readonly paths: RegExp; readonly ignore: readonly string[] }[];
}

export const settingsOf = once((app: App): Settings => {
  const table = projectSetting(app, "tool", "frappewright");
  const { ignore, exclude, "per-file-ignores": perFile } = isObject(table) ? table : {};
  return {
    ignore: stringsIn(ignore),
    exclude: stringsIn(exclude).map(pathPattern),
    perFile: Object.entries(isObject(perFile) ? perFile : {}).map(([glob, rules]) => ({
      paths: pathPattern(glob),
      ignore: stringsIn(rules),
    })),
  };
});

const WILDCARDS: Readonly<Record<string, string>> = { "**/": "(.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };

/** As in .gitignore: a folder stands for all below it, and a name with no slash matches at any depth. */
export function pathPattern(glob: string): RegExp {
  const trimmed = glob.replace(/\/+$/, "");
  const body = trimmed.replace(/^\.?\//, "").replace(/\*\*\/?|[^\w/]/g, (token) => WILDCARDS[token] ?? `\\${token}`);
  return new RegExp(`${trimmed.includes("/") ? "^" : "(^|/)"}${body}(/|$)`);
}
