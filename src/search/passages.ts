import type { Section } from "./library.js";

/** A paragraph or a table row, as it is shown apart from its section. */
export interface Excerpt {
  /** The first two lines of a row's table. Empty for a paragraph. */
  readonly head: string;
  readonly text: string;
}

interface Passage {
  /** What is searched. */
  readonly text: string;
  readonly excerpt?: Excerpt;
}

/** A section's heading, paragraphs, table rows and examples. */
export function passagesOf({ text }: Section): Passage[] {
  const blocks = text.replace(/^Source: .*|^`library\/.*/gm, "").match(/^```[^]*?^```|^.+(?:\n.+)*/gm) ?? [];
  return blocks.flatMap((block): Passage[] => {
    // A heading counts twice, and so does a row's first cell, which is the symptom or the goal.
    if (block.startsWith("## ")) return [{ text: `${block} ${block}` }];
    if (block.startsWith("|")) return rowsOf(block);
    // An example needs its surroundings, and so does the paragraph that leads to one.
    if (/^[#-]|^```|^\d\. |:$/.test(block)) return block.split(/\n\n|\n(?=- |\d\. )/).map((part) => ({ text: part }));
    return [{ text: block, excerpt: { head: "", text: block } }];
  });
}

function rowsOf(table: string): Passage[] {
  const [titles = "", rule = "", ...rows] = table.split("\n");
  const head = `${titles}\n${rule}`;
  return [
    { text: titles },
    ...rows.map((row) => ({ text: row.replace(/^\| [^|]+/, "$& $&"), excerpt: { head, text: row } })),
  ];
}
