import type { Source } from "../../files/source.js";
import { parsePython } from "./tree.js";

/** Refuses what CPython would not compile. */
export function assertValidPython(source: Source): void {
  parsePython(source);
}
