import { once } from "../../../files/source.js";
import { conditionsAt } from "../../../syntax/python/conditions.js";
import type { PyNode } from "../../../syntax/python/tree.js";

/** A test of what the site has. */
const ASKS_SITE =
  /\b(hasattr|has_field|has_column|get_field|table_exists|has_table|get_table_columns|get_valid_columns|\w*installed\w*|\w*version\w*|get_active_domains)\b|["'](DocType|Custom Field|Module Def)["']/i;

/** Whether the code at a node allows for a name that the schema lacks. */
export function isGuarded(site: PyNode, name: string): boolean {
  const testsIt = ({ text }: PyNode): boolean =>
    ["(", ", ", ": "].some((before) => text.includes(`${before}"${name}"`) || text.includes(`${before}'${name}'`)) &&
    /\b(get|getattr)\(/.test(text);
  return conditionsAt(site).some(({ test }) => asksSite(test) || testsIt(test)) || isAttempted(site);
}

const asksSite = once(({ text }: PyNode): boolean => ASKS_SITE.test(text));

const SCHEMA_ERRORS =
  /AttributeError|KeyError|ImportError|OperationalError|ProgrammingError|InternalError|TableMissing/;

/**
 * Whether it is in a `try` that is there for this. One that wraps much code, or that logs or raises, is only
 * where a fault would end up.
 */
function isAttempted(site: PyNode): boolean {
  for (let node = site; node.parent; node = node.parent) {
    if (node.role !== "body" || node.parent.type !== "try_statement") continue;
    const handlers = node.parent.children.filter(({ type }) => type === "except_clause");
    const isBrief = node.children.length <= 2 && node.source.lineAt(node.end) - node.line < 8;
    const goesOn = ({ text }: PyNode): boolean => isBrief && !/\b(raise|throw|\w*log\w*|msgprint|print)\b/.test(text);
    if (handlers.some((handler) => SCHEMA_ERRORS.test(handler.children[0]?.text ?? "") || goesOn(handler))) return true;
  }
  return false;
}
