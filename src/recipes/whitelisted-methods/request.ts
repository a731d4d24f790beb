import type { TargetRequest } from "../../bench/target.js";
import type { GivenParameter } from "./parameters.js";

export interface MethodRequest extends TargetRequest {
  readonly name: string;
  readonly code: string;
  readonly level?: "controller" | "module";
  readonly module?: string;
  readonly parameters?: readonly (GivenParameter | string)[];
  readonly methods?: readonly string[];
  readonly permission?: string;
  readonly imports?: readonly string[];
}

export function isReadOnly({ methods = [] }: MethodRequest): boolean {
  return methods.length > 0 && methods.every((method) => method === "GET");
}
