import { didYouMean } from "../../../bench/spelling.js";
import { cite } from "../../../framework/evidence.js";
import { stringIn, type JsonObject } from "../../../syntax/json/parse.js";
import type { Draft, Table } from "../draft.js";
import { hasValues, mergeRows, REMOVE, rowKeysOf } from "../rows.js";
import { plain } from "./workspace-content.js";

/** A Card Break, and the links that follow it. The links before the first break have none. */
interface Card {
  head: JsonObject | undefined;
  links: JsonObject[];
}

const BREAK = "Card Break";

cite("desk/doctype/workspace/workspace.py", "def get_link_groups");
function cardsIn(rows: readonly JsonObject[]): Card[] {
  const cards: Card[] = [{ head: undefined, links: [] }];
  for (const row of rows) {
    if (row.type === BREAK) cards.push({ head: row, links: [] });
    else cards.at(-1)?.links.push(row);
  }
  return cards;
}

/** Each given link goes in the card whose Card Break is given before it, or else in the card that has it already. */
export function mergeLinks(draft: Draft, table: Table): JsonObject[] {
  const keys = rowKeysOf(draft.type, table.name);
  const cards = cardsIn(table.stored);
  const touched = new Set<Card>();
  const merge = (card: Card, given: readonly JsonObject[]): void => {
    const links = mergeRows(draft, { ...table, stored: card.links, given }, keys);
    if (links.length !== card.links.length) touched.add(card);
    card.links = links;
  };
  const cardFor = (head: JsonObject): Card => {
    const known = cards.find((each) => each.head && plain(each.head.label) === plain(head.label));
    const card = known ?? { head: table.newRow(head), links: [] };
    if (!known) cards.push(card);
    const values = { ...head, label: card.head?.label };
    if (card.head && !hasValues(card.head, values)) card.head = { ...card.head, ...values };
    return card;
  };

  for (const { head, links } of cardsIn(table.given)) {
    if (head?.[REMOVE]) {
      const index = cards.findIndex((each) => each.head && plain(each.head.label) === plain(head.label));
      if (index >= 0) cards.splice(index, 1);
    } else if (head) merge(cardFor(head), links);
    else
      for (const link of links) {
        const key = keys.find((names) => names.every((name) => link[name])) ?? Object.keys(link);
        const holders = cards.filter((card) => card.links.some((each) => hasValues(each, link, [...key])));
        if (holders.length === 0 && !link[REMOVE]) holders.push(...onlyCard(draft, cards, link, cardFor));
        for (const card of holders) merge(card, [link]);
      }
  }
  return cards.flatMap((card) => {
    const { head, links } = card;
    return head ? [touched.has(card) ? { ...head, link_count: links.length } : head, ...links] : links;
  });
}

/** The card for a new link that is given none. */
function onlyCard({ review }: Draft, cards: Card[], link: JsonObject, cardFor: (head: JsonObject) => Card): Card[] {
  const labels = cards.flatMap(({ head }) => stringIn(head?.label) ?? []);
  if (labels.length <= 1) return [cardFor({ type: BREAK, label: labels[0] ?? "Documents" })];
  const name = stringIn(link.link_to ?? link.label) ?? "";
  const near = didYouMean(
    name,
    cards.flatMap((card) => card.links.flatMap((each) => stringIn(each.link_to) ?? [])),
  );
  review.fault(
    "values.links",
    `Put {"type": "Card Break", "label": …} before the new link ${name}, to name its card: ${labels.join(", ")}, or a new one.${near}`,
  );
  return [];
}
