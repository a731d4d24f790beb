import { skillFiles } from "../../scripts/lib/skills.js";

const EXAMPLE = /^(.*)\n\n```(\w*)\n([^]*?)^```$/gm;

/**
 * Each section that has examples. The line before an example ends by naming what it is: a file of the app
 * `library`, or the tool that takes it as arguments. Shell commands are not examples.
 */
export const SECTIONS = skillFiles()
  .flatMap(({ path, text }) => text.split(/^(?=## )/m).map((section) => sectionOf(path, section)))
  .filter(({ files, calls }) => Object.keys(files).length + calls.length > 0);

function sectionOf(page, text) {
  const section = { name: `${page}: ${/^#+ (.*)/m.exec(text)[1]}`, files: {}, calls: [] };
  for (const [, lead, language, code] of text.matchAll(EXAMPLE)) {
    const path = /`(library\/\S+)`:$/.exec(lead)?.[1];
    const tool = /\*\*`(\w+)`\*\*:$/.exec(lead)?.[1];
    if (path) section.files[`apps/library/${path}`] = code;
    else if (tool) section.calls.push([tool, JSON.parse(code)]);
    else if (language !== "sh") throw new Error(`${section.name} has an example with no file or tool.`);
  }
  return section;
}

const SCHEMAS = SECTIONS.flatMap(({ files }) => Object.entries(files)).filter(([path]) =>
  /\/doctype\/.*\.json$/.test(path),
);

function emptyController([path, schema]) {
  const name = JSON.parse(schema).name.replaceAll(" ", "");
  return [
    path.replace(/json$/, "py"),
    `from frappe.model.document import Document\n\n\nclass ${name}(Document):\n\tpass\n`,
  ];
}

/** The files of the app `library`, by path on a bench: the skills' DocTypes, with one section's examples on top. */
export function libraryWith(examples) {
  const hooks = "apps/library/library/hooks.py";
  const files = {
    "apps/library/library/modules.txt": "Loans\n",
    "apps/library/library/patches.txt": "",
    "apps/library/library/__init__.py": '__version__ = "0.0.1"\n',
    ...Object.fromEntries([...SCHEMAS, ...SCHEMAS.map(emptyController)]),
    ...examples,
    [hooks]: `app_name = "library"\napp_title = "Library"\napp_description = "Lends books"\n${examples[hooks] ?? ""}`,
  };
  for (const path of Object.keys(files).filter((name) => name.endsWith(".py"))) {
    const folders = path.split("/").slice(0, -1);
    for (let depth = 3; depth <= folders.length; depth++)
      files[`${folders.slice(0, depth).join("/")}/__init__.py`] ??= "";
  }
  return files;
}
