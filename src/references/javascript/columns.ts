import type { Word } from "../../syntax/javascript/values.js";

/** An item of a select list or an order. */
export interface Column {
  /** Undefined where it is no plain column, nor a function of one. */
  readonly field?: Word;
  /** What stands before a dot: a Link or Table field, or else a DocType's table, without `tab`. */
  readonly through?: Word;
  readonly table?: Word;
  readonly alias?: string;
}

const ITEM =
  /^\s*(?:distinct\s+)?(?:\w+\(\s*(?:distinct\s+)?)?(?:(?:`tab(?<table>[^`]+)`|tab(?<bare>[A-Z]\w*)|(?<through>\w+))\.)?`?(?<field>[A-Za-z_]\w*)`?\s*\)?(?:\s+as\s+\S+|\s+(?:asc|desc))?\s*$/di;

/** The items of a string such as `name`, `sum(qty) as total` or `date desc, idx`. */
export function columnsIn({ name: text, start }: Word): Column[] {
  return [...text.matchAll(/(?:[^,(]|\([^)]*\)?)+/g)].map(({ 0: item, index }) => {
    const match = ITEM.exec(item);
    const word = (group: string): Word | undefined => {
      const [name, range] = [match?.groups?.[group], match?.indices?.groups?.[group]];
      return name && range ? { name, start: start + index + range[0] } : undefined;
    };
    const [field, through] = [word("field"), word("through")];
    const alias = /\sas\s+[`'"]?(\w+)/i.exec(item)?.[1] ?? (through || word("table") ? field?.name : undefined);
    return { field, through, table: word("table") ?? word("bare"), alias };
  });
}
