import { expect } from "vitest";
import { served } from "../support/server.js";

/** The `path:line` of each line under a heading of the answer. */
export function placesUnder(answer, heading) {
  const [, lines = ""] = new RegExp(`^${heading}.*:\\n((?:  .*\\n)*)`, "m").exec(answer) ?? [];
  return [...lines.matchAll(/^ {2}(\S+:\d+) /gm)].map(([, place]) => place);
}

/**
 * Asks for a field's usages on a bench with these files. In them, exactly the lines that end in the comment
 * `certain` or `possible` must be listed, each in its group.
 */
export async function expectMarked(doctype, field, files, options) {
  const bench = await served(files, options);
  const answer = await bench.ok("find_field_usages", { doctype, field });
  expect(answer).not.toContain("Not searched");
  const [certain, possible] = [placesUnder(answer, "Certain"), placesUnder(answer, "Possible")];
  for (const [path, text] of Object.entries(files)) {
    const found = text.split("\n").map((line, index) => {
      const place = `${path}:${index + 1}`;
      const mark = certain.includes(place) ? "certain" : possible.includes(place) ? "possible" : undefined;
      const code = line.replace(/ +(#|\/\/) (certain|possible)$/, "");
      return mark ? `${code}${path.endsWith(".py") ? "  #" : " //"} ${mark}` : code;
    });
    expect(found.join("\n")).toBe(text);
  }
}
