import type { App } from "../../../bench/bench.js";
import type { Interpreter } from "../../../framework/unsafe-calls.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { inputsIn, overlaps, partsOf, type Input, type Value } from "./values.js";

/** A call that inputs reach. */
export interface Sink {
  readonly kind: Interpreter | "write";
  readonly call: PyNode;
  /** The calls that lead to it, from the endpoint's own on. */
  readonly callers: readonly PyNode[];
  readonly inputs: readonly Input[];
  /** The one that is written, or the first that a query names. */
  readonly doctype?: string;
  /** Of a write. */
  readonly permission?: string;
  readonly runsController?: boolean;
}

/** What is learnt in following one endpoint. A check on any way through it counts for all. */
export class Trace {
  readonly sinks: Sink[] = [];
  /** Something may decide whether the caller is allowed. Even after a write: raising rolls that back. */
  mayBeGuarded = false;
  /** How many more expressions may be followed. */
  budget = 20_000;
  private readonly validated = new Map<string, Input>();

  constructor(readonly app: App) {}

  /** From here on, these may not be just any text. */
  validate(inputs: readonly Input[] = []): void {
    for (const input of inputs) this.validated.set(input.path.join(), input);
  }

  unvalidated(inputs: readonly Input[]): Input[] {
    return inputs.filter((input) => ![...this.validated.values()].some((each) => overlaps(each, input)));
  }

  /** Code that is not followed gets these values, and may refuse them. */
  handOver(values: readonly Value[]): void {
    this.validate(inputsIn(...values));
    for (const { foundBy } of values) this.validate(foundBy);
    this.noteUser(values);
  }

  /** Whatever is asked about the user may be a check. */
  noteUser(values: readonly Value[]): void {
    if (values.some((value) => partsOf(value).some(({ isUser }) => isUser))) this.mayBeGuarded = true;
  }
}

/** One call of one function. */
export interface Scope {
  readonly trace: Trace;
  readonly callers: readonly PyNode[];
  readonly returned: Value[];
  variables: Map<string, Value>;
  evaluate(node: PyNode | undefined): Value;
  /** Follows a call into a function, and gives its result. */
  enter(definition: PyNode, variables: Map<string, Value>, call: PyNode): Value;
}
