import fc from "fast-check";
import mysql from "node-sql-parser/build/mysql.js";
import { describe, expect, it } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { FIXTURE } from "../support/bench.js";
import { expectMarks, expectSoundRanges, mutations, unmarked } from "./marked-text.js";

const [{ openBench }, { readSql, readColumns }, { HOLE }] = await importSource(
  "bench/open.ts",
  "references/sql/index.ts",
  "references/embedded.ts",
);

const bench = openBench({ root: FIXTURE });
const read = (text) => readSql(bench, text).references;
const USE = { via: "frappe.get_all", expects: "column", failure: "raises", effect: "it raises" };
const ofOrder = (text) => readColumns(bench, { names: ["Depot Order"], certainty: "exact" }, text, USE);

/** `O`, `L` and `I` stand for the order, its line and the item, in a table's name and in a mark; `§` is a hole. */
function spelt(text) {
  const names = { O: "Depot Order", L: "Depot Order Line", I: "Depot Item" };
  return text
    .replace(/\btab([OLI])\b/g, (_, letter) => `\`tab${names[letter]}\``)
    .replace(/(?<=[|,])[OLI](?=[,.+?»])/g, (letter) => names[letter])
    .replaceAll("§", HOLE);
}

const FIELDS = {
  "one table":
    "select «customer|O», `«totl|O»` from tabO where «Status|O» = %(status)s and «name|O» like '%%a' limit %s",
  aliases: "select o.«total|O», l.«qty|L» from tabO as o left join tabL l on l.«parent|L» = o.«name|O»",
  "a table's name as qualifier": "select tabO.«total|O» from tabO",
  "bare columns in a join": "select «qty|L», «total|O», «parent|L», «nothing|O,L» from tabO, tabL",
  USING: "select 1 from tabI join tabL using («item_name|I,L»)",
  "a correlated subquery":
    "select 1 from tabO o where exists (select 1 from tabL where «parent|L» = o.«name|O» and «total|O» > «qty|L»)",
  "an alias that a subquery takes over": "select a.«total|O», (select a.«qty|L» from tabL a) from tabO a",
  "a derived table": "select t.qty, n from (select «qty|L», count(*) n from tabL) t where qty > 1",
  "a derived table beside a DocType": "select n, «total|O» from tabO join (select «qty|L» as n from tabL) t",
  "a CTE": "with recursive big (n) as (select «qty|L» from tabL union select n from big) select n from big",
  UNION: "select «total|O» as n from tabO union all select «qty|L» from tabL order by n",
  "UNION in parentheses": "(select «total|O» from tabO) union (select «qty|L» from tabL) order by total",
  "select aliases":
    "select sum(«qty|L») sold, «item|L» as 'code' from tabL group by code having sold > 1 order by sold desc, «rate|L»",
  "an alias that hides a column": "select sum(«qty|L») as qty from tabL having «qty|L?» > 1 order by qty",
  "sorting by a selected column": "select o.«name|O» from tabO o, tabL l order by «name|O»",
  "keywords as columns": "select «date|O», «year|O», o.«order|O» from tabO o where «end|O» > date '2020-01-01'",
  "units and types":
    "select extract(year from «due_date|O»), cast(«total|O» as decimal(9, 2)), convert(«idx|O», char), «creation|O» - interval 1 day, timestampdiff(minute, «modified|O», current_timestamp) from tabO",
  CASE: "select case when «total|O» is null then «idx|O» else 0 end, «customer|O» from tabO for update",
  windows:
    "select sum(«qty|L») over (partition by «item|L» order by «idx|L» rows between unbounded preceding and current row) from tabL",
  "strings and comments": `select "total", 'it''s total' -- total\n, «idx|O» /* total */ from tabO # total`,
  UPDATE: "update tabO o join tabL l on l.«parent|L» = o.«name|O» set o.«total|O» = l.«amount|L», «qty|L» = 0",
  INSERT: "insert into tabO («name|O», «total|O») select «parent|L», «amount|L» from tabL",
  DELETE: "delete l from tabL l where «qty|L» = 0",
  "a hole for a value or a condition": "select «totl|O» from tabO where «name|O» = '§' and «idx|O» > § § and § = 1",
  "a hole where a join may be": "select «total|O+», «qty|O?», o.«totl|O» from tabO o § where «idx|O+» = 1",
  "a hole in a table's name": "select «total|O+», «qty|O?», x.total from tabO, `tab§` x",
  "a hole in a column's name": "select total_§, `§_total` from tabO",
  "a hole that may hold aliases": "select «name|O», § from tabO order by «sold|O?», «total|O»",
  "a DocType that cannot be seen": "select «qty|Crate,O?», c.«size|Crate» from tabO, tabCrate c",
  "a fragment": "and tabO.«total|O» > 0 and qty = 1 and l.qty = 1",
  "a hole for a UNION": "select «name|O» from tabO where 1 = 1 § select «name|L» from tabL",
  "a fragment with a join": "left join tabL l on l.«parent|L» = o.name",
  "tables of no DocType": "select current from tabSeries where name in (select name from __Auth)",
  "a change to a table": "alter table tabO drop column old_total",
  Singles:
    "select value from tabSingles where doctype = 'Depot Settings' and field in ('«default_zone|Depot Settings»')",
  "parentfield by parenttype":
    "select 1 from tabL where «parenttype|L» = 'Depot Order' and «parentfield|L» = '«rows|O»'",
  "parentfield by the schema": "select 1 from tabL where «parentfield|L» = '«outgoing|Depot Transfer»'",
};

describe("a statement", () => {
  it.each(Object.entries(FIELDS))("gives the fields of %s", (_, text) => expectMarks(spelt(text), read));

  it.each([
    "select `tab«Depot Order|DocType»`.name from `tab«Depot Order|DocType»`, tab«User|DocType», tabSessions, tables, `tab§`",
    "select 1 from `tab«Depot Order Line|DocType»` where parenttype = '«Depot Order|DocType»'",
    "delete from tabSingles where doctype = '«Depot Settings|DocType»'",
    "drop table if exists `tab«Crate|DocType!»`",
  ])("gives the DocTypes of %s", (text) => expectMarks(spelt(text), read, ["doctype"]));

  it.each([
    `select 1 from tabO where status = '«Open|O.status»' or "«Shut|O.status»" != status or status not in ('«Draft|O.status»', %s)`,
    "select 1 from tabO where status like 'Op' or status = 'open' or status = '' or status = '§' or lower(status) = 'x'",
    "insert into tabO (name, status) values (%s, '«Open|O.status»')",
  ])("gives the options of %s", (text) => expectMarks(spelt(text), read, ["option"]));

  it("tells what is written from what is read", () => {
    const references = read(spelt("update tabO set status = 'Open', total = idx where priority = 'Urgent'"));
    expect(references.slice(1).map(({ name, access }) => `${name} ${access}`)).toEqual([
      ...["status write", "Open store", "total write", "idx read", "priority read", "Urgent compare"],
    ]);
  });

  it("gives the keys of its rows", () => {
    const { columns } = readSql(
      bench,
      spelt("select distinct o.total, customer as who, count(*), l.*, § from tabO o, tabL l"),
    );
    expect(columns.map(({ key, doctypes }) => [key, doctypes?.names[0]])).toEqual([
      ["total", "Depot Order"],
      ["who", undefined],
      [undefined, undefined],
      ["*", "Depot Order Line"],
      [undefined, undefined],
    ]);
  });

  it("finds no field where a full grammar finds no column", () => {
    const selects = ["aliases", "bare columns in a join", "a correlated subquery", "a derived table", "UNION", "CASE"];
    for (const text of selects.map((name) => unmarked(spelt(FIELDS[name])))) {
      const columns = new mysql.Parser().columnList(text).map((each) => each.split("::").at(-1));
      const fields = read(text).flatMap(({ kind, name }) => (kind === "field" ? [name] : []));
      expect(columns).toEqual(expect.arrayContaining(fields));
    }
  });
});

describe("the columns of a call", () => {
  it.each([
    "«total|O»",
    "distinct «customer|O»",
    "sum(«total|O») as sold, count(*)",
    "«lines|O».«qty|L» as n",
    "«handled_by|O».«full_name|User»",
    "«rows|O».qty",
    "tabL.`«qty|L»`",
    "«due_date|O» desc, «name|O» asc",
    "«qty|O», «lines|O».«rate|L»",
    "*",
  ])("gives the fields of %s", (text) => expectMarks(spelt(text), (plain) => ofOrder(plain).references));

  it("gives the keys of the rows", () => {
    const { columns } = ofOrder("*, lines.qty, total as sum");
    expect(columns.map(({ key, doctypes }) => [key, doctypes?.names[0]])).toEqual([
      ["*", "Depot Order"],
      ["qty", "Depot Order Line"],
      ["sum", undefined],
    ]);
  });
});

describe("any text", () => {
  const samples = Object.values(FIELDS).map((text) => unmarked(spelt(text)));
  const pieces = [
    ..."()`'\".,;=*%\\#",
    HOLE,
    ..."select from join on as with union set insert values tabUser a.b".split(" "),
  ];

  it("gives ranges that hold their names", () => {
    const check = (text) => [read(text), ofOrder(text).references].forEach((each) => expectSoundRanges(text, each));
    fc.assert(fc.property(mutations(samples, pieces), check), { seed: 10, numRuns: 300 });
  });

  it.each([
    "(",
    "(select ",
    "a.",
    "name, ",
    "§ ",
    "'",
    "/* ",
    "%(",
    "1",
    "{a",
    " union select name from tabO",
    ", tabO",
    " or status = 'a'",
  ])("is read to its end when it repeats %s", (piece) => {
    const text = spelt(`select total from tabO where ${piece.repeat(1000)}`);
    expect(read(text)[0].name).toBe("total");
  });
});
