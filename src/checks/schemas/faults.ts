import type { Fault, Topic } from "../../bench/validation/fault.js";
import { offsetOf } from "../../syntax/json/parse.js";
import type { Problem } from "../rule.js";
import type { SchemaFile } from "./subjects.js";

/** A rule's check that reports the validator's faults on one topic. */
export function faultsOn(topic: Topic): (file: SchemaFile) => Problem[] {
  return (file) => file.faults.filter((fault) => fault.topic === topic).map((fault) => problemOf(file, fault));
}

function problemOf({ app, source, kind }: SchemaFile, { path, gravity, reason, fix }: Fault): Problem {
  const offset = offsetOf(source, path);
  if (gravity === "broken") return { offset, level: "error", message: reason, fix };
  // A customisation that is exported from a site carries all that the site's other apps and its users added.
  const pointsOut =
    /^(options|fetch_from)$/.test(String(path.at(-1))) && gravity !== "sync" && !fix.startsWith("Spell");
  if (pointsOut && kind !== "schema" && !app.bench.options.strict)
    return { offset, level: "info", message: `${reason} A site or another app may have what it names.`, fix };
  if (gravity === "inert" || gravity === "doubt") return { offset, level: "warning", message: reason, fix };
  if (gravity === "sync" && kind !== "schema")
    return { offset, level: "error", message: `${reason} Migrate fails when it syncs this file.`, fix };
  const effect =
    kind === "schema" ? "The desk refuses to save the DocType." : "The desk refuses the next customisation.";
  return { offset, level: "warning", message: `${reason} ${effect}`, fix };
}
