import * as z from "zod";
import { Refusal } from "../files/refusal.js";
import type { Tool } from "../tools/runtime/tool.js";

/** One of a tool's arguments, as the command line takes it. */
export interface Flag {
  readonly argument: string;
  readonly name: string;
  readonly kind: "boolean" | "text" | "list" | "json";
  readonly required: boolean;
  readonly description: string;
}

export function kebab(name: string): string {
  return name.replaceAll("_", "-");
}

export function flagsOf(tool: Tool): Flag[] {
  const { properties = {}, required = [] } = z.toJSONSchema(tool.schema, { io: "input" });
  return Object.entries(properties).map(([argument, given]) => {
    const property = typeof given === "object" ? given : {};
    const kind = kindOf(property);
    const choices = property.enum ? ` One of: ${property.enum.join(", ")}` : "";
    const description = (property.description ?? "").replace(/\.?$/, choices ? `.${choices}` : "");
    return { argument, name: kebab(argument), kind, required: required.includes(argument), description };
  });
}

function kindOf({ type, items }: z.core.JSONSchema.JSONSchema): Flag["kind"] {
  if (type === "boolean") return "boolean";
  if (type === "string") return "text";
  const holdsTexts = typeof items === "object" && !Array.isArray(items) && items.type === "string";
  return holdsTexts ? "list" : "json";
}

/** The argument's value, from the words given for its flag. */
export function valueOf({ kind, name }: Flag, words: readonly (string | boolean)[]): unknown {
  const last = words.at(-1);
  if (typeof last !== "string" || kind === "text") return last;
  if (kind === "list" && !last.startsWith("[")) return words;
  // An argument that takes text or a structure gets its text as it is.
  return /^\s*([[{"]|-?\d+$|(true|false)$)/.test(last) ? parseJson(name, last) : last;
}

export function parseJson(flag: string, text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new Refusal(`--${flag} is not valid JSON: ${error instanceof Error ? error.message : text}`);
  }
}
