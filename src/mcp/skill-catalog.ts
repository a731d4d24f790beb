import type { Resource } from "@modelcontextprotocol/server";
import { skillEntry, type Skill, type SkillReadResult } from "@modelcontextprotocol/server/ext/skills";
import { groupBy } from "../bench/group.js";
import { skillPages, titleOf } from "../search/library.js";

const mimeType = "text/markdown";

export function skillEntries(): Promise<Skill[]> {
  const skills = [...groupBy(skillPages(), ({ skill }) => skill)];
  return Promise.all(
    skills.map(([name, pages]) => skillEntry(name, Object.fromEntries(pages.map(({ path, text }) => [path, text])))),
  );
}

/** Every page, references too: a client without the skills extension has no other way to find those. */
export async function skillResources(): Promise<Resource[]> {
  const entries = await skillEntries();
  return skillPages().map((page) => {
    const { name = `${page.skill}/${page.path}`, description = titleOf(page) } =
      entries.find(({ uri }) => uri === page.uri)?.frontmatter ?? {};
    return { uri: page.uri, name, description, mimeType };
  });
}

export function readSkillPage(uri: string): SkillReadResult | undefined {
  const page = skillPages().find((each) => each.uri === uri.replace(/#.*/, ""));
  return page && { text: page.text, mimeType };
}
