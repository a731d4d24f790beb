import * as z from "zod";

// The tool list shows one plain shape for an argument. Other shapes that callers guess are turned into it.

/** Zod publishes a union of bare types as a list under `type`, which some clients reject. A title keeps it an `anyOf`. */
export const textOrNumber = z.union([z.string().meta({ title: "text" }), z.number()]);

export const filterCell = z.union([z.string(), z.number(), z.boolean(), z.array(textOrNumber)]);

/** Takes null for "". */
export const clearableText = z.preprocess((given) => given ?? "", z.string()).optional();

/** An object that takes further keys with any value, for a recipe to check. */
export function openObject<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$loose> {
  return z.looseObject(shape).meta({ additionalProperties: true });
}

/** Takes a lone item for a list of one. */
export function listOf<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess((given) => [given].flat(), z.array(item));
}

export function isRecord(given: unknown): given is Record<string, unknown> {
  return typeof given === "object" && given !== null && !Array.isArray(given);
}
