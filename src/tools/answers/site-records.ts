import type { Bench } from "../../bench/bench.js";
import { isSet } from "../../bench/schemas/doctype.js";
import { recordsOn, titleOfRecord, type Site, type SiteRecord } from "../../bench/site/site.js";
import { SERVER_SCRIPT_EVENTS } from "../../framework/server-scripts.js";
import { objectsIn, stringIn } from "../../syntax/json/parse.js";
import { cutList, section } from "./words.js";

const MOST = 30;

/** The scripts and Workflows that the site has for a DocType. */
export function siteSection({ options: { siteData: site } }: Bench, doctype: string): string[] {
  if (!site) return [];
  const line = (record: SiteRecord, isOn: boolean, detail: unknown): string =>
    `${record.doctype} ${JSON.stringify(record.name)}: ${stringIn(detail) ?? ""}${isOn ? "" : " [disabled]"}`;
  const lines = [
    ...recordsOn(site, "Client Script")
      .filter(({ dt }) => dt === doctype)
      .map((each) => line(each, isSet(each.enabled), each.view ?? "Form")),
    ...serverScriptsOf(site, doctype).map((each) =>
      line(each, !isSet(each.disabled), isAtEvent(each) ? each.doctype_event : each.script_type),
    ),
    ...workflowsOf(site, doctype).map((each) => line(each, isSet(each.is_active), statesOf(each))),
  ];
  return section(`Scripts and Workflows on site ${site.name}`, cutList(lines, MOST, "see the site"));
}

/** The Server Scripts that run at a hook, after all of the apps' code. */
export function serverScriptsAt({ options: { siteData: site } }: Bench, doctype: string, hook: string): string[] {
  const event = SERVER_SCRIPT_EVENTS.get(hook);
  if (!site || !event) return [];
  const fails = site.allowsServerScripts ? "" : "; server_script_enabled is off, so this step fails";
  return serverScriptsOf(site, doctype)
    .filter((each) => isAtEvent(each) && each.doctype_event === event && !isSet(each.disabled))
    .map((each) => `${titleOfRecord(site, each)} (${event}${fails})`);
}

/** What an active Workflow adds to a save. */
export function workflowLines(site: Site, doctype: string): string[] {
  return workflowsOf(site, doctype)
    .filter((each) => isSet(each.is_active))
    .map((each) => `${titleOfRecord(site, each)} lets a save change state only by a transition: ${statesOf(each)}.`);
}

function isAtEvent({ script_type }: SiteRecord): boolean {
  return script_type === "DocType Event";
}

function serverScriptsOf(site: Site, doctype: string): SiteRecord[] {
  return recordsOn(site, "Server Script").filter(({ reference_doctype }) => reference_doctype === doctype);
}

function workflowsOf(site: Site, doctype: string): SiteRecord[] {
  return recordsOn(site, "Workflow").filter(({ document_type }) => document_type === doctype);
}

function statesOf({ workflow_state_field, states }: SiteRecord): string {
  const names = objectsIn(states).map(({ state, doc_status }) => {
    const effect = ["", " (submits)", " (cancels)"][Number(doc_status)] ?? "";
    return `${String(state)}${effect}`;
  });
  return `${[...new Set(names)].join(", ")}, in ${stringIn(workflow_state_field) ?? "no field"}`;
}
