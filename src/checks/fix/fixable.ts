/** The rules whose findings may carry a repair. Each has a case in the live tests that shows its effect in Frappe. */
export const FIXABLE_RULES: ReadonlySet<string> = new Set(
  `call-signature changed-signature commit-in-hook custom-file-incomplete custom-file-skipped duplicate-handler
  duplicate-method enqueue-arguments field-set-after-write hook-reassigned hooked-script-not-loaded inert-fetch-from
  invalid-doctype invalid-field invalid-option invalid-permission invalid-schedule list-bad-filters
  list-bad-indicator-filter list-dropped-field list-field-not-fetched list-ignored-key list-settings-overwritten
  look-alike-hook misnamed-form-event missing-controller-class misspelt-hook-doctype
  page-name-not-global query-result-changed rejected-desk-query rejected-query removed-name removed-python-module
  repeated-hook-key report-link-not-query row-event-on-parent server-argument-unknown server-method-missing
  set-query-unknown-field set-value-unknown-field single-read-changed sql-injection super-skipped tree-update-skipped
  undeclared-required-app undefined-name unknown-doc-event unknown-doctype unknown-field unknown-form-doctype
  unknown-module-attribute unknown-table-event unread-hook unresolved-dotted-path unresolved-hook-path
  unresolved-import unresolved-patch unselected-field`.split(/\s+/),
);
