import { describe, expect, test } from "vitest";
import { served } from "../support/server.js";

const COURIER = "apps/courier/courier";
const HOOKS = `${COURIER}/hooks.py`;
const HEAD = 'app_name = "courier"\n\n';
const CODE = ["a", "b", "c"].map((name) => `def ${name}(doc=None, method=None):\n\tpass\n`).join("\n\n");
const [A, B, C] = ["a", "b", "c"].map((name) => `courier.jobs.${name}`);

/** `edit` makes a call twice on a hooks.py that sets this, and gives what it sets afterwards. */
async function courier(files) {
  const bench = await served({ [`${COURIER}/jobs.py`]: CODE, ...files });
  const run = (how, text, request) => {
    bench.write(HOOKS, HEAD + text);
    return bench[how]("add_app_hook", { app: "courier", ...request });
  };
  async function edit(text, request) {
    const answer = await run("ok", text, request);
    expect(await bench.ok("add_app_hook", { app: "courier", ...request }), text).toMatch(/^No change/);
    return { answer, after: bench.read(HOOKS).slice(HEAD.length) };
  }
  return { ...bench, edit, refuse: (text, request) => run("refused", text, request) };
}

describe("remove", () => {
  test("takes out the item and what held nothing else, and no other byte", async () => {
    const { edit } = await courier();
    const job = { hook: "scheduler_events", key: "daily", value: A };
    const event = { hook: "doc_events", key: ["depot_order", "validate"], value: A };
    const list = { hook: "after_migrate", value: A };
    for (const [before, request, after] of [
      [`after_migrate = "${A}"\n\nx = 1\n`, list, "x = 1\n"],
      [`after_migrate = ["${B}", "${A}"]\n`, list, `after_migrate = ["${B}"]\n`],
      [`after_migrate = ["${A}", "${B}", "${A}"]\n`, list, `after_migrate = ["${B}"]\n`],
      [`after_migrate = [\n\t"${A}",  # why\n\t"${B}",\n]\n`, list, `after_migrate = [\n\t"${B}",\n]\n`],
      [`after_migrate = [\n\t# "old",\n\t"${A}",\n]\n`, list, 'after_migrate = [\n\t# "old",\n]\n'],
      [`after_migrate = ["${B}"]\nafter_migrate.append("${A}")\n`, list, `after_migrate = ["${B}"]\n`],
      [
        `after_migrate = ["${A}"]\nafter_migrate += ["${B}"]\n`,
        list,
        `after_migrate = []\nafter_migrate += ["${B}"]\n`,
      ],
      [`JOB = "${A}"\nafter_migrate = [JOB, "${B}"]\n`, list, `JOB = "${A}"\nafter_migrate = ["${B}"]\n`],
      [`scheduler_events = dict(daily=["${A}"], all=["${B}"])\n`, job, `scheduler_events = dict(all=["${B}"])\n`],
      [
        `scheduler_events = {\n\t"cron": {\n\t\t"0 6 * * *": ["${A}"],\n\t},\n\t"all": ["${B}"],\n}\n`,
        { ...job, key: "0 6 * * *" },
        `scheduler_events = {\n\t"all": ["${B}"],\n}\n`,
      ],
      [
        `doc_events = {"Van Route": {"validate": "${A}"}, "Depot Order": {"validate": "${A}"}}\n`,
        event,
        `doc_events = {"Van Route": {"validate": "${A}"}}\n`,
      ],
      [
        `doc_events = {"Depot Order": {"validate": ["${A}", "${B}"], "on_trash": "${C}"}}\nx = 1\n`,
        { hook: "doc_events", key: "Depot Order" },
        "x = 1\n",
      ],
      [
        `doc_events = {("Depot Order", "Van Route"): {"validate": "${A}", "on_trash": "${B}"}}\n`,
        event,
        `doc_events = {("Van Route",): {"validate": "${A}", "on_trash": "${B}"}, "Depot Order": {"on_trash": "${B}"}}\n`,
      ],
      [
        'fixtures = ["Role", {"dt": "Gone", "filters": []}]\n',
        { hook: "fixtures", value: "Gone" },
        'fixtures = ["Role"]\n',
      ],
      [
        'fixtures = [{"dt": "Role", "filters": [["name", "in", ("A", "B", "C")]]}]\n',
        { hook: "fixtures", value: { dt: "Role", filters: { name: ["in", ["A", "C"]] } } },
        'fixtures = [{"dt": "Role", "filters": [["name", "in", ("B",)]]}]\n',
      ],
      ['jenv = {"methods": ["a:b.c"]}\nx = 1\n', { hook: "jenv" }, "x = 1\n"],
    ])
      expect((await edit(before, { ...request, remove: true })).after, before).toBe(after);
  });

  test("does not bring a hidden entry to life", async () => {
    const { edit, refuse } = await courier();
    const { answer, after } = await edit(`after_migrate = "${B}"\nafter_migrate = "${A}"\n`, {
      hook: "after_migrate",
      remove: true,
    });
    expect(after).toBe(`after_migrate = "${B}"\nafter_migrate = []\n`);
    expect(answer).toContain("left empty");
    const twice = `override_whitelisted_methods = {"x.y": "${B}", "x.y": "${A}"}\n`;
    expect(await refuse(twice, { hook: "override_whitelisted_methods", key: "x.y", remove: true })).toContain(
      "by hand",
    );
  });

  test("says what stays, in the app and on a site", async () => {
    const { edit } = await courier({ [`${COURIER}/fixtures/role.json`]: "[]" });
    const job = await edit(`scheduler_events = {"daily": ["${A}"]}\n`, { hook: "scheduler_events", remove: true });
    expect(job.answer).toMatch(/deletes its Scheduled Job Type.*jobs\.py:1: a stays.*migrate/s);
    const { answer } = await edit('fixtures = ["Role"]\n', { hook: "fixtures", value: "Role", remove: true });
    expect(answer).toMatch(/still imports .*role\.json.*imported stay/s);
    const absent = await edit(`after_migrate = "${A}"\n`, { hook: "after_migrate", value: B, remove: true });
    expect(absent.answer).toContain(`no such entry. It has:\n  after_migrate: "${A}"`);
  });

  test("refuses where it would take more than is meant", async () => {
    const { refuse } = await courier();
    const twice = `doc_events = {"Van Route": {"validate": "${A}", "on_trash": "${A}"}}\n`;
    for (const [text, request, reason] of [
      [twice, { hook: "doc_events", value: A }, "Say which"],
      [`after_sync = after_migrate = ["${A}"]\n`, { hook: "after_migrate" }, "by hand"],
      [
        `jobs = ["${A}", "${B}"]\nafter_sync = jobs\nafter_migrate = jobs\n`,
        { hook: "after_sync", value: A },
        "by hand",
      ],
      ["", { hook: "app_name" }, "fails without"],
      ["", { hook: "after_migrate", code: "pass" }, "takes only"],
    ])
      expect(await refuse(text, { ...request, remove: true }), text).toContain(reason);
  });
});

describe("replaces", () => {
  test("writes the new value where the old one is", async () => {
    const { edit } = await courier();
    const roles = (...names) => ({ dt: "Role", filters: [["name", "in", names]] });
    const spread = (...names) =>
      `fixtures = [\n\t{\n\t\t"dt": "Role",  # ours\n\t\t"filters": [["name", "in", (\n${names.map((name) => `\t\t\t"${name}",\n`).join("")}\t\t)]],\n\t},\n]\n`;
    const events = (first) => `doc_events = {"Van Route": {"validate": ["${first}", "${B}"]}}\n`;
    const event = { hook: "doc_events", key: ["Van Route", "validate"], replaces: A };
    for (const [before, request, after] of [
      [
        'app_email = "a@b.c"  # ours\n',
        { hook: "app_email", value: "d@e.f", replaces: true },
        'app_email = "d@e.f"  # ours\n',
      ],
      [
        `after_sync = ["${A}", "${B}"]\n`,
        { hook: "after_sync", value: C, replaces: A },
        `after_sync = ["${C}", "${B}"]\n`,
      ],
      [`after_sync = ["${A}", "${B}"]\n`, { hook: "after_sync", value: B, replaces: A }, `after_sync = ["${B}"]\n`],
      [events(A), { ...event, value: C }, events(C)],
      [events(A), { ...event, name: "fresh", module: "jobs", code: "doc.x = 1" }, events("courier.jobs.fresh")],
      [
        spread("A", "B", "C"),
        { hook: "fixtures", value: roles("N", "A", "C", "D"), replaces: "Role" },
        spread("N", "A", "C", "D"),
      ],
      [
        'fixtures = ["Role"]\n',
        { hook: "fixtures", value: roles("A"), replaces: "Role" },
        'fixtures = [{"dt": "Role", "filters": [["name", "in", ["A"]]]}]\n',
      ],
      [
        'website_redirects = [{"source": "/a", "target": "/b"}]\n',
        { hook: "website_redirects", value: { source: "/a", target: "/c" }, replaces: { source: "/a" } },
        'website_redirects = [{"source": "/a", "target": "/c"}]\n',
      ],
    ])
      expect((await edit(before, request)).after, before).toBe(after);
  });

  test("moves a job to another time, and a handler to another event", async () => {
    const { edit } = await courier();
    const job = await edit(`scheduler_events = {"daily": ["${A}"], "all": ["${B}"]}\n`, {
      hook: "scheduler_events",
      key: "0 6 * * *",
      value: A,
      replaces: A,
    });
    expect(job.after).toBe(`scheduler_events = {"all": ["${B}"], "cron": {"0 6 * * *": ["${A}"]}}\n`);
    expect(job.answer).not.toContain("deletes");
    const request = { hook: "doc_events", key: ["Van Route", "before_save"], value: A, replaces: A };
    const { after } = await edit(`doc_events = {"Van Route": {"validate": "${A}", "on_trash": "${B}"}}\n`, request);
    expect(after).toBe(`doc_events = {"Van Route": {"on_trash": "${B}", "before_save": "${A}"}}\n`);
  });

  test("does not say that what the new entry goes on doing has ended", async () => {
    const { edit } = await courier({ [`${COURIER}/moved.py`]: CODE });
    const replaced = async (value) =>
      (await edit(`jinja = {"methods": ["${A}"]}\n`, { hook: "jinja", key: "methods", value, replaces: A })).answer;
    expect(await replaced("courier.moved.a")).not.toContain("now fails");
    expect(await replaced(B)).toContain("now fails");
  });

  test("checks the new value, and must find the old one", async () => {
    const { refuse } = await courier();
    const text = `after_sync = ["${A}", "${B}"]\nscheduler_events = {"daily": ["${A}"], "all": ["${B}"]}\n`;
    for (const [request, reason] of [
      [{ value: "courier.jobs.d", replaces: A }, "has no d"],
      [{ value: C, replaces: true }, "say which"],
      [{ value: C, replaces: "courier.jobs.d" }, "no such entry"],
      [{ hook: "scheduler_events", key: "daily", value: B, replaces: A }, "scheduled already"],
    ])
      expect(await refuse(text, { hook: "after_sync", ...request })).toContain(reason);
  });
});

test("force takes a DocType or a path that is not here, and a rival entry", async () => {
  const { edit, refuse } = await courier();
  const second = { dt: "Role", filters: [["desk_access", "=", 1]] };
  for (const [text, request, word] of [
    ["", { hook: "fixtures", value: "Sales Funnel" }, "not verified"],
    ["", { hook: "doc_events", key: ["Sales Funnel", "validate"], value: A }, "not verified"],
    ['fixtures = [{"dt": "Role", "filters": {"name": "A"}}]\n', { hook: "fixtures", value: second }, "only the later"],
  ]) {
    expect(await refuse(text, request)).toContain('"force"');
    expect((await edit(text, { ...request, force: true })).answer).toContain(word);
  }
  const later = await edit("", { hook: "after_sync", value: "courier.jobs.d", force: true });
  expect(later.answer).toContain("until it is there");
  const all = await edit("", { hook: "doctype_js", key: "*", value: "public/js/depot_order.js", force: true });
  expect(all.answer).toContain("looked up by exact name");
  const twice = { hook: "scheduler_events", key: "all", value: A, force: true };
  expect((await edit(`scheduler_events = {"daily": ["${A}"]}\n`, twice)).answer).toContain("keeps one job");
});

test("a handler may be in a folder with a hyphen, and a script in the caller's file", async () => {
  const { ok, refused, read } = await courier({ [`${COURIER}/rest-api/locks.py`]: CODE });
  const about = { app: "courier", doctype: "Depot Order" };
  await ok("add_controller_hook", { ...about, event: "validate", handler: "courier.rest-api.locks.a" });
  await ok("add_controller_hook", { ...about, event: "on_trash", module: "rest-api.more", code: "doc.x = 1" });
  expect(read(HOOKS)).toMatch(/"courier\.rest-api\.locks\.a".*"courier\.rest-api\.more\./s);

  const event = { ...about, event: "refresh", code: "frm.x = 1;", file: "scripts/days.js" };
  await ok("add_form_event", event);
  await ok("add_list_settings", { ...about, add_fields: ["idx"], file: "courier/public/rows.js" });
  expect(read(HOOKS)).toMatch(/\["public\/js\/depot_order\.js", "scripts\/days\.js"\].*"public\/rows\.js"/s);
  expect(read(`${COURIER}/scripts/days.js`)).toContain("frm.x = 1");
  expect(await ok("add_form_event", event)).toMatch(/^No change/);
  expect(await ok("add_form_event", { ...event, doctype: "Depot Item" })).toContain("loaded for Depot Order too");
  expect(await refused("add_form_event", { ...event, file: "../../depot/a.js" })).toContain("file:");
});
