import { Refusal } from "../../files/refusal.js";
import {
  DOCUMENT_RENAMERS,
  NEED_SYNCED_SCHEMA,
  RELOADERS,
  SCHEMA_RENAMERS,
  type PatchSection,
} from "../../framework/patches.js";
import { asFunction } from "../../syntax/python/code.js";
import { argumentsOf, calleeOf, literalOf } from "../../syntax/python/expressions.js";
import type { PyNode } from "../../syntax/python/tree.js";

/** The section that the code needs, which is after the sync unless it shows otherwise. Refuses one where it fails. */
export function sectionFor(code: string, given?: PatchSection): PatchSection {
  const calls = asFunction(code).findAll("call");
  const early = calls.find(renamesSchema);
  const reloads = calls.some((call) => RELOADERS.includes(nameOf(call)));
  const late = reloads ? undefined : calls.find((call) => NEED_SYNCED_SCHEMA.includes(nameOf(call)));
  const whyEarly = early && `This ${nameOf(early)}() fails once the DocTypes are synced, as the new name is then taken`;
  const whyLate = late && `${nameOf(late)}() copies nothing until the DocTypes are synced`;
  if (whyEarly && whyLate) throw new Refusal(`${whyEarly}, and ${whyLate}. Make two patches of it.`);
  const why = given === "pre_model_sync" ? whyLate : given && whyEarly;
  if (why) throw new Refusal(`${why}. Leave out "section".`);
  return given ?? (early ? "pre_model_sync" : "post_model_sync");
}

function nameOf(call: PyNode): string {
  return calleeOf(call).split(".").at(-1) ?? "";
}

function renamesSchema(call: PyNode): boolean {
  if (SCHEMA_RENAMERS.includes(nameOf(call))) return true;
  const byKeyword = call.field("arguments")?.children.find((each) => each.field("name")?.text === "doctype");
  const doctype = byKeyword?.field("value") ?? argumentsOf(call)[0];
  return DOCUMENT_RENAMERS.includes(nameOf(call)) && literalOf(doctype) === "DocType";
}
