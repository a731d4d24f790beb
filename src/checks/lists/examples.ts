// What the examples of these rules share.

/** A list script with one setting, or a few. */
export function settings(members: string, doctype = "Van Route"): string {
  const lines = members.split("\n").map((line) => `    ${line}`);
  return ["", `frappe.listview_settings["${doctype}"] = {`, ...lines, "};"].join("\n");
}

/** A list script whose `get_indicator` has this one line. */
export function indicator(line: string, before = ""): string {
  return settings(`${before && `${before}\n`}get_indicator(doc) {\n    ${line}\n},`);
}
