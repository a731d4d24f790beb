import type { Kind } from "../draft.js";
import { DASHBOARD, DASHBOARD_CHART, NUMBER_CARD } from "./dashboards.js";
import { CHART_SOURCE, PAGE, WEB_FORM } from "./pages.js";
import { REPORT } from "./report.js";
import { CLIENT_SCRIPT, SERVER_SCRIPT } from "./scripts.js";
import { EMAIL_TEMPLATE, NOTIFICATION, PRINT_FORMAT, WEB_TEMPLATE } from "./templates.js";
import { WORKFLOW } from "./workflow.js";
import { DESKTOP_ICON, WORKSPACE, WORKSPACE_SIDEBAR } from "./workspace.js";

/** By DocType. Any other record needs only its schema. */
export const KINDS: ReadonlyMap<string, Kind> = new Map([
  ["Report", REPORT],
  ["Workspace", WORKSPACE],
  ["Workspace Sidebar", WORKSPACE_SIDEBAR],
  ["Desktop Icon", DESKTOP_ICON],
  ["Print Format", PRINT_FORMAT],
  ["Notification", NOTIFICATION],
  ["Email Template", EMAIL_TEMPLATE],
  ["Web Template", WEB_TEMPLATE],
  ["Page", PAGE],
  ["Web Form", WEB_FORM],
  ["Workflow", WORKFLOW],
  ["Number Card", NUMBER_CARD],
  ["Dashboard Chart", DASHBOARD_CHART],
  ["Dashboard Chart Source", CHART_SOURCE],
  ["Dashboard", DASHBOARD],
  ["Client Script", CLIENT_SCRIPT],
  ["Server Script", SERVER_SCRIPT],
  ["Role", { defaults: ({ name }) => ({ role_name: name, desk_access: 1 }) }],
]);
