import { GRID_WIDTH, NARROWEST_COLUMNS, UNBROKEN_FIELDTYPES } from "../../framework/grid.js";
import { js, raw, type Code } from "../../syntax/javascript/code.js";

/** The function that a form's script gets once, and calls in `setup` for each button. */
export function gridHelper(name: string): Code {
  const { date, text } = NARROWEST_COLUMNS;
  return js`
    // Shows a child table's Button field in every row. Frappe draws it only in the row being edited.
    // It has a column only while the document's docstatus is one of those given.
    function ${raw(name)}(frm, table, fieldname, docstatus = [0, 1, 2]) {
      const { grid, wrapper } = frm.fields_dict[table] ?? {};
      const field = grid && frappe.meta.get_docfield(grid.doctype, fieldname);
      if (!field) return;

      // Clicks pass through to the cell, which stays in place if the row is redrawn mid-click.
      const label = frappe.utils.escape_html(__(field.label, null, field.parent));
      const look = \`class="btn btn-xs btn-default" style="pointer-events: none; padding: 0 6px"\`;
      const button = \`<button type="button" \${look}>\${label}</button>\`;
      const width = field.columns ? share(field.columns) : \`\${measure(button) + 20}px\`;
      let is_shown = docstatus.includes(frm.doc.docstatus);

      draw_button();
      handle_clicks();
      keep_column();
      share_width();

      function draw_button() {
        const format_others = frappe.form.get_formatter("Button");
        frappe.form.formatters.Button = (value, df, options, row) => {
          const in_table = row?.parenttype === frm.doctype && row.parentfield === table;
          if (!in_table || df?.fieldname !== fieldname) return format_others(value, df, options, row);
          // Without the hidden input, Tab would skip the button in v16.
          return \`\${button}<input type="hidden">\`;
        };
      }

      // Captures the click before the grid does, which would start editing the row or open it.
      function handle_clicks() {
        const on_click = (event) => {
          const cell = event.target.closest(".grid-body .grid-static-col");
          if (cell?.dataset.fieldname !== fieldname) return;
          const row = $(cell).closest(".grid-row").data("grid_row");
          if (!applies_to(row)) return;
          event.stopPropagation();
          frm.script_manager.trigger(fieldname, grid.doctype, row.doc.name);
        };
        wrapper.addEventListener("click", on_click, true);
      }

      function keep_column() {
        // Tables of one child DocType share the user's saved columns, so the others must shed this one.
        const is_for_one_table = field.depends_on?.includes("doc.parentfield");
        for (const { grid: each } of frm.grids) {
          if (each !== grid && !(is_for_one_table && each.doctype === grid.doctype)) continue;
          after(each, "setup_visible_columns", () => set_column(each, each === grid && is_shown));
        }
        frm.$wrapper.on("render_complete", () => {
          if (is_shown === docstatus.includes(frm.doc.docstatus)) return;
          is_shown = !is_shown;
          grid.reset_grid();
        });
      }

      function set_column(target, is_wanted) {
        const columns = target.visible_columns; // pairs of field and units of width
        const position = columns.findIndex(([df]) => df.fieldname === fieldname);
        if (position >= 0 && !is_wanted) columns.splice(position, 1);
        const df = target.fields_map[fieldname];
        if (position >= 0 || !is_wanted || !df || df.hidden || !frm.get_perm(df.permlevel, "read")) return;
        df.colsize = 1;
        columns.push([df, 0]);
        if (target.user_defined_columns.length) target.user_defined_columns.push(df);
      }

      // The room comes from text. Numbers give way only when no text can, and then end in an ellipsis.
      function share_width() {
        after(grid, "make_head", () => [grid.header_row, grid.header_search].forEach(fit));
        frm.$wrapper.on("grid-row-render", (event, row) => row.grid === grid && fit(row));
        $(wrapper).addClass("has-row-button");
        frappe.dom.set_style(".has-row-button .static-area > div { overflow: hidden; text-overflow: ellipsis }");
      }

      function fit(row) {
        const cell_of = (name) => row.columns[name] ?? row.search_columns?.[name];
        const own = cell_of(fieldname);
        own?.addClass("row-button").css({ flex: "none", width, minWidth: 0, maxWidth: "none" });
        if (row.doc) own?.children().css("visibility", applies_to(row) ? "" : "hidden");
        // A grid that is over ${GRID_WIDTH} units wide scrolls sideways, and needs no room.
        const columns = grid.visible_columns ?? [];
        if (columns.reduce((sum, [, units]) => sum + units, 0) > ${GRID_WIDTH}) return;

        row.row.css("flex-wrap", "nowrap");
        row.row.children(".row-check, .row-index, :last-child:not([data-fieldname])").css("flex", "1 0 42px");
        for (const [df, units] of columns) {
          const cell = cell_of(df.fieldname);
          if (!cell || cell.hasClass("row-button")) continue;
          const is_number = ${UNBROKEN_FIELDTYPES}.includes(df.fieldtype);
          const flex = \`\${is_number ? "0 1" : "1000 100000"} \${share(units)}\`;
          const minWidth = df.fieldtype === "Date" ? ${date} : ${text};
          cell.css({ flex, minWidth, maxWidth: "none" });
        }
      }

      function applies_to(row) {
        return !field.depends_on || row.evaluate_depends_on_value(field.depends_on);
      }

      function after(target, method, action) {
        const original = target[method];
        target[method] = (...args) => {
          original.apply(target, args);
          action();
        };
      }

      function share(units) {
        return \`\${(units * 100) / 12}%\`;
      }

      function measure(html) {
        const probe = $(html).css("position", "fixed").appendTo("body");
        const pixels = Math.ceil(probe.outerWidth());
        probe.remove();
        return pixels;
      }
    }`;
}
