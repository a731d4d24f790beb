import { identityOf, type PyValue } from "../../syntax/python/values.js";
import { leavesOf, type Leaf } from "./hooks-file.js";

const MOST_NAMED = 4;

/** What `earlier` holds and `later` does not, as a phrase; undefined if nothing is lost, or if that cannot be told. */
export function whatIsLost(earlier: PyValue, later: PyValue): string | undefined {
  const after = leavesOf(later);
  if (after.some(({ keys, value }) => [...keys, value].some(({ kind }) => kind === "unknown"))) return undefined;
  const kept = new Set(after.map(identity));
  const lost = leavesOf(earlier).filter((leaf) => !kept.has(identity(leaf)) && !isBlank(leaf.value));
  const others = lost.length > MOST_NAMED ? ` and ${lost.length - MOST_NAMED} more` : "";
  return lost.length > 0 ? lost.slice(0, MOST_NAMED).map(nameOf).join(", ") + others : undefined;
}

/** As it is written, with the keys above it: `"validate": "app.api.check"`. */
function nameOf({ keys, value }: Leaf): string {
  return [...keys, value].map(({ node }) => node.text.replace(/\s+/g, " ").slice(0, 160)).join(": ");
}

function identity({ keys, value }: Leaf): string {
  return JSON.stringify([...keys, value].map(identityOf));
}

function isBlank(value: PyValue): boolean {
  return "value" in value && (value.value === "" || value.value === null);
}
