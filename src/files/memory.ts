import { note, traced, type Input, type Presence, type Result, type Sighting } from "./inputs.js";
import { Refusal, type Place } from "./refusal.js";

/** A state of the disk, against which inputs are judged. */
export interface Witness {
  confirms(input: Sighting | Presence): boolean;
  readonly verdicts: Map<Input, boolean>;
}

/** Asks with a key. The same key must always mean the same work, in any process. */
export interface Question<View, T> {
  (view: View, key: string): T;
  /** The answer if it is remembered and still holds. Does none of the question's own work. */
  known(view: View, key: string): { readonly value: T } | undefined;
}

type Outcome<T> = { readonly value: T } | { readonly refused: string; readonly place?: Place };

/** Keeps answers from call to call, each until something that its work looked at changes. */
export class Memory<View extends Witness> {
  /** The time that went on working answers out. */
  workedMs = 0;
  private readonly tables = new Map<string, Map<string, Result>>();
  private readonly askers = new Map<string, (view: View, key: string) => Result>();

  /** `work` must read the disk through its view alone, and give what JSON can hold. */
  question<T>(name: string, work: (view: View, key: string) => T): Question<View, T> {
    if (this.askers.has(name)) throw new Error(`Two questions are named "${name}".`);
    const table = this.tableOf(name);
    const outcomes = new WeakMap<Result, Outcome<T>>();
    const remembered = (view: View, key: string): Result | undefined => {
      const result = table.get(key);
      return result && this.holds(view, result) ? result : undefined;
    };
    const workOut = (view: View, key: string): Result => {
      const [start, before] = [performance.now(), this.workedMs];
      const { outcome, input } = traced(() => work(view, key));
      const plain =
        outcome instanceof Refusal ? { refused: outcome.message, place: outcome.place } : { value: outcome };
      const result: Result = {
        type: "result",
        question: name,
        key,
        json: JSON.stringify(plain),
        inputs: input ? [input] : [],
      };
      table.set(key, result);
      view.verdicts.set(result, true);
      this.workedMs = before + performance.now() - start;
      return result;
    };
    const valueOf = (result: Result): T => {
      note(result);
      // eslint-disable-next-line @typescript-eslint/no-unsafe-assignment -- This question's work gave it.
      const outcome: Outcome<T> = outcomes.get(result) ?? JSON.parse(result.json);
      outcomes.set(result, outcome);
      if ("refused" in outcome) throw new Refusal(outcome.refused, outcome.place);
      return outcome.value;
    };
    const ask = (view: View, key: string): Result => remembered(view, key) ?? workOut(view, key);
    this.askers.set(name, ask);
    const known = (view: View, key: string): { value: T } | undefined => {
      const result = remembered(view, key);
      return result && { value: valueOf(result) };
    };
    return Object.assign((view: View, key: string) => valueOf(ask(view, key)), { known });
  }

  get results(): Result[] {
    return [...this.tables.values()].flatMap((table) => [...table.values()]);
  }

  /** Takes in what another process worked out. */
  adopt(results: Iterable<Result>): void {
    for (const result of results) {
      const table = this.tableOf(result.question);
      if (!table.has(result.key)) table.set(result.key, result);
    }
  }

  private tableOf(question: string): Map<string, Result> {
    let table = this.tables.get(question);
    if (!table) this.tables.set(question, (table = new Map<string, Result>()));
    return table;
  }

  /** Undefined where the question's module, or a parser that it needs, is not loaded yet. */
  private askAgain(view: View, { question, key }: Result): Result | undefined {
    try {
      return this.askers.get(question)?.(view, key);
    } catch {
      // Any other fault shows when the work that asked is done again.
      return undefined;
    }
  }

  /** Undefined where that cannot be told yet. */
  private holds(view: View, input: Input): boolean | undefined {
    if (input.type === "sighting" || input.type === "presence") return view.confirms(input);
    const verdict = view.verdicts.get(input);
    if (verdict !== undefined) return verdict;
    const { inputs } = input;
    // In the order in which they were looked at, so that nothing is asked again that the work would no longer ask.
    for (const [index, each] of inputs.entries()) {
      let holds = this.holds(view, each);
      if (!holds && each.type === "result") {
        const current = this.askAgain(view, each);
        holds = current && current.json === each.json;
        if (current && holds) inputs[index] = current;
      }
      if (holds === false) view.verdicts.set(input, false);
      if (!holds) return holds;
    }
    view.verdicts.set(input, true);
    return true;
  }
}
