import { readdirSync, readFileSync } from "node:fs";
import { packageFile } from "../files/package.js";
import { slashed } from "../files/paths.js";

/** A skill's SKILL.md, or one of its references. */
interface Page {
  readonly skill: string;
  /** Under the skill's folder. */
  readonly path: string;
  readonly uri: string;
  readonly text: string;
}

/** What stands under one heading of a page. */
export interface Section {
  readonly page: Page;
  /** The page's own heading. */
  readonly title: string;
  readonly heading: string;
  /** With its heading. */
  readonly text: string;
}

let pages: readonly Page[] | undefined;

export function skillPages(): readonly Page[] {
  return (pages ??= readdirSync(packageFile("skills"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => readPage(packageFile("skills", name)))
    .sort((a, b) => (a.uri < b.uri ? -1 : 1)));
}

function readPage(file: string): Page {
  const name = slashed(packageFile("skills"), file);
  const [skill = "", ...rest] = name.split("/");
  return { skill, path: rest.join("/"), uri: `skill://${name}`, text: readFileSync(file, "utf8") };
}

export function titleOf(page: Page): string {
  return /^# (.+)/m.exec(page.text)?.[1] ?? page.path;
}

/** The page's opening, then each `##` section. */
export function sectionsOf(page: Page): Section[] {
  const body = page.text
    .replaceAll("\r\n", "\n")
    .replace(/^---\n.*?\n---\n/s, "")
    .replace(/^<!--.*-->\n/gm, "");
  return body.split(/^(?=## )/m).map((text) => ({
    page,
    title: titleOf(page),
    heading: /^#+ (.+)/m.exec(text)?.[1] ?? "",
    text: text.trim(),
  }));
}
