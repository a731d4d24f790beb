import { cite } from "./evidence.js";

cite("handler.py", '"args" in fnargs');
cite("__init__.py", 'newargs.pop("ignore_permissions"');
/** The names that no parameter of a whitelisted method can have: Frappe or the method's own code uses them. */
export const RESERVED_PARAMETERS = {
  controller: ["self", "doc", "args", "method", "frappe", "_"],
  module: ["self", "doc", "cmd", "fn", "flags", "ignore_permissions", "frappe", "_"],
};
