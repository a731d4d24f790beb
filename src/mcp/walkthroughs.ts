/** What a prompt says. Every input is optional. */
export interface Walkthrough {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly writes: boolean;
  readonly goal: string;
  /** An input without a `question` is one that the agent can work out. */
  readonly inputs: readonly { name: string; description: string; question?: string }[];
  readonly steps: readonly string[];
}

const REPORT = "Tell me what changed, each warning, and the bench commands that the answer lists.";

export const WALKTHROUGHS: readonly Walkthrough[] = [
  {
    name: "add_grid_button",
    title: "Add a grid button",
    description: "Put a button in every row of a child table",
    writes: true,
    goal: "Put a button in every row of a child table in my Frappe app.",
    inputs: [
      { name: "doctype", description: "The parent DocType", question: "Which DocType's form holds the table?" },
      { name: "label", description: "The button's text", question: "What should the button say?" },
      { name: "action", description: "What a press does", question: "What should a press do with its row?" },
      { name: "table", description: "The table's fieldname, or its child DocType" },
    ],
    steps: [
      "Call describe_doctype on the parent. Ask which table only if it has several and I have named none. Then describe the child, for its fieldnames.",
      "Write the action: client_code (frm, row) for what stays in the browser, server_code (doc, row) for what reads or changes stored data, or both.",
      "Call add_grid_button. It adds the field, the script and the permission check, so write none of those yourself. See skill://frappe-grid-buttons/SKILL.md if it refuses.",
      REPORT,
    ],
  },
  {
    name: "add_list_settings",
    title: "Customise a list view",
    description: "Add indicators, filters, buttons or bulk actions to a list",
    writes: true,
    goal: "Customise a list view in my Frappe app.",
    inputs: [
      { name: "doctype", description: "The DocType", question: "Which DocType's list is it?" },
      {
        name: "goal",
        description: "What the list should show or do",
        question: "What should it show or do: status colours, default filters, sorting, a button, a bulk action?",
      },
    ],
    steps: [
      "Call describe_doctype for the fieldnames and Select options, and locate_doctype for the list scripts that already exist.",
      "Choose where each action goes: row_button for one document, bulk_actions for ticked rows, toolbar_buttons or menu_items for the list as a whole. skill://frappe-list-views/SKILL.md has the details.",
      "Call add_list_settings once, with everything. It keeps the settings that are there.",
      REPORT,
    ],
  },
  {
    name: "add_hook",
    title: "Add a document hook",
    description: "Run Python when a document is saved, submitted, cancelled or deleted",
    writes: true,
    goal: "Run some Python at the right moment in a Frappe document's life.",
    inputs: [
      { name: "doctype", description: "The DocType", question: "Which DocType is it for?" },
      { name: "goal", description: "What should happen, and when", question: "What should happen, and when?" },
      { name: "event", description: "The hook, if already chosen" },
    ],
    steps: [
      "Unless I named the event, choose it with explain_lifecycle and no arguments. To set or check a field, it must come before the database write.",
      "Call explain_lifecycle with the doctype and the action, to see what already runs there, and describe_doctype for the fieldnames.",
      "Call add_controller_hook with the body's statements. It picks the controller or hooks.py itself. If it refuses the event, take the one that it suggests.",
      `${REPORT} Offer a test through add_controller_test.`,
    ],
  },
  {
    name: "new_doctype",
    title: "Create a DocType",
    description: "Design and create a DocType, with its child tables",
    writes: true,
    goal: "Create a DocType in my Frappe app.",
    inputs: [
      { name: "name", description: "The new DocType's name", question: "What is it called?" },
      {
        name: "purpose",
        description: "What it records",
        question: "What does it record, who uses it, and is a record final once approved?",
      },
    ],
    steps: [
      "Call list_doctypes to see the apps, whether the name is free, and which DocTypes it should link to.",
      "Choose the kind, fields, naming and permissions, with skill://frappe-doctypes/SKILL.md and skill://frappe-naming/SKILL.md. Show me the design in one short table.",
      "Call create_doctype for each child table first, then for the parent. A refusal lists every fault: mend them all and call again.",
      REPORT,
    ],
  },
  {
    name: "review_app",
    title: "Review an app",
    description: "Find the code that Frappe never runs or quietly drops",
    writes: false,
    goal: "Review my Frappe app for code that does not do what its author meant. Change nothing.",
    inputs: [{ name: "app", description: "The app, if the bench has several of your own" }],
    steps: [
      "Call check_app. If it asks which app, ask me.",
      "Read the code at each error and warning, and confirm it. explain_lifecycle and search_skills tell what Frappe does there.",
      "Read the whitelisted methods: each must check permission on the documents that it touches, and one that writes must accept only POST.",
      "Report the findings, worst first, each with path:line, what a user would see, and the fix. Say what source cannot show: Server Scripts, Client Scripts and fields made on a site.",
    ],
  },
  {
    name: "upgrade_app",
    title: "Upgrade an app",
    description: "Make an app ready for Frappe v15 or v16",
    writes: true,
    goal: "Make my Frappe app ready for a newer Frappe, without breaking it on the one that I run now.",
    inputs: [
      { name: "version", description: "The Frappe to move to: 15 or 16", question: "Is the move to v15 or to v16?" },
      { name: "app", description: "The app, if the bench has several of your own" },
    ],
    steps: [
      "Read skill://frappe-upgrading/SKILL.md. Call check_app with target_version, and tell me how much stops migrate, raises and changes silently.",
      "Call fix_findings with target_version. Without unsafe it makes only edits that also run on my present Frappe.",
      "Mend by hand what is left whose fix can ship today, what stops migrate first. Where a result changes silently, read the code that uses it, and ask me if the intent is not clear.",
      "Ask me before any fix that ships only with the upgrade: those belong on a branch of their own. There, call fix_findings with target_version, unsafe and dry_run, read the diff, and then apply it.",
      "Call check_app with target_version again. Tell me what can be deployed today, what waits for the upgrade, what only needs a look, and each thing that it could not check.",
    ],
  },
];
