import { once } from "../../../files/once.js";
import { conditionsAt, type Condition } from "../../../syntax/python/conditions.js";
import { isExpectedToRaise, isInTestOfFailure } from "../../../syntax/python/expected-failure.js";
import { argumentsOf, literalOf } from "../../../syntax/python/expressions.js";
import { bindersOf, statementBinding } from "../../../syntax/python/flow.js";
import { nodeAt } from "../../../syntax/python/position.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import type { Reference } from "../../reference.js";

/** A test of what the site has. */
const ASKS_SITE =
  /\b(hasattr|\w*has_field|\w*has_column|\w*(field|column|doctype)_exists|get_field|table_exists|has_table|get_table_columns|get_valid_columns|\w*installed\w*|\w*version\w*|get_active_domains)\b|["'](DocType|Custom Field|Module Def)["']/i;

/** Whether the code at a node allows for a name that the schema lacks. */
export function isGuarded(site: PyNode, reference: Reference, isInFile: boolean): boolean {
  const { kind, name, start } = reference;
  const testsIt = ({ text }: PyNode): boolean =>
    ["(", ", ", ": "].some((before) => text.includes(`${before}"${name}"`) || text.includes(`${before}'${name}'`)) &&
    /\b(get|getattr)\(/.test(text);
  // A name may be added to some filters under a test, and used after it.
  const isElsewhere = isInFile && (start < site.start || site.end <= start);
  const places = isElsewhere ? [site, nodeAt(site.source, start)] : [site];
  return (
    places.flatMap(conditionsAt).some(({ test }) => asksSite(test) || testsIt(test)) ||
    isAttempted(site) ||
    isExpectedToRaise(site) ||
    (kind === "option" && isInTestOfFailure(site)) ||
    isChosenByCompanion(site) ||
    (kind === "field" && isSetInConstructor(site)) ||
    (isInFile && (isChosenByDocType(site, start) || isForOtherDocTypes(site, reference)))
  );
}

/** `self.errors = []` in `__init__` declares an attribute of the class. */
function isSetInConstructor(site: PyNode): boolean {
  const isSet = site.role === "left" && site.parent?.type === "assignment" && site.field("object")?.text === "self";
  return isSet && site.closest("function_definition")?.field("name")?.text === "__init__";
}

/** In `get_value(kind, name, "title" if kind == "Note" else "subject")`, subject is never asked of a Note. */
function isForOtherDocTypes(site: PyNode, reference: Reference): boolean {
  if (reference.kind === "doctype" || site.type !== "call") return false;
  const given = argumentsOf(site).map((each) => (each.type === "keyword_argument" ? each.field("value") : each)?.text);
  return conditionsAt(nodeAt(site.source, reference.start)).some(({ test, isTrue }) => {
    const [subject, compared] = test.children;
    const operator = test.field("operators")?.type ?? "";
    if (!compared || !/^(==|!=|in|not in)$/.test(operator)) return false;
    if (subject?.text !== given[0] && !subject?.text.endsWith(".doctype")) return false;
    if (conditionsAt(site).some((each) => each.test === test)) return false;
    const names = (operator.endsWith("in") ? compared.children : [compared]).map((each) => literalOf(each));
    const isAmong = /^(==|in)$/.test(operator) === isTrue;
    return reference.doctypes.names.every((doctype) => names.includes(doctype) !== isAmong);
  });
}

/**
 * Code that serves several DocTypes picks its names by tests that inference does not carry along: a name that is set
 * in one branch and used later, or one parameter's field under a test of another's DocType.
 */
function isChosenByDocType(site: PyNode, offset: number): boolean {
  const isAboutDocType = ({ test }: Condition): boolean => /\b(doctype|dt)\b/.test(test.text);
  if (offset < site.start || site.end <= offset) {
    const here = conditionsAt(site);
    return conditionsAt(nodeAt(site.source, offset)).some(
      (each) => isAboutDocType(each) && !here.some(({ test }) => test === each.test),
    );
  }
  const holder = (site.field("function") ?? site).field("object");
  if (holder?.type !== "identifier" || holder.text === "self") return false;
  const isAboutOther = (each: Condition): boolean =>
    isAboutDocType(each) && !each.test.text.includes(`${holder.text}.`);
  return (
    conditionsAt(site).some(isAboutOther) &&
    bindersOf(holder).some((each) => statementBinding(each)?.type === "parameters")
  );
}

/** A document that comes with a word for its kind, in one dict or one tuple, under a test of that word. */
function isChosenByCompanion(site: PyNode): boolean {
  const holder = (site.field("function") ?? site).field("object");
  const companions = holder ? companionsOf(holder) : undefined;
  const testsOne = ({ children: [left, right] }: PyNode): boolean =>
    left !== undefined && companions?.(left) === true && /^(string|list|tuple|set)$/.test(right?.type ?? "");
  return (
    companions !== undefined &&
    conditionsAt(site).some(({ test }) => [test, ...test.findAll("comparison_operator")].some(testsOne))
  );
}

function companionsOf(holder: PyNode): ((other: PyNode) => boolean) | undefined {
  if (holder.field("subscript")?.type === "string") {
    const dict = holder.field("value")?.text;
    return (other) => (other.field("value") ?? other.field("function")?.field("object"))?.text === dict;
  }
  const patterns = (holder.type === "identifier" ? bindersOf(holder) : []).flatMap(({ parent }) =>
    parent && /^(pattern_list|tuple_pattern)$/.test(parent.type) ? parent.children : [],
  );
  return patterns.length > 0 ? (other) => patterns.some(({ text }) => text === other.text) : undefined;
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
