import { doctypeFile } from "../support/bench.js";
import { cli } from "../support/server.js";
import { onlyAdds } from "../support/text.js";

export const ROUTE = doctypeFile("courier", "van_route", ".json");
export const ROUTE_PY = doctypeFile("courier", "van_route", ".py");
export const STOP = doctypeFile("courier", "van_route_stop", ".json");
export const HOOKS = "apps/courier/courier/hooks.py";
export const CUSTOM = "apps/courier/courier/courier/custom";

export const jsonOf = (bench, path) => JSON.parse(bench.read(path));
export const fieldOf = (schema, name) => schema.fields.find(({ fieldname }) => fieldname === name);

export function findingsIn(bench, app = "courier") {
  return JSON.parse(cli(bench, ["check", "--app", app, "--format", "json"]).stdout);
}

/** Whether `after` is `before` with text put in and none taken out, the timestamp aside. */
export function onlyInserts(before, after) {
  const [old, next] = [before, after].map((text) => text.replace(/("modified": ?)"[^"]*"/g, "$1"));
  return onlyAdds(old, next);
}

/** The fields that need options, and some that have a value to check. */
const OPTIONS = {
  Link: "Depot Item",
  "Dynamic Link": "target_type",
  Select: ["", "Één", 'Say "two"'],
  Table: "Depot Order Line",
  "Table MultiSelect": "Depot Order Line",
  Rating: 5,
};

/** One field of each of the 43 types. */
export const EVERY_FIELDTYPE = [
  { fieldname: "target_type", fieldtype: "Link", label: "Target Type", options: "DocType" },
  ...`Attach,Attach Image,Autocomplete,Barcode,Button,Check,Code,Color,Column Break,Currency,Data,Date,Datetime,Duration,
    Dynamic Link,Float,Geolocation,Heading,HTML,HTML Editor,Icon,Image,Int,JSON,Link,Long Text,Markdown Editor,Password,
    Percent,Phone,Rating,Read Only,Fold,Section Break,Select,Signature,Small Text,Tab Break,Table,Table MultiSelect,Text,
    Text Editor,Time`
    .split(/,\s*/)
    .map((fieldtype) => ({ fieldtype, label: `My ${fieldtype}`, options: OPTIONS[fieldtype] })),
];
