import { completable, type McpServer } from "@modelcontextprotocol/server";
import * as z from "zod";
import type { BenchOptions } from "../bench/bench.js";
import { completeDocType } from "./resources.js";
import { WALKTHROUGHS, type Walkthrough } from "./walkthroughs.js";

export function registerPrompts(server: McpServer, ready: () => Promise<BenchOptions>, readOnly: boolean): void {
  const argument = (name: string, description: string): z.ZodOptional<z.ZodString> => {
    const text = z.string().describe(description);
    return (name === "doctype" ? completable(text, (typed) => completeDocType(typed, ready)) : text).optional();
  };
  for (const walkthrough of WALKTHROUGHS.filter(({ writes }) => !readOnly || !writes)) {
    const { name, title, description, inputs } = walkthrough;
    const shape = Object.fromEntries(inputs.map((input) => [input.name, argument(input.name, input.description)]));
    server.registerPrompt(name, { title, description, argsSchema: z.object(shape) }, async (given) => {
      const text = promptText(walkthrough, await valuesOf(walkthrough, given, ready));
      return { messages: [{ role: "user", content: { type: "text", text } }] };
    });
  }
}

type Values = Record<string, string | undefined>;

async function valuesOf({ inputs }: Walkthrough, given: Values, ready: () => Promise<BenchOptions>): Promise<Values> {
  const first = inputs[0]?.name;
  if (first !== "doctype" && first !== "name") return given;
  const known = first === "doctype" ? (typed: string) => completeDocType(typed.replace(/^["']/, ""), ready) : undefined;
  const values = await (
    await import("./split-name.js")
  ).withNameJoined(
    inputs.map(({ name }) => given[name]?.trim() ?? ""),
    known,
  );
  return Object.fromEntries(inputs.map(({ name }, index) => [name, values[index]]));
}

function promptText({ goal, inputs, steps }: Walkthrough, given: Values): string {
  const valueOf = (name: string): string => given[name]?.trim() ?? "";
  const known = inputs.filter(({ name }) => valueOf(name)).map(({ name }) => `- ${name}: ${valueOf(name)}`);
  const missing = inputs.flatMap(({ name, question }) => (question && !valueOf(name) ? `- ${question}` : []));
  const ask = "Ask me these in one message, leaving out any that our conversation already answers:";
  return [
    [goal],
    known.length > 0 ? ["Already settled:", ...known] : [],
    missing.length > 0 ? [ask, ...missing] : [],
    steps.map((step, index) => `${index + 1}. ${step}`),
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
