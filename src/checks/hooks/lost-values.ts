import { identityOf, type PyValue } from "../../syntax/python/values.js";
import { leavesOf, type Leaf } from "./hooks-file.js";

/** What `earlier` holds and `later` does not, as a phrase; undefined if nothing is lost, or if that cannot be told. */
export function whatIsLost(earlier: PyValue, later: PyValue): string | undefined {
  const after = leavesOf(later);
  if (after.some(({ keys, value }) => [...keys, value].some(({ kind }) => kind === "unknown"))) return undefined;
  const kept = new Set(after.map(identity));
  const lost = leavesOf(earlier).filter((leaf) => !kept.has(identity(leaf)) && !isBlank(leaf.value));
  const [first] = lost;
  const others = lost.length > 1 ? ` and ${lost.length - 1} more` : "";
  return first && first.value.node.text.replace(/\s+/g, " ").slice(0, 160) + others;
}

function identity({ keys, value }: Leaf): string {
  return JSON.stringify([...keys, value].map(identityOf));
}

function isBlank(value: PyValue): boolean {
  return "value" in value && (value.value === "" || value.value === null);
}
