// A v15 bench has Node 18, which lacks these. main.ts imports this before all else.
import { webcrypto } from "node:crypto";

// The MCP SDK takes digests of the skills with it.
if (!("crypto" in globalThis)) Object.assign(globalThis, { crypto: webcrypto });

const METHODS = {
  toReversed(this: unknown[]): unknown[] {
    return [...this].reverse();
  },
  toSorted(this: unknown[], compare?: (a: unknown, b: unknown) => number): unknown[] {
    return [...this].sort(compare);
  },
  toSpliced(this: unknown[], start: number, count = Infinity, ...items: unknown[]): unknown[] {
    const copy = [...this];
    copy.splice(start, count, ...items);
    return copy;
  },
  with(this: unknown[], index: number, value: unknown): unknown[] {
    return this.toSpliced(index, 1, value);
  },
};

for (const [name, value] of Object.entries(METHODS))
  if (!(name in Array.prototype))
    Object.defineProperty(Array.prototype, name, { value, writable: true, configurable: true });
