import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { dedent } from "../../scripts/lib/examples.js";

// A state is some files of the app courier, by their path in its package. `pre` and `post` are patches, by name.

export const APP = "apps/courier";
export const PACKAGE = `${APP}/courier`;
export const MODIFIED = "2025-01-01 10:00:00.000000";

export const slugOf = (name) => name.toLowerCase().replaceAll(" ", "_");

export function git(folder, ...args) {
  const identity = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((each) => [
    "-c",
    each,
  ]);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_")));
  return execFileSync("git", ["-C", folder, ...identity, ...args], { encoding: "utf8", env, stdio: "pipe" }).trim();
}

export function commitAll(folder) {
  git(folder, "init", "-q");
  git(folder, "add", "-A");
  git(folder, "commit", "-q", "--allow-empty", "--no-verify", "-m", "A state");
  return git(folder, "rev-parse", "HEAD");
}

/** `fields` maps each fieldname to its type, or to its keys. */
function fieldsFrom(fields) {
  return Object.entries(fields).map(([fieldname, keys]) => ({
    fieldname,
    label: fieldname,
    fieldtype: "Data",
    ...(typeof keys === "string" ? { fieldtype: keys } : keys),
  }));
}

export function doctype(name, fields, keys = {}) {
  const stem = `courier/doctype/${slugOf(name)}/${slugOf(name)}`;
  const permissions = keys.istable ? [] : [{ role: "System Manager", read: 1, write: 1, create: 1 }];
  const schema = { doctype: "DocType", name, module: "Courier", modified: MODIFIED, permissions, ...keys };
  return {
    [`${dirname(stem)}/__init__.py`]: "",
    [`${stem}.json`]: { ...schema, fields: fieldsFrom(fields) },
    [`${stem}.py`]: `from frappe.model.document import Document\n\n\nclass ${name.replaceAll(" ", "")}(Document):\n\tpass\n`,
  };
}

export function customFields(dt, fields) {
  return fieldsFrom(fields).map((field) => ({
    doctype: "Custom Field",
    name: `${dt}-${field.fieldname}`,
    dt,
    ...field,
  }));
}

/** `setters` has rows of a fieldname, a property and its value. */
export function custom(name, fields, setters = [], keys = {}) {
  const property_setters = setters.map(([field_name, property, value]) => ({
    ...{ name: `${name}-${field_name}-${property}`, doc_type: name, doctype_or_field: "DocField", field_name },
    ...{ property, value, property_type: /^[01]$/.test(value) ? "Check" : "Data" },
  }));
  const file = { doctype: name, sync_on_migrate: 1, custom_fields: customFields(name, fields), property_setters };
  return { [`courier/custom/${slugOf(name)}.json`]: { ...file, ...keys } };
}

export function printFormat(name, keys) {
  const record = { doctype: "Print Format", name, doc_type: "Van Route", module: "Courier", standard: "Yes" };
  return { [`courier/print_format/${slugOf(name)}/${slugOf(name)}.json`]: { ...record, modified: MODIFIED, ...keys } };
}

export function merged(states) {
  const all = (key) => Object.assign({}, ...states.map((state) => state[key]));
  return { ...Object.assign({}, ...states), pre: all("pre"), post: all("post") };
}

const IMPORTS = `import frappe
from frappe.custom.doctype.custom_field.custom_field import create_custom_field
from frappe.model.utils.rename_field import rename_field
from frappe.modules.utils import sync_customizations`;

function filesOf({ pre = {}, post = {}, ...files }) {
  const lines = (patches) => Object.keys(patches).map((line) => `courier.patches.${line}\n`);
  const modules = Object.entries({ ...pre, ...post }).map(([line, code]) => [
    `patches/${line.split(" ")[0]}.py`,
    `${IMPORTS}\n\n\ndef execute():\n${dedent(code).trimEnd().replace(/^/gm, "    ")}\n`,
  ]);
  return {
    "patches/__init__.py": "",
    "patches.txt": ["[pre_model_sync]\n", ...lines(pre), "\n[post_model_sync]\n", ...lines(post)].join(""),
    ...Object.fromEntries(modules),
    ...files,
  };
}

/** Takes the bench at `root` from one state to another. */
export function lay(root, from, to) {
  const [old, files] = [filesOf(from), filesOf(to)];
  for (const name of Object.keys(old).filter((each) => !(each in files))) {
    const isFolder = name.endsWith("/__init__.py");
    rmSync(join(root, PACKAGE, isFolder ? dirname(name) : name), { recursive: true, force: true });
  }
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, PACKAGE, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === "string" ? dedent(content) : JSON.stringify(content, null, 1));
  }
}

const OUTCOMES = { Can: "aborts", Loses: "loses", Leaves: "blocks", Does: "skips", Also: "also" };

/** Each finding of a preview as its heading and rule, such as `aborts column-conversion-fails`. */
export function verdictsIn(answer) {
  let outcome;
  return answer.split("\n").flatMap((line) => {
    if (!line.startsWith(" ")) outcome = OUTCOMES[/^\w*/.exec(line)[0]];
    const rule = /: (?:error|warning|info) \[([\w-]+)\]/.exec(line)?.[1];
    return rule ? [`${outcome} ${rule}`] : [];
  });
}
