import type { Section } from "./library.js";

/** The sections that most changes to an app need, by how their headings start. */
export const EVERYDAY: readonly string[] = [
  "A custom name",
  "A custom print",
  "A data patch",
  "A dialog with",
  "A Script Report",
  "Adding a link",
  "Changing a standard",
  "Changing fields and",
  "Choosing a hook",
  "Collecting validation",
  "Common field",
  "Copying a value",
  "Custom buttons",
  "Defaults and checks",
  "doc_events",
  "Fetching values",
  "Filtering a Link",
  "Fixtures:",
  "Link, Dynamic",
  "Override or extend",
  "Preventing duplicates",
  "Reading, creating",
  "Renaming a field",
  "Report filters",
  "Scheduled jobs",
  "Shipping Custom",
  "The folder and",
  "Which query",
  "Whitelisted",
];

export function isEveryday({ heading }: Section): boolean {
  return EVERYDAY.some((start) => heading.startsWith(start));
}
