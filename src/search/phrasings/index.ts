// What each section is for, in the words of someone who does not yet know Frappe's. Searched, and never shown.
import { DESK } from "./desk.js";
import { RECORDS } from "./records.js";
import { SCHEMA } from "./schema.js";
import { SERVER } from "./server.js";

/** By skill, then by how the section's heading starts. Semicolons divide the phrasings. */
export const PHRASINGS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  ...SCHEMA,
  ...SERVER,
  ...DESK,
  ...RECORDS,
};
