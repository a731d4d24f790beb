import type { Target, TargetRequest } from "../../bench/target.js";
import type { DocumentEvent } from "../../framework/events.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import type { Route } from "../shared/class-routes.js";

export interface HookRequest extends TargetRequest {
  readonly event: string;
  readonly code?: string;
  /** The dotted path of a function that is there already, in place of `code`. */
  readonly handler?: string;
  /** Where a new `doc_events` handler goes. */
  readonly module?: string;
  readonly via?: Route;
  readonly method_name?: string;
  readonly imports?: readonly string[];
  readonly remove?: boolean;
  readonly replace?: boolean;
  readonly force?: boolean;
}

export interface HookEvent extends Pick<DocumentEvent, "name" | "parameters" | "byKeyword" | "returns"> {
  /** A function beside the controller's class, which gets no document. */
  readonly isModuleLevel?: boolean;
  /** For a name that is no event: the method of a base class that is overridden. */
  readonly inherited?: PyFunction;
}

/** A request once it is checked. */
export interface Hook {
  readonly target: Target;
  readonly event: HookEvent;
  readonly code: string;
  /** The name of the function that holds the code, where that is not the event's. */
  readonly helper: string | undefined;
  /** The file for a new handler, where the caller chose it. */
  readonly path?: string;
  readonly imports: readonly string[] | undefined;
}
