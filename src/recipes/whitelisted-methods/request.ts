import type { GivenParameter } from "./parameters.js";

export interface MethodRequest {
  readonly doctype?: string;
  readonly app?: string;
  readonly name: string;
  /** Without it, `name` is a function that is there already. */
  readonly code?: string;
  readonly level?: "controller" | "module";
  readonly module?: string;
  readonly parameters?: readonly (GivenParameter | string)[];
  readonly methods?: readonly string[];
  /** A right on the DocType, or `none`. */
  readonly permission?: string;
  readonly roles?: readonly string[];
  readonly allow_guest?: boolean;
  readonly imports?: readonly string[];
  readonly via?: "override" | "extend";
  readonly remove?: boolean;
  readonly replace?: boolean;
  readonly force?: boolean;
}

export type NewMethod = MethodRequest & { readonly code: string };

export function isReadOnly({ methods = [] }: MethodRequest): boolean {
  return methods.length > 0 && methods.every((method) => method === "GET");
}
