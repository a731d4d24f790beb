import { cite } from "./evidence.js";

/** The kinds of record that are configuration. Any other may be a user's data, or be linked to by some. */
export const CONFIGURATION_RECORDS: readonly string[] = [
  ...["Report", "Page", "Workspace", "Print Format", "Notification", "Web Form", "Client Script", "Server Script"],
  ...["Dashboard", "Dashboard Chart", "Dashboard Chart Source", "Number Card", "Workflow", "Custom HTML Block"],
  ...["Form Tour", "Module Onboarding", "Onboarding Step", "Workspace Sidebar", "Desktop Icon"],
];

cite("model/sync.py", "def remove_orphan_entities", { since: 16 });
/** From v16 migrate deletes a standard record of these kinds once its file is gone. */
export const DELETED_AS_ORPHANS: readonly string[] = ["Dashboard", "Page", "Report", "Notification"];
