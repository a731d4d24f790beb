// What the examples of these rules share.

export const WORKSPACE_FILE = "courier/workspace/vans/vans.json";
export const WORKSPACE = { doctype: "Workspace", name: "Vans" } as const;

export const REPORT_FILE = "courier/report/van_loads/van_loads.json";
export const REPORT = {
  doctype: "Report",
  name: "Van Loads",
  module: "Courier",
  ref_doctype: "Van Route",
  report_type: "Query Report",
} as const;
