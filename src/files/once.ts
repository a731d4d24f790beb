import { note, traced, type Traced } from "./inputs.js";
import { Refusal } from "./refusal.js";

/**
 * Remembers what `derive` gave, or how it refused, for as long as the object lives. Whoever asks later depends on the
 * files that it read. So what it gives must not be filled in afterwards: for that there is `onceEach`.
 */
export function once<Owner extends object, T>(derive: (owner: Owner) => T): (owner: Owner) => T {
  const known = new WeakMap<Owner, Traced<T>>();
  return (owner) => {
    let entry = known.get(owner);
    if (!entry) known.set(owner, (entry = traced(() => derive(owner))));
    return valueOf(entry);
  };
}

interface Table<Key, T> {
  get(key: Key): T | undefined;
  set(key: Key, value: T): unknown;
}

/** Stands for work that is under way. */
const BUSY = Symbol();

/**
 * Like `once`, for each key on an object. A key that is an object is not kept alive. Work that asks for itself gets
 * `circular`.
 */
export function onceEach<Owner extends object, Key, T>(
  derive: (owner: Owner, key: Key) => T,
  circular?: () => T,
): (owner: Owner, key: Key) => T {
  type Entry = Traced<T> | typeof BUSY;
  const all = new WeakMap<Owner, { plain: Map<Key, Entry>; weak: WeakMap<object, Entry> }>();
  const recall = <Each>(table: Table<Each, Entry>, each: Each, work: () => T): T => {
    let entry = table.get(each);
    if (entry === BUSY && circular) return circular();
    if (!entry || entry === BUSY) {
      table.set(each, BUSY);
      table.set(each, (entry = traced(work)));
    }
    return valueOf(entry);
  };
  return (owner, key) => {
    let tables = all.get(owner);
    if (!tables) all.set(owner, (tables = { plain: new Map<Key, Entry>(), weak: new WeakMap() }));
    const work = (): T => derive(owner, key);
    return key instanceof Object ? recall(tables.weak, key, work) : recall(tables.plain, key, work);
  };
}

function valueOf<T>({ outcome, input }: Traced<T>): T {
  if (input) note(input);
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}
