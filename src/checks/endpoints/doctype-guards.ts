import { findDocType } from "../../bench/schemas/doctypes.js";
import type { Endpoint } from "./endpoint.js";
import type { Sink } from "./trace/scope.js";

const ASKS_WHO = /(has|check)_permission\(|get_roles\(|only_for\(|PermissionError/;

/** Whether one of the app's own DocTypes may keep a caller from a write: by its controller, or by its random names. */
export function mayGuardItself({ app, allowsGuests }: Endpoint, { doctype: name, runsController }: Sink): boolean {
  const doctype = name ? findDocType(app.bench, name) : undefined;
  if (doctype?.app !== app) return false;
  const controller = doctype.file("controller");
  const text = app.bench.files.read(controller)?.text ?? "";
  if (runsController && ASKS_WHO.test(text)) return true;
  // A guest who knows such a name was sent a link with it.
  const { autoname } = doctype.json;
  const isRandom = !autoname || autoname === "hash" || autoname === "UUID";
  return allowsGuests && isRandom && !doctype.isChild && !text.includes("def autoname");
}
