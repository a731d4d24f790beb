import { cite } from "./evidence.js";

cite("core/doctype/server_script/server_script_utils.py", "EVENT_MAP");
/** The `doctype_event` of the Server Scripts that run at each hook. A site offers only those of its version. */
export const SERVER_SCRIPT_EVENTS: ReadonlyMap<string, string> = new Map([
  ["before_insert", "Before Insert"],
  ["after_insert", "After Insert"],
  ["before_validate", "Before Validate"],
  ["validate", "Before Save"],
  ["on_update", "After Save"],
  ["before_rename", "Before Rename"],
  ["after_rename", "After Rename"],
  ["before_submit", "Before Submit"],
  ["on_submit", "After Submit"],
  ["before_cancel", "Before Cancel"],
  ["on_cancel", "After Cancel"],
  ["before_discard", "Before Discard"],
  ["on_discard", "After Discard"],
  ["on_trash", "Before Delete"],
  ["after_delete", "After Delete"],
  ["before_update_after_submit", "Before Save (Submitted Document)"],
  ["on_update_after_submit", "After Save (Submitted Document)"],
  ["before_print", "Before Print"],
]);
