/** Where advice may name a tool, as in "use the rename_field tool" or "as add_list_settings does". */
const MENTION = /\b([Uu]se|with|as|[Rr]un) (?:the )?([a-z]+(?:_[a-z]+)+)\b( tool)?(?!\()/g;

/** Frappe has a function of this name too. */
const AMBIGUOUS = ["rename_field"];

/** The advice with each tool that it names as the command that runs it. */
export async function withCommands(advice: string): Promise<string> {
  if (advice.search(MENTION) < 0) return advice;
  const [{ TOOLS }, { kebab }] = await Promise.all([import("../tools/index.js"), import("./flags.js")]);
  return advice.replace(MENTION, (whole, verb: string, name: string, noun: string | undefined) => {
    const isTool = TOOLS.some((tool) => tool.name === name) && (noun !== undefined || !AMBIGUOUS.includes(name));
    return isTool ? `${verb} frappewright ${kebab(name)}` : whole;
  });
}
