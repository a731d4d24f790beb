import { text } from "node:stream/consumers";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { didYouMean } from "../bench/spelling.js";
import { Refusal } from "../files/refusal.js";
import { isObject, stringIn, type JsonObject } from "../syntax/json/parse.js";
import { TOOLS } from "../tools/index.js";
import type { Tool } from "../tools/runtime/tool.js";
import { withCommands } from "./advice.js";
import { paintDiff } from "./colour.js";
import { flagsOf, kebab, parseJson, valueOf, type Flag } from "./flags.js";
import { benchOptions, COMMON_FLAGS, COMMON_HELP } from "./options.js";

/** Their answers give advice, and quote no code that could be taken for it. */
const ADVISING = ["check_app", "preview_migration"];

const PLACEHOLDERS = { boolean: "", text: " TEXT", list: " TEXT…", json: " JSON" };

/** Runs a tool by its name in kebab case. Exits 1 where the tool refuses. */
export async function runTool(command: string | undefined, args: string[]): Promise<number> {
  if (command === undefined || ["help", "--help", "-h"].includes(command)) {
    process.stdout.write(overview());
    return command === undefined ? 2 : 0;
  }
  const tool = TOOLS.find(({ name }) => kebab(name) === kebab(command));
  if (!tool) {
    const near = didYouMean(command, ["serve", "check", ...TOOLS.map(({ name }) => kebab(name))]);
    throw new Refusal(`There is no command "${command}".${near} See frappewright --help.`);
  }

  const flags = flagsOf(tool);
  const options: ParseArgsConfig["options"] = { ...COMMON_FLAGS, json: { type: "string" } };
  for (const { name, argument, kind } of flags)
    options[name] = options[argument] = { type: kind === "boolean" ? "boolean" : "string", multiple: true };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (values.help) {
    process.stdout.write(help(tool, flags));
    return 0;
  }

  const input = { ...(await jsonArguments(stringIn(values.json))) };
  for (const flag of flags) {
    const words = [values[flag.name] ?? values[flag.argument] ?? []].flat();
    if (words.length > 0) input[flag.argument] = valueOf(flag, words);
  }
  const open = bareFlags(flags).filter(({ argument }) => !(argument in input));
  for (const [index, word] of positionals.entries()) {
    const flag = open[index];
    if (!flag) throw new Refusal(`"${word}" belongs to no flag. Quote a name that has spaces.`);
    input[flag.argument] = word;
  }

  const where = benchOptions({
    root: stringIn(values.root),
    "frappe-version": stringIn(values["frappe-version"]),
    site: typeof values.site === "string" ? values.site : undefined,
  });
  await (await import("../tools/runtime/recover.js")).recoverRoot(where);
  const answer = await tool.call(input, where);
  const words = ADVISING.includes(tool.name) ? await withCommands(answer.text) : answer.text;
  if (answer.isError) process.stderr.write(`${words}\n`);
  else process.stdout.write(`${tool.effect === "reads" ? words : paintDiff(words)}\n`);
  return answer.isError ? 1 : 0;
}

/** The text arguments that may be given without their flag: the required ones, else the first. */
function bareFlags(flags: readonly Flag[]): Flag[] {
  const required = flags.filter((flag) => flag.required);
  return (required.length > 0 ? required : flags.slice(0, 1)).filter(({ kind }) => kind === "text");
}

async function jsonArguments(given: string | undefined): Promise<JsonObject> {
  const value = given === undefined ? {} : parseJson("json", given === "-" ? await text(process.stdin) : given);
  if (!isObject(value)) throw new Refusal("--json must be one object, with an argument for each key.");
  return value;
}

function overview(): string {
  const row = (name: string, description: string): string => `  ${name.padEnd(24)}${description}\n`;
  return [
    "Usage: frappewright <command> [options]\n\n",
    row("serve", "Serve the tools over MCP"),
    row("check", "Report what Frappe never runs or quietly drops"),
    row("hook", "Report what an agent's edit broke, as Claude Code's hook"),
    ...TOOLS.map(({ name, description }) => row(kebab(name), description.split(/[.:] /)[0] ?? "")),
    "\nEach command takes --help.\n",
  ].join("");
}

function help(tool: Tool, flags: readonly Flag[]): string {
  const bare = bareFlags(flags).map(({ name }) => ` [${name.toUpperCase()}]`);
  const rows = flags.map(
    ({ name, kind, required, description }) =>
      `  ${`--${name}${PLACEHOLDERS[kind]}`.padEnd(21)} ${required ? "Required. " : ""}${description}`,
  );
  const json = "  --json JSON           Any of the arguments, as one object; - reads it from standard input";
  return [
    `Usage: frappewright ${kebab(tool.name)}${bare.join("")} [options]`,
    "",
    tool.description,
    "",
    ...rows,
    json,
    COMMON_HELP,
    "",
  ].join("\n");
}
