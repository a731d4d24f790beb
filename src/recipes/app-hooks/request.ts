import type { App } from "../../bench/bench.js";
import type { AppHook } from "../../framework/app-hooks.js";
import type { Literal } from "../../syntax/python/literal.js";

export interface AppHookRequest {
  readonly hook: string;
  readonly key?: readonly string[];
  /** JSON. */
  readonly value?: readonly unknown[];
  /** JSON: the item that the new one takes the place of, or true for the only one. */
  readonly replaces?: unknown;
  readonly remove?: boolean;
  readonly name?: string;
  readonly code?: string;
  readonly parameters?: readonly string[];
  readonly module?: string;
  readonly imports?: readonly string[];
  readonly force?: boolean;
  readonly app?: string;
}

/** A hook that is to be set in an app. */
export interface Hook extends AppHook {
  readonly app: App;
  readonly name: string;
  /** What each level of its keys is. Undefined where nothing shows its shape. */
  readonly levels: readonly string[] | undefined;
  /** Whether other apps write it as a list. */
  readonly isList?: boolean;
  readonly force?: boolean;
}

/** One item, and the keys above it. */
export interface Entry {
  readonly keys: readonly string[];
  readonly value: Literal;
}
