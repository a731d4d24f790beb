/**
 * Shapes of sentence that say what is wanted with none of Frappe's words, each with the words that a section would
 * use for it. "Make a task when a ticket is closed" is about hooks, though it names none.
 */
export const INTENTS: readonly (readonly [RegExp, string])[] = [
  [
    /\b(?:create|make|generate|raise)\b.{1,60}\b(?:when|whenever|after|once|upon|on)\b.{0,60}\b(?:submi|creat|sav|approv|insert|complet|clos)/i,
    "create another document from a hook",
  ],
  [
    /\b(?:update|set|mark|change|close|reset|sync)\b.{1,60}\b(?:when|whenever|after|once|upon|on)\b.{0,60}\b(?:submi|cancel|creat|approv)/i,
    "update the linked document",
  ],
  [
    /\b(?:when|whenever|once|upon|on|after)\b.{0,50}\b(?:is approved|is rejected|approval|rejection)\b/i,
    "running code when approved",
  ],
  [
    /\b(?:not|cannot|can't|never) (?:be )?(?:greater|more|less|higher|lower|exceed|negative|zero|same|empty|blank)|\bexceeds?\b|\bat least one\b|\beither\b.{1,40}\bor\b/i,
    "validation throws an error",
  ],
  [
    /\b(?:(?:prevent|block|disallow)\b|(?:stop|restrict)\b.{0,50}\b(?:sav|submi)).{0,60}\b(?:if|when|unless|until|without)\b/i,
    "validation throws an error",
  ],
  [
    /\b(?:only|exclude|filter|still|don't|not)\b.{0,60}\b(?:offer|selectable|choices|dropdown|picker|list of options|be (?:selected|chosen|picked))/i,
    "filter a link field",
  ],
  [
    /\b(?:show|hide|display|remove)\b.{0,50}\bbutton\b|\bbutton\b.{0,40}\b(?:only|visible|appear)/i,
    "custom button on a form",
  ],
  [
    /\b(?:when|whenever|if|as|on)\b.{0,50}\b(?:changes|is changed|is selected|is picked|change of|changing)\b/i,
    "a field changes",
  ],
  [
    /\b(?:allow|let|give|grant)\b.{0,50}\b(?:role|users?|managers?)\b.{0,20}\b(?:to|access|read|edit|submit|create)\b/i,
    "role permissions",
  ],
  [
    /\b(?:set|fill|get|populate|copy|pull|fetch)\b.{1,50}\bfrom the (?:selected|linked|chosen|\w+'s)/i,
    "fetch_from linked",
  ],
  [
    /(?:not|n't|only) (?:be |allowed to )?(?:sav|submit)\w*\b.{0,30}\b(?:if|when|while|unless|until|without)\b/i,
    "validation throws an error",
  ],
  [
    /\bonly (?:pick|choose|select|list|offer)\b|\bonly show\b.{1,40}\b(?:that|which|whose)\b|\b(?:pick|choose|select) only\b/i,
    "filter a link field",
  ],
  [
    /\b(?:button|option|action)\b.{0,30}\b(?:to|that|which) (?:create|make|generate)/i,
    "create button maps one document to another",
  ],
  [/\b(?:old|existing|historical) (?:\w+ ){0,2}(?:records?|data|documents?|entries)\b/i, "data patch"],
  [
    /\b(?:add|include|extend)\b.{0,40}\boptions?\b.{0,30}\b(?:field|select|dropdown)|\boptions (?:include|of)\b/i,
    "select options",
  ],
  [
    /\bwithout (?:editing|touching|changing|modifying|forking) (?:the )?(?:core|erpnext|hrms|frappe)/i,
    "override standard",
  ],
  [/\b(?:edit|chang|updat)\w*\b.{0,50}\bafter\b.{0,25}\bsubmi/i, "allow_on_submit"],
  [/\bonly (?:see|view)\b|\b(?:see|view) only\b/i, "row level permission"],
  [/\bas (?:the user|I|you|they) types?\b|\bin real[- ]?time\b/i, "live in the browser"],
  [/\b(?:fill|show|display|set|get)\b.{1,70}\bwhen\b.{1,30}\b(?:chosen|selected|picked)\b/i, "fetch_from linked"],
  [/\b(?:all|every) (?:the )?(?:old|existing|current)\b/i, "data patch"],
  [
    /\b(?:when|once|after)\b.{1,50}\b(?:submitted|cancelled)\b.{0,40}\b(?:update|set|mark|write|close)\b/i,
    "update the linked document",
  ],
  [
    /\b(?:when|once|after)\b.{1,50}\b(?:submitted|saved|created)\b.{0,40}\b(?:create|make|generate)\b/i,
    "create another document from a hook",
  ],
  [/\bor (?:clause|condition|filter)/i, "or_filters"],
  [/\b(?:overrid|subclass|bypass)\w*\b.{0,50}\b(?:class|method|controller|validation)\b/i, "override_doctype_class"],
  [
    /\b(?:when|whenever|after|once)\b.{1,40}\b(?:is|are|gets?) (?:created|inserted|saved|updated|edited|deleted)\b/i,
    "choosing a hook",
  ],
  [/(?:^|\b(?:I|to|auto)[ -])name (?:an?|the|each|new|my)\b|\bnamed (?:after|by|from|like)\b/i, "custom autoname"],
  [/\b(?:stop|prevent|block|only|not)\b.{0,60}\b(?:twice|the same)\b/i, "preventing duplicates"],
  [/\bbutton\b.{0,50}\blist\b|\blist\b.{0,30}\bbutton\b/i, "listview page button"],
  [/\bfilter\b.{1,40}\b(?:field|rows?|dropdown)\b.{0,40}\bby\b/i, "filter a link field"],
  [/\b[Aa]dd\b.{1,50}\b(?:fields?|checkbox|section|tab|table)\b.{0,30}\b(?:to|on|in) (?:the )?[A-Z]/, "custom field"],
  [/\b(?:made|created|converted|mapped) from (?:an?|the) [A-Z]/, "maps one document to another"],
  [/\b(?:overrid|replac)\w*\b.{0,30}\bmake_[a-z]/i, "override_whitelisted_methods"],
  [/\btest (?:that|whether|my|a)\b/i, "writing a test"],
  // ERPNext's DocTypes are mostly named as examples, but not where one is to be made.
  [
    /\b(?:creat|mak|post|generat)\w* (?:\S+ ){0,4}(?:journal|payment) entr|\b(?:journal|payment) entry (?:that )?I (?:creat|mak)/i,
    "debit credit payment_type",
  ],
  [/\b(?:creat|mak|post|generat)\w* (?:\S+ ){0,4}stock entr/i, "stock_entry_type s_warehouse"],
  [
    /\b(?:creat|mak|generat)\w* (?:\S+ ){0,2}(?:invoice|sales order|purchase order|delivery note)/i,
    "set_missing_values",
  ],
];
