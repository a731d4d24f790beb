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

/** Like `once`, for each key on an object. Work that asks for itself gets `circular`. */
export function onceEach<Owner extends object, Key, T>(
  derive: (owner: Owner, key: Key) => T,
  circular?: (key: Key) => T,
): (owner: Owner, key: Key) => T {
  const all = new WeakMap<Owner, Map<Key, Traced<T> | undefined>>();
  return (owner, key) => {
    let known = all.get(owner);
    if (!known) all.set(owner, (known = new Map<Key, Traced<T> | undefined>()));
    let entry = known.get(key);
    if (!entry && circular && known.has(key)) return circular(key);
    if (!entry) known.set(key, undefined).set(key, (entry = traced(() => derive(owner, key))));
    return valueOf(entry);
  };
}

function valueOf<T>({ outcome, input }: Traced<T>): T {
  if (input) note(input);
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}
