import { Refusal } from "./refusal.js";
import type { Stamp } from "./stamp.js";

/** What some work looked at. While all of it is unchanged, the work would give the same again. */
export type Input = Sighting | Presence | Group | Result;

/** A file's content, or a folder's. */
export interface Sighting {
  readonly type: "sighting";
  readonly path: string;
  readonly stamp: Stamp | undefined;
  /** False where the stamp proves nothing to a later call. */
  readonly lasts: boolean;
}

/** Only whether a path is there, and as what. */
export interface Presence {
  readonly type: "presence";
  readonly path: string;
  readonly kind: Stamp["kind"] | undefined;
}

/** The inputs of work that several others share. */
export interface Group {
  readonly type: "group";
  readonly inputs: Input[];
}

/** Work whose outcome is kept. Where its inputs change and its outcome does not, what was made of it still holds. */
export interface Result {
  readonly type: "result";
  readonly question: string;
  readonly key: string;
  readonly json: string;
  readonly inputs: Input[];
}

/** What is not on disk, or could not be read just now: it holds for no later call. */
export const FLEETING: Sighting = { type: "sighting", path: "", stamp: undefined, lasts: false };

let isTracing = false;
let noted: Set<Input> | undefined;

/** Says that the work in hand depends on an input. */
export function note(input: Input): void {
  if (isTracing) (noted ??= new Set()).add(input);
}

export interface Traced<T> {
  readonly outcome: T | Refusal;
  /** Undefined for work that looked at nothing. */
  readonly input: Input | undefined;
}

/** Does some work, and gives its inputs with its outcome. They are not noted for the work around it. */
export function traced<T>(work: () => T): Traced<T> {
  const wasTracing = isTracing;
  const outer = noted;
  isTracing = true;
  noted = undefined;
  let outcome: T | Refusal;
  try {
    outcome = work();
  } catch (error) {
    if (!(error instanceof Refusal)) {
      // Whoever catches a fault has learnt something from its inputs.
      note(leave(wasTracing, outer) ?? FLEETING);
      throw error;
    }
    outcome = error;
  }
  return { outcome, input: leave(wasTracing, outer) };
}

function leave(wasTracing: boolean, outer: Set<Input> | undefined): Input | undefined {
  const inputs = noted && [...noted];
  isTracing = wasTracing;
  noted = outer;
  return inputs && (inputs.length === 1 ? inputs[0] : { type: "group", inputs });
}
