import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchBench, snapshotOf } from "../support/bench.js";
import { cli } from "../support/server.js";

// The journal and the files as release 0.1.0 left them, after three changes and one undo. Only the app's path differs.
const RECORDS = {
  "0mxvcm0fgb3.done":
    '{"format":1,"subject":"validate hook on Note","scope":"/srv/shop","files":[{"path":"shop/events/__init__.py","before":null,"after":"e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"},{"path":"shop/events/note.py","before":null,"after":"b1347cc247f40706523d17b50affeb167aa412728b6eb2a416cc8ddaebfc5cb9"},{"path":"shop/hooks.py","before":"H4sIAAAAAAAAA0ssKIjPS8xNVbBVUCrOyC9Q4uUCABTXQ88TAAAA","after":"0c1838008b487fc0891f5d320eda21f60fb1628c0a050317bc87913a0070b72d"}],"folders":["shop/events"],"followUps":["restart","clear-cache"]}',
  "0mxvcm0rj56.done":
    '{"format":1,"subject":"on_trash hook on Note","scope":"/srv/shop","files":[{"path":"shop/events/note.py","before":"H4sIAAAAAAAAA0tJTVMoS8zJTEksSdVIyU/WUchNLcnIT7H1y89L1bTi5eJMyU/WK8ksyUlVsFVQOrxSiZcLAHC11aY0AAAA","after":"9e8c063f45d9e97515cc468c939af999c485ec343da9de61011a719fdda83feb"},{"path":"shop/hooks.py","before":"H4sIAAAAAAAAA0ssKIjPS8xNVbBVUCrOyC9Q4uXi5UrJT45PLUvNKylWsFWo5uXiVPLLL0lVsgKzOZXKEnMyUxLBAmA9ehC1enn5Jal6cEkdXi7OWh1erlpeLgAyGOd/ZQAAAA==","after":"b97c9e767028360f03846b6d8db1c2a7f8aed37265e478c9b59f928b57d15270"}],"folders":[],"followUps":["restart","clear-cache"]}',
  "0mxvcm12pc2.undone":
    '{"format":1,"subject":"validate hook on Note","scope":"/srv/shop","files":[{"path":"shop/events/note.py","before":"H4sIAAAAAAAAA0tJTVMoS8zJTEksSdVIyU/WUchNLcnIT7H1y89L1bTi5eJMyU/WK8ksyUlVsFVQOrxSiZcLBFNS0xTy8+JLihKLM3DrS8tJTC/WS8/PA2k25OUCAA44GvZuAAAA","after":"357318a8224af88a30683b64def81aa6accfe6033fecb5d471e3f74cf75c9a9b"}],"folders":[],"followUps":["restart"]}',
};
const WRITTEN = {
  "shop/hooks.py":
    'app_name = "shop"\r\n\r\ndoc_events = {\r\n\t"Note": {\r\n\t\t"validate": "shop.events.note.validate",\r\n\t\t"on_trash": "shop.events.note.on_trash",\r\n\t},\r\n}\r\n',
  "shop/events/__init__.py": "",
  "shop/events/note.py":
    'def validate(doc, method=None):\r\n\tdoc.title = "é"\r\n\r\n\r\ndef on_trash(doc, method=None):\r\n\tdoc.flags.gone = 1\r\n',
};
const UNTOUCHED = { "shop/__init__.py": "", "shop/modules.txt": "Shop\n" };
const ORIGINAL = { shop: null, ...UNTOUCHED, "shop/hooks.py": 'app_name = "shop"\r\n' };

function released(root, rename = (name) => name) {
  const bench = scratchBench();
  for (const [name, text] of Object.entries({ ...UNTOUCHED, ...WRITTEN })) bench.write(`apps/shop/${name}`, text);
  const key = createHash("sha256").update(bench.path(root)).digest("hex").slice(0, 16);
  const journal = join(bench.state, "frappewright", key);
  mkdirSync(journal, { recursive: true });
  for (const [name, text] of Object.entries(RECORDS))
    writeFileSync(join(journal, rename(name)), text.replace('"/srv/shop"', JSON.stringify(bench.path("apps/shop"))));
  return bench;
}

test.each([".", "apps/shop"])("a journal of format 1, written from %s, opens and undoes", (root) => {
  const bench = released(root);
  const undo = (...args) => cli(bench, ["undo-change", "--root", root, ...args]);
  expect(undo("--id", "0mxvcm12pc2").stderr).toContain("already undone");
  expect(undo().stdout).toMatch(/^Undid 0mxvcm0rj56: on_trash hook on Note \(2 files\)/);
  expect(undo().stdout).toMatch(/^Undid 0mxvcm0fgb3: validate hook on Note \(3 files\)/);
  expect(snapshotOf(bench.path("apps/shop"))).toEqual(ORIGINAL);
});

test("its open entries are taken back", () => {
  const bench = released(".", (name) => name.replace(".done", ".open"));
  cli(bench, ["list-doctypes"]);
  expect(snapshotOf(bench.path("apps/shop"))).toEqual(ORIGINAL);
});
