import { extname } from "node:path";
import { readerFor, type Reader } from "../references/index.js";
import { loadParserFor } from "../syntax/validate.js";
import { RULE_FAILED, type RuleGroup } from "./rule.js";
import { INVALID_SETTING } from "./settings.js";
import { UNREADABLE_FILE } from "./unreadable-file.js";

interface Family {
  readonly extensions: readonly string[];
  readonly load: () => Promise<{ groups: readonly RuleGroup[] }>;
}

/** Loaded on demand, so that checking Python does not load the JavaScript parser. */
const FAMILIES: readonly Family[] = [
  { extensions: [".py", ".txt"], load: () => import("./hooks/index.js") },
  { extensions: [".py", ".json"], load: () => import("./controllers/index.js") },
  { extensions: [".js"], load: () => import("./forms/index.js") },
  { extensions: [".js"], load: () => import("./lists/index.js") },
  { extensions: [".json"], load: () => import("./schemas/index.js") },
  { extensions: [".py"], load: () => import("./python/index.js") },
  { extensions: [".json", ".html"], load: () => import("./records/index.js") },
  { extensions: [".py", ".json", ".txt"], load: () => import("./migration/index.js") },
  {
    extensions: [".py", ".js", ".json", ".html", ".txt", ".vue", ".ts", ".tsx", ".jsx"],
    load: () => import("./upgrades/index.js"),
  },
  { extensions: [".js"], load: () => import("./upgrades/scripts.js") },
  { extensions: [".py"], load: () => import("./endpoints/index.js") },
];

const loadedFor = new Map<string, readonly RuleGroup[]>();

/** Loads the rules for a file's language, and its parser. */
export async function loadGroupsFor(path: string): Promise<void> {
  const extension = extname(path);
  if (loadedFor.has(extension)) return;
  const families = FAMILIES.filter(({ extensions }) => extensions.includes(extension));
  await loadParserFor(path);
  loadedFor.set(extension, await load([...families, namesThrough(readerFor(path))]));
}

/** Once `loadGroupsFor` is done. */
export function groupsFor(path: string): readonly RuleGroup[] {
  const groups = loadedFor.get(extname(path));
  if (!groups) throw new Error(`The rules for ${path} are not loaded.`);
  return groups;
}

/** Every rule that a finding can name, under its heading. */
export async function allGroups(): Promise<Pick<RuleGroup, "title" | "rules">[]> {
  return [
    ...(await load([...FAMILIES, namesThrough(Promise.resolve(() => []))])),
    { title: "Any file", rules: [UNREADABLE_FILE, INVALID_SETTING, RULE_FAILED] },
  ];
}

export async function allRuleIds(): Promise<string[]> {
  return [...new Set((await allGroups()).flatMap(({ rules }) => rules.map(({ id }) => id)))];
}

function namesThrough(reader: Promise<Reader | undefined>): Pick<Family, "load"> {
  const load: Family["load"] = async () => {
    const read = await reader;
    const all = read ? await Promise.all([import("./names/index.js"), import("./site/index.js")]) : [];
    return { groups: all.flatMap(({ groupsWith }) => (read ? groupsWith(read) : [])) };
  };
  return { load };
}

async function load(families: readonly Pick<Family, "load">[]): Promise<RuleGroup[]> {
  return (await Promise.all(families.map((family) => family.load()))).flatMap(({ groups }) => groups);
}
