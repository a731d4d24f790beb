// How developers say things, as against how the skills do. Words are stemmed on use, so one form of each is enough.

export const STOP_WORDS = `
  a about am an and any are as at be because been being but by can could d did do does doing for from had has have
  having he her here his how i if in into is it its itself just ll m me might mine my myself of on or our please re s
  she should so some such t than that the their them then there these they this those though to too us ve very via was
  we were what whats when where whether which while who why will with would you your`;

/** They count for little, and a match on these alone is no match. */
export const COMMON_WORDS = `
  not no never nothing none frappe erpnext use make get want need way work try like best right correct proper good
  also still even only all one thing something someone anything happen seem keep go help know actually really now
  add set up out write create let put tell give take look instead without people every each`;

/** Rewritten alike in the question and the skills. */
export const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/\b(\w+n['’]t|cannot|cant|wont|dont|doesnt|isnt|didnt)\b/gi, "not"],
  // ERPNext's DocTypes stand in a question as examples. Stemmed, Customer would be "custom" too.
  [
    /\b(?:sales|purchase) (?:order|invoice|receipt)s?\b|\b(?:stock|journal|payment) entry\b|\bdelivery note\b/gi,
    "erpnext",
  ],
  [/\b(?:customer|supplier|employee|invoice|quotation)s?\b/gi, "something"],
  [/\bdoc ?type(s?)\b/gi, "doctype$1"],
  [/\bjavascript\b/gi, "javascript"],
  [/\berpnext\b/gi, "erpnext"],
  [/\b(?:version|frappe|erpnext) ?(1[456])\b/gi, "v$1"],
  [/\bwhite[- ]list/gi, "whitelist"],
  [/\bdrop[- ]down/gi, "dropdown"],
  [/\bcheck[- ]box/gi, "checkbox"],
  [/\bread-?only\b/gi, "read only"],
  [/\broll(?:s|ed|ing)? back\b/gi, "rollback"],
  [/\b(?:go|goes|going|went) away\b/gi, "vanish"],
  // Stemmed, it would be "set".
  [/\bsettings\b/gi, "config"],
  [/\bcustomi[sz]e form\b/gi, "customizeform customize"],
  [/\blistview\b/gi, "list view"],
  [/\bline items?\b/gi, "row"],
  [/\b(?:more than once|(?:two|multiple|several) times)\b/gi, "twice"],
  [/\b(?:no effect|does nothing|nothing happens)\b/gi, "not ignored"],
];

/** Each line is a group of words that may stand for one another. A word may be in several. */
export const SYNONYMS: readonly string[] = [
  "not never nothing no",
  "run ran fire trigger call execute invoke",
  "hook event handler callback listener",
  "ignore skip bypass",
  "lost lose disappear vanish gone wipe revert persist stick",
  "disappear vanish gone missing deleted",
  "find found exist missing",
  "show shown display appear visible render draw drawn see",
  "hide hidden invisible",
  "blank empty undefined null missing",
  "error exception crash fail throw raise traceback break broken",
  "block prevent stop refuse reject abort forbid disallow deny",
  "delete remove drop trash",
  "change edit modify update alter",
  "save store persist",
  "create insert new",
  "twice duplicate repeat double",
  "loop recursion recurse recursive infinite endless forever",
  "previous old earlier original prior before",
  "order sequence",
  "sort order_by ascending descending newest oldest",
  "grid table child",
  "row line child",
  "document doc record entry",
  "field column docfield",
  "required mandatory reqd compulsory",
  "checkbox check boolean",
  "dropdown select picker",
  "tick selected checked",
  "bulk mass multiple several many batch",
  "indicator badge pill status",
  "colour color",
  "customise customize customisation customization extend",
  "override overwrite replace subclass monkey",
  "another other standard core builtin stock erpnext",
  "permission access right role authorise authorize security",
  "browser client frontend javascript js desk ui",
  "server backend python py",
  "whitelist api endpoint rest ajax rpc",
  "background enqueue queue job async worker",
  "slow long heavy timeout performance fast speed",
  "scheduler cron schedule periodic daily nightly hourly weekly minute",
  "name id identifier autoname",
  "series counter number sequence sequential increment",
  "prefix pattern format",
  "total sum calculate compute",
  "fetch fetch_from copy pull populate autofill fill",
  "filter restrict limit narrow set_query",
  "config configuration preference",
  "tree hierarchy hierarchical nested nestedset",
  "virtual external",
  "link reference relation foreign",
  "dynamic polymorphic",
  "cache stale refresh reload",
  "deploy production live apply",
  "build bundle asset compile",
  "test unittest pytest",
  "press click",
  "argument parameter arg param signature",
  "commit transaction rollback",
  "submit submission submittable docstatus",
  "cancel cancellation reverse undo",
  "confirm confirmation ask",
  "message alert msgprint popup dialog",
  "money currency amount price",
  "file attach attachment upload",
  "depends_on conditional condition depend toggle",
  "dirty unsaved",
  "jump skip gap",
  "width wide room narrow overflow",
  "folder directory path location",
  "function method logic code",
  "fixture export ship",
  "difference versus vs between against",
  "amend amendment correct revise",
];
