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
    server.registerPrompt(name, { title, description, argsSchema: z.object(shape) }, (given) => ({
      messages: [{ role: "user", content: { type: "text", text: promptText(walkthrough, given) } }],
    }));
  }
}

function promptText({ goal, inputs, steps }: Walkthrough, given: Record<string, string | undefined>): string {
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
