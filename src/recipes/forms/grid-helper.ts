import { joinedScripts } from "../../bench/scripts/form-scripts.js";
import type { Target } from "../../bench/target.js";
import type { Source } from "../../files/source.js";
import { GRID_WIDTH } from "../../framework/grid.js";
import { js, raw, type Code } from "../../syntax/javascript/code.js";
import { declarationsIn } from "../../syntax/javascript/names.js";
import { endOf, parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import { numberedName } from "../shared/numbered-name.js";

/** The name of the helper that a script has, even if it was renamed or edited since. */
export function gridHelperIn(source: Source): string | undefined {
  return declarationsIn(parseJavaScript(source).program).find(({ statement }) => {
    if (statement.type !== "FunctionDeclaration" || statement.params.length !== 3) return false;
    const text = source.text.slice(startOf(statement), endOf(statement));
    return text.includes("formatters.Button") && text.includes("setup_visible_columns");
  })?.id.name;
}

/** All of a form's scripts share one scope, so the name has the app's in it, and stands in none of them yet. */
export function freeHelperName({ app, name }: Target): string {
  const texts = joinedScripts(app.bench, name).map(({ text }) => text);
  const usual = `${app.name.replace(/\W|^(?=\d)/g, "_")}_add_grid_button`;
  return numberedName(usual, (helper) => !texts.some((text) => text.includes(helper)));
}

export function gridHelper(name: string): Code {
  return js`
    // Shows a child table's Button field in every row. Frappe draws it only in the row being edited.
    function ${raw(name)}(frm, table, fieldname) {
      const { grid, wrapper } = frm.fields_dict[table] ?? {};
      if (!grid) return;

      draw_button();
      handle_clicks();
      // Tables of one child DocType share the user's saved columns, so the others must shed this one.
      for (const { grid: each } of frm.grids) {
        if (each.doctype !== grid.doctype) continue;
        after_choosing_columns(each, each === grid ? add_column : remove_column);
      }

      function draw_button() {
        const format_others = frappe.form.get_formatter("Button");
        frappe.form.formatters.Button = (value, df, options, row) => {
          const in_table = row?.parenttype === frm.doctype && row.parentfield === table;
          if (!in_table || df?.fieldname !== fieldname) return format_others(value, df, options, row);

          // Clicks pass through to the cell, which stays in place if the row is redrawn mid-click.
          // Without the hidden input, Tab would skip the button in v16.
          const label = frappe.utils.escape_html(__(df.label, null, df.parent));
          const look = \`class="btn btn-xs btn-default" style="pointer-events: none; padding: 0 6px"\`;
          return \`<button type="button" \${look}>\${label}</button><input type="hidden">\`;
        };
      }

      // Captures the click before the grid does, which would start editing the row or open it.
      function handle_clicks() {
        const on_click = (event) => {
          const cell = event.target.closest(".grid-body .grid-static-col");
          if (cell?.dataset.fieldname !== fieldname) return;
          event.stopPropagation();
          const row_name = cell.closest(".grid-row").dataset.name;
          frm.script_manager.trigger(fieldname, grid.doctype, row_name);
        };
        wrapper.addEventListener("click", on_click, true);
      }

      function after_choosing_columns(target, adjust) {
        const choose_columns = target.setup_visible_columns;
        target.setup_visible_columns = () => {
          choose_columns.call(target);
          const columns = target.visible_columns; // pairs of field and width
          const position = columns.findIndex(([df]) => df.fieldname === fieldname);
          adjust(columns, position);
        };
      }

      function add_column(columns, position) {
        const df = grid.fields_map[fieldname];
        if (position >= 0 || !df || df.hidden) return;
        const width = df.columns || 1;
        const used = columns.reduce((sum, [, size]) => sum + size, 0);
        // A grid is ${GRID_WIDTH} units wide. One that is wider already scrolls sideways, and needs no room.
        if (used <= ${GRID_WIDTH}) {
          for (let free = ${GRID_WIDTH} - used; free < width; free++) narrow_widest(columns);
        }
        columns.push([df, width]);
        if (grid.user_defined_columns.length) grid.user_defined_columns.push(df);
      }

      function narrow_widest(columns) {
        const data_columns = columns.filter(([df]) => df.fieldtype !== "Button");
        const widest = data_columns.sort((a, b) => a[1] - b[1]).pop();
        if (widest && --widest[1] === 0) columns.splice(columns.indexOf(widest), 1);
      }

      function remove_column(columns, position) {
        if (position >= 0) columns.splice(position, 1);
      }
    }`;
}
