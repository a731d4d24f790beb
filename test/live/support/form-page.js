/* global cur_frm, frappe, window, document */

/** A desk page, driven as a user drives a form. Code under test reports to it with `record`. */
export function formPage(page) {
  const settled = () => page.waitForFunction(() => !frappe.request.ajax_count && !document.querySelector("#freeze"));
  const rows = (table) => page.locator(`.frappe-control[data-fieldname="${table}"]:visible .grid-body .grid-row`);
  const cell = (table, index, fieldname) =>
    rows(table).nth(index).locator(`.grid-static-col[data-fieldname="${fieldname}"]`);

  return {
    page,
    rows,
    cell,
    settled,
    button: (table, index, fieldname) => cell(table, index, fieldname).locator("button:visible"),
    headings: (table) =>
      page
        .locator(
          `.frappe-control[data-fieldname="${table}"]:visible .grid-heading-row .grid-static-col[data-fieldname]`,
        )
        .evaluateAll((cells) => cells.map((each) => each.dataset.fieldname)),
    dialog: () => page.locator(".modal.show .modal-body"),
    records: () => page.evaluate(() => window.records ?? []),

    /** Loads the desk afresh. */
    async load() {
      await page.goto("/app/todo");
      await page.waitForFunction(() => window.cur_list?.data);
      // The list throws if the route changes while it is still being drawn.
      await page.locator(".no-result:visible").first().waitFor();
      await settled();
    },

    /** Goes to a document, or a new one, without a reload. */
    async open(doctype, name) {
      await page.evaluate(
        ([type, id]) => void (id ? frappe.set_route("Form", type, id) : frappe.new_doc(type)),
        [doctype, name],
      );
      await page.waitForFunction(
        ([type, id]) =>
          window.cur_frm?.doctype === type &&
          cur_frm.$wrapper?.is(":visible") &&
          (id ? cur_frm.docname === id : cur_frm.is_new()),
        [doctype, name],
      );
      await settled();
    },

    /** A real press of the mouse, long enough for a redraw to happen in the middle of it. */
    async press(locator) {
      // Turning a grid's page starts an animated scroll, which would move the target away.
      await page.waitForFunction(() => !window.$(":animated").length);
      await locator.evaluate((element) =>
        element.scrollIntoView({ block: "center", inline: "center", behavior: "instant" }),
      );
      await locator.hover({ force: true });
      await page.waitForTimeout(150);
      const { x, y, width, height } = await locator.boundingBox();
      await page.mouse.click(x + width / 2, y + height / 2, { delay: 120 });
    },

    /** Presses a key at a person's pace: v14 throws if the focus leaves a number within 100 ms. */
    async key(name) {
      await page.waitForTimeout(200);
      await page.keyboard.press(name);
      await page.waitForTimeout(200);
    },

    /** Presses the open dialog's main button, once it has faded in. */
    async answerDialog() {
      await page.waitForFunction(() => window.cur_dialog?.display);
      await page.locator(".modal.show .btn-modal-primary").click();
      await page.locator(".modal-backdrop:not(#freeze)").waitFor({ state: "detached" });
      await settled();
    },

    async save(action = "Save") {
      await page.evaluate((how) => cur_frm.save(how), action);
      await settled();
    },
  };
}

/** JavaScript for a tool's code argument, which hands a value to the test. */
export function record(expression) {
  return `window.records = [...(window.records ?? []), ${expression}];`;
}
