import type { JsonObject } from "../../syntax/json/parse.js";

/** A record of a site, in the shape that a fixture gives it. Keys with no value are left out. */
export interface SiteRecord extends JsonObject {
  readonly doctype: "Custom Field" | "Property Setter" | "DocType" | "Client Script" | "Server Script" | "Workflow";
  readonly name: string;
}

/** What a site's database held when a call began. It is plain data, with no password and no document's values. */
export interface Site {
  readonly name: string;
  /** Its folder under the bench's sites/. */
  readonly dir: string;
  /** In the order of installation. */
  readonly apps: readonly string[];
  /** Those that no app ships. */
  readonly records: readonly SiteRecord[];
  /** The site's copies of those that an app ships. The source stands for them, as it is what migrate applies. */
  readonly shipped: readonly SiteRecord[];
  /** The rows of Custom DocPerm. */
  readonly permissions: readonly JsonObject[];
  /** The lines of patches.txt that it has run. */
  readonly patches: readonly string[];
  readonly allowsServerScripts: boolean;
}

/** All of a site's records of one kind, whether or not an app ships them. */
export function recordsOn({ records, shipped }: Site, doctype: SiteRecord["doctype"]): SiteRecord[] {
  return [...shipped, ...records].filter((record) => record.doctype === doctype);
}

/** How answers name a record, in place of a path. */
export function titleOfRecord(site: Site, { doctype, name }: SiteRecord): string {
  return `site ${site.name}: ${doctype} ${JSON.stringify(name)}`;
}
