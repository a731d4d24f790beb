import fs, { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Change } from "../../src/files/change.js";
import { commit, isCurrent } from "../../src/files/commit.js";
import { fromTo } from "../../src/files/diff.js";
import { entriesIn, Journal } from "../../src/files/journal.js";
import { takeBackAbandoned } from "../../src/files/take-back.js";
import { undo } from "../../src/files/undo.js";
import { digestOf, FileView } from "../../src/files/view.js";
import { scratchFolder, snapshotOf } from "../support/bench.js";

const PICTURE = Buffer.from([0x89, 0, 0xff, 13, 10]);

function scratch() {
  const dir = scratchFolder();
  vi.stubEnv("XDG_STATE_HOME", scratchFolder());
  onTestFinished(() => vi.unstubAllEnvs());
  const at = (name) => join(dir, name);
  for (const folder of ["old/deep", "old/empty", "spare"]) mkdirSync(at(folder), { recursive: true });
  const files = { "old/old.py": "a = 1\r\n", "old/deep/logo.png": PICTURE, "spare/run.sh": "true", "kept.txt": "old" };
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(at(name), content);
  const modes = { "old/old.py": 0o755, "old/deep/logo.png": 0o444, "spare/run.sh": 0o700, spare: 0o750 };
  for (const [name, mode] of Object.entries(modes)) chmodSync(at(name), mode);
  const start = () => new Change({ name: "shop", dir, files: new FileView(), peersOf: () => [] }, "a move");
  const plan = () =>
    start()
      .edit(at("old/old.py"), (source) => source.withText("a = 2\n"))
      .move(at("old"), at("new"))
      .move(at("new/old.py"), at("new/new.py"))
      .edit(at("new/new.py"), (source) => source.withText(`${source.text}b = 3\n`))
      .edit(at("kept.txt"), (source) => source.withText("new"))
      .remove(at("spare"));
  const state = () =>
    Object.fromEntries(Object.entries(snapshotOf(dir)).map(([name, text]) => [name, [text, statSync(at(name)).mode]]));
  return { dir, at, start, plan, state, journal: new Journal(dir) };
}

/** Runs `work` on a disk whose `step`th write fails. With `onward` all later ones do too, as if the process had died. */
async function failing(step, onward, work) {
  let calls = 0;
  const spies = ["writeFileSync", "renameSync", "mkdirSync", "rmSync", "chmodSync"].map((name) => {
    const real = fs[name];
    return vi.spyOn(fs, name).mockImplementation((path, ...rest) => {
      const fails = !path.endsWith(".lock") && (++calls === step || (onward && calls > step));
      if (fails) throw Object.assign(new Error("EIO"), { code: "EIO" });
      return real(path, ...rest);
    });
  });
  syncBuiltinESMExports();
  const hasEnded = await (async () => work())().then(
    () => true,
    () => false,
  );
  for (const spy of spies) spy.mockRestore();
  syncBuiltinESMExports();
  return { hasEnded, wasHit: calls >= step };
}

test("the staged view has the files where they will be", () => {
  const { dir, at, plan } = scratch();
  const { view } = plan();
  expect(view.walk(dir, () => false)).toEqual(["kept.txt", "new/new.py", "new/deep/logo.png"].map(at));
  expect([view.isFolder(at("old")), view.isFolder(at("new/deep"))]).toEqual([false, true]);
  expect([view.isFile(at("spare/run.sh")), view.read(at("old/old.py"))]).toEqual([false, undefined]);
  expect(view.open(at("new/new.py")).text).toBe("a = 2\nb = 3\n");
});

test("a file that is only moved is read at its new path", () => {
  const { at, start } = scratch();
  const { view, files, isEmpty } = start().move(at("kept.txt"), at("notes/kept.md"));
  const digest = digestOf(({ path, text }) => [path, text]);
  expect([files, isEmpty]).toEqual([[], false]);
  expect([digest(view, at("notes/kept.md")), digest(view, at("kept.txt"))]).toEqual([
    [at("notes/kept.md"), "old"],
    undefined,
  ]);
});

test("moves keep bytes, line ends and modes, and an undo restores them all", async () => {
  const { at, plan, state, journal } = scratch();
  const before = state();
  mkdirSync(at("old/__pycache__"));
  fs.writeFileSync(at("old/__pycache__/old.pyc"), "");
  commit(plan(), journal);
  const after = state();
  expect(Object.keys(after).sort()).toEqual(["kept.txt", "new", "new/deep", "new/deep/logo.png", "new/new.py"]);
  expect(after["new/new.py"]).toEqual(["a = 2\r\nb = 3\r\n", 0o100755]);
  expect(after["new/deep/logo.png"]).toEqual(before["old/deep/logo.png"]);
  await undo({ journals: [journal] });
  expect(state()).toEqual(before);
});

test("a file can take the place of one that left", async () => {
  const { at, start, state, journal } = scratch();
  const before = state();
  const change = start().move(at("kept.txt"), at("other.txt")).move(at("spare/run.sh"), at("kept.txt"));
  expect(isCurrent(change)).toBe(true);
  commit(change, journal);
  expect(state()).toMatchObject({ "kept.txt": before["spare/run.sh"], "other.txt": before["kept.txt"] });
  await undo({ journals: [journal] });
  expect(state()).toEqual(before);
});

test("only a change that moves or deletes is recorded in format 2", () => {
  const { at, start, journal } = scratch();
  commit(start().create(at("a.txt")), journal);
  commit(start().remove(at("a.txt")), journal);
  const [first, second] = entriesIn([journal], "done").map(({ path }) => JSON.parse(readFileSync(path, "utf8")));
  expect([first.format, second.format]).toEqual([1, 2]);
  expect(Object.keys(first.files[0])).toEqual(["path", "before", "after"]);
});

test.each([
  ["written", false],
  ["written", true],
  ["undone", false],
  ["undone", true],
])("stopped at any step of being %s (for good: %s), it is whole or absent", async (what, onward) => {
  let step = 1;
  for (let wasHit = true; wasHit; step++) {
    const { dir, plan, state, journal } = scratch();
    const filesNow = () => Object.entries(state()).filter(([, [text]]) => text !== null);
    const [before, change] = [state(), plan()];
    if (what === "undone") commit(change, journal);
    const found = filesNow();
    const work = () => (what === "undone" ? undo({ journals: [journal] }) : commit(change, journal));
    const outcome = await failing(step, onward, work);
    wasHit = outcome.wasHit;
    if (!outcome.hasEnded && !onward) expect(filesNow()).toEqual(found);
    takeBackAbandoned(entriesIn([journal], "open"), dir);
    if (entriesIn([journal], "done").length > 0) await undo({ journals: [journal] });
    expect(state()).toMatchObject(before);
    expect(filesNow()).toHaveLength(4);
  }
  expect(step).toBeGreaterThan(15);
});

test.each([
  ["old/deep/logo.png", "an edit of a file that moves"],
  ["spare/late.txt", "a new file in a folder that goes"],
  ["new/new.py", "a new file where one will arrive"],
])("writing %s, %s, makes the plan stale", (name) => {
  const { at, plan } = scratch();
  const change = plan();
  expect(isCurrent(change)).toBe(true);
  mkdirSync(at("new"));
  fs.rmSync(at(name), { force: true });
  fs.writeFileSync(at(name), "late");
  expect(isCurrent(change)).toBe(false);
});

test("an undo does not overwrite a file that was put where one was deleted", async () => {
  const { at, start, journal } = scratch();
  commit(start().remove(at("kept.txt")), journal);
  fs.writeFileSync(at("kept.txt"), "mine");
  await expect(undo({ journals: [journal] })).rejects.toThrow("undoing would lose that edit");
});

test("nothing moves onto a file, out of the app, or through a link", () => {
  const { dir, at, start } = scratch();
  const outside = scratchFolder();
  fs.writeFileSync(join(outside, "theirs.txt"), "");
  expect(() => start().move(at("old/old.py"), at("kept.txt"))).toThrow("in the way");
  expect(() => start().move(at("old"), at("kept.txt"))).toThrow("in the way");
  expect(() => start().move(at("old"), at("old/deep/old"))).toThrow("into itself");
  expect(() => start().move(at("absent"), at("new"))).toThrow("no such file");
  expect(() => start().move(at("old"), join(outside, "old"))).toThrow("outside the app");
  expect(() => start().remove(dir)).toThrow("outside the app");
  symlinkSync(outside, at("old/link"));
  expect(() => start().remove(at("old"))).toThrow("It is a link");
  expect(() => start().remove(at("old/link/theirs.txt"))).toThrow("outside the app");
  expect(readdirSync(outside)).toEqual(["theirs.txt"]);
});

test.each([
  ["a/old/x.py", "a/new/x.py", "a/{old => new}/x.py"],
  ["a/old/old.py", "a/new/new.py", "a/{old/old.py => new/new.py}"],
  ["a/x.py", "a/b/x.py", "a/{x.py => b/x.py}"],
])("a move from %s to %s is shown as %s", (from, to, shown) => {
  expect(fromTo(from, to)).toBe(shown);
});
