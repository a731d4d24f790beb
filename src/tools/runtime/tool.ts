import * as z from "zod";
import type { Bench, BenchOptions } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import type { Caller } from "../../files/pace.js";
import type { Answer, Effect } from "./call.js";

// This file and the tools' own are loaded at start-up. All else waits behind `load` for the first call.

export interface Tool {
  readonly name: string;
  readonly description: string;
  readonly schema: z.ZodObject;
  readonly effect: Effect;
  /** Whether the same call a second time does nothing more. */
  readonly repeatable: boolean;
  call(input: unknown, options: BenchOptions, caller?: Caller): Promise<Answer>;
}

interface Definition<Shape extends z.ZodRawShape, Result> {
  readonly name: string;
  readonly description: string;
  readonly input: Shape;
  /** The folder in skills/ that answers point to. */
  readonly skill?: string;
  readonly load: () => Promise<(bench: Bench, args: z.infer<z.ZodObject<Shape>>) => Result | Promise<Result>>;
}

/** An object that rejects unknown keys: a mistyped `dry_run` must not become a write. */
export function strict<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape).join(", ");
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys" ? `Unknown argument ${issue.keys.join(", ")}. Known: ${known}` : undefined,
  });
}

export const doctypeArgument = z.string().min(1).describe("DocType name");

/** A tool whose function gives the words of the answer. */
export function answeringTool<Shape extends z.ZodRawShape>(
  definition: Definition<Shape, string> & Partial<Pick<Tool, "effect" | "repeatable">>,
): Tool {
  const { name, description, input, skill, load, effect = "reads", repeatable = true } = definition;
  const schema = strict(input);
  const call: Tool["call"] = async (given, options, caller) =>
    (await import("./call.js")).answer(schema, given, options, { effect, skill, caller }, async (bench, args) =>
      (await load())(bench, args),
    );
  return { name, description, schema, effect, repeatable, call };
}

export const WRITE_ARGUMENTS = {
  app: z.string().optional().describe("App to write in"),
  dry_run: z.boolean().optional().describe("Only show the diff"),
};

/** A tool whose function is a recipe. It takes `app` and `dry_run` too. */
export function writingTool<Shape extends z.ZodRawShape>(
  definition: Omit<Definition<Shape & typeof WRITE_ARGUMENTS, Change>, "input"> & { input: Shape; effect?: "changes" },
): Tool {
  return answeringTool({
    effect: "adds",
    ...definition,
    input: { ...definition.input, ...WRITE_ARGUMENTS },
    load: async () => {
      const [{ write }, recipe] = await Promise.all([import("./write.js"), definition.load()]);
      return (bench, args) =>
        write(bench, async (current) => recipe(current, args), "dry_run" in args && args.dry_run === true);
    },
  });
}
