import { hooks, PACKAGE, testRules } from "./rule-cases.js";

const CLASSES = `${PACKAGE}/classes.py`;
const OVERRIDE = `${PACKAGE}/override.py`;
const ORDER = "from depot.depot.doctype.depot_order.depot_order import DepotOrder";

/** An override of Depot Order, which is reported on `mark` if it is certainly no subclass. */
function overriddenBy(code, mark = "") {
  return {
    ...hooks(`override_doctype_class = {"Depot Order": "courier.override.Custom"}${mark}\n`),
    [CLASSES]: `from frappe.model.document import Document\n${ORDER}\nclass Good(DepotOrder): pass\nclass Bad(Document): pass\n`,
    [OVERRIDE]: `from courier.classes import Bad, Good\n${code.join("\n")}\n`,
  };
}

const tried = (first, second) => ["try:", `  ${first}`, "except ImportError:", `  ${second}`];
const REPORTED = "  <- warning";

testRules({
  "override-not-subclass": {
    "the later of two plain bindings is the live one": overriddenBy(["Custom = Good", "Custom = Bad"], REPORTED),
    "a class chosen in an if": overriddenBy(["if flag:", "  Custom = Good", "else:", "  Custom = Bad"]),
    "a class replaced in an if": overriddenBy(["Custom = Good", "if flag:", "  Custom = Bad"]),
    "a base chosen in an if": overriddenBy(["Base = Good", "if flag:", "  Base = Bad", "class Custom(Base): pass"]),
    "branches that agree": overriddenBy(["if flag:", "  Custom = Bad", "else:", "  Custom = Bad"], REPORTED),
    "an import that works on this bench": overriddenBy(
      tried("from courier.classes import Bad as Custom", "Custom = Good"),
      REPORTED,
    ),
    "a fallback that is not needed": overriddenBy(tried("from courier.classes import Good as Custom", "Custom = Bad")),
    "the fallback of an import that fails": overriddenBy(
      tried("from courier.classes import Gone as Custom", "Custom = Bad"),
      REPORTED,
    ),
    "the fallback of an import from an absent app": overriddenBy(tried("from absent import Custom", "Custom = Bad")),
    "a binding for type checkers": overriddenBy(["Custom = Bad", "if TYPE_CHECKING:", "  Custom = Good"], REPORTED),
  },
  "unresolved-hook-path": {
    "a name that only one branch fails to import": {
      ...hooks('after_migrate = "courier.override.run"\nafter_install = "courier.override.gone"  <- error\n'),
      [OVERRIDE]: "if flag:\n  def run(): pass\nelse:\n  from courier.nowhere import run\n",
    },
  },
});
