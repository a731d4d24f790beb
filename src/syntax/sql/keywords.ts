import { words } from "../words.js";

/** Each is a whole value, and no column. */
export const CONSTANTS = words(`null true false default current_date current_time current_timestamp current_user
  current_role localtime localtimestamp utc_date utc_time utc_timestamp`);

/** An operand follows each. */
export const OPERATORS = words(`and or xor not like ilike rlike regexp between in is div mod case when then else by
  distinct distinctrow all binary interval exists separator from for leading trailing both where on having`);

/** What MariaDB reserves besides, of the words that a query may hold. Without backticks, none is a name. */
const OTHERS = words(`as asc desc collate cross delete except fetch force group ignore index inner insert intersect into
  join key left limit lock natural offset order outer over partition range recursive returning right rows select set
  straight_join table union update use using values window with`);

export function isReserved(key: string): boolean {
  return OPERATORS.has(key) || OTHERS.has(key) || CONSTANTS.has(key);
}

/** They may follow a statement's first word. */
export const MODIFIERS = words(`all distinct distinctrow high_priority low_priority delayed quick ignore into
  straight_join sql_cache sql_no_cache sql_calc_found_rows sql_small_result sql_big_result sql_buffer_result`);

/** Functions whose first argument is a keyword, such as a unit of time. */
export const KEYWORD_FIRST = words("extract timestampdiff timestampadd get_format");

/** The words of a window's frame. */
export const FRAME_WORDS = words("unbounded current");
