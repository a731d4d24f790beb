import { extname } from "node:path";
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
];

const loadedFor = new Map<string, Promise<RuleGroup[]>>();

export function groupsFor(path: string): Promise<RuleGroup[]> {
  const extension = extname(path);
  const groups = loadedFor.get(extension) ?? load(FAMILIES.filter(({ extensions }) => extensions.includes(extension)));
  loadedFor.set(extension, groups);
  return groups;
}

/** Every rule that a finding can name, under its heading. */
export async function allGroups(): Promise<Pick<RuleGroup, "title" | "rules">[]> {
  return [...(await load(FAMILIES)), { title: "Any file", rules: [UNREADABLE_FILE, INVALID_SETTING, RULE_FAILED] }];
}

export async function allRuleIds(): Promise<string[]> {
  return [...new Set((await allGroups()).flatMap(({ rules }) => rules.map(({ id }) => id)))];
}

async function load(families: readonly Family[]): Promise<RuleGroup[]> {
  return (await Promise.all(families.map((family) => family.load()))).flatMap(({ groups }) => groups);
}
