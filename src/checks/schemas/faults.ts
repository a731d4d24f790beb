import type { Fault, Topic } from "../../bench/validation/fault.js";
import { offsetOf } from "../../syntax/json/parse.js";
import type { Problem } from "../rule.js";
import { isLikelyOnSite } from "./on-site.js";
import type { SchemaFile } from "./subjects.js";

/** A rule's check that reports the validator's faults on one topic. */
export function faultsOn(topic: Topic): (file: SchemaFile) => Problem[] {
  return (file) => file.faults.filter((fault) => fault.topic === topic).map((fault) => problemOf(file, fault));
}

function problemOf(file: SchemaFile, fault: Fault): Problem {
  const [{ source, kind }, { path, gravity, reason, fix }] = [file, fault];
  const offset = offsetOf(source, path);
  if (isLikelyOnSite(file, fault))
    return { offset, level: "info", message: `${reason} The site or another app may have what it names.`, fix };
  if (gravity === "broken") return { offset, level: "error", message: reason, fix };
  if (gravity === "inert" || gravity === "doubt") return { offset, level: "warning", message: reason, fix };
  if (gravity === "sync" && kind !== "schema")
    return { offset, level: "error", message: `${reason} Migrate fails when it syncs this file.`, fix };
  const effect =
    kind === "schema" ? "The desk refuses to save the DocType." : "The desk refuses the next customisation.";
  return { offset, level: "warning", message: `${reason} ${effect}`, fix };
}
