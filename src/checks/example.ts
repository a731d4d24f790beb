import type { Version } from "../framework/version.js";

/**
 * A fault and its cure, for docs/rules.md. The tests lay each over `fixtures/bench`: the rule must report the first,
 * and the second must give no finding at all. If the finding has a repair, that must cure the first.
 */
export interface Example {
  /** From the package of the app `courier`. */
  readonly file: string;
  /**
   * The file's text, less the indentation of its first line. An object is laid over the JSON that is there,
   * and its `fields` are added to those.
   */
  readonly wrong: Content;
  readonly right: Content;
  /** Where the cure is another file in place of `file`. */
  readonly rightFile?: string;
  /** Other files that both need. They are shown too, so keep them few. */
  readonly beside?: Readonly<Record<string, Content>>;
  readonly version?: Version;
  readonly strict?: boolean;
  readonly targetVersion?: 15 | 16;
}

export type Content = string | Readonly<Record<string, unknown>>;

const ROUTE = "courier/doctype/van_route/van_route";

/** The files that most examples are in. */
export const IN = {
  hooks: "hooks.py",
  module: "api.py",
  controller: `${ROUTE}.py`,
  schema: `${ROUTE}.json`,
  form: `${ROUTE}.js`,
  list: `${ROUTE}_list.js`,
} as const;
