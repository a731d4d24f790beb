import type { ListSettings } from "../../bench/scripts/list-settings.js";
import type { TargetRequest } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import type { Source } from "../../files/source.js";
import type { ScriptTarget } from "../shared/script-file.js";

export type FilterCell = string | number | boolean | readonly (string | number)[];
export type FilterRows = readonly (readonly FilterCell[])[];

export interface IndicatorRequest {
  readonly label: string;
  readonly color: string;
  readonly filters: FilterRows;
}

export interface RowAction {
  readonly label: string;
  readonly code: string;
  readonly show?: string;
  readonly description?: string;
  readonly icon?: string;
}

export interface PageAction {
  readonly label: string;
  readonly code: string;
  readonly group?: string;
  readonly icon?: string;
}

export interface BulkAction {
  readonly label: string;
  readonly server_code?: string;
  readonly method?: string;
  readonly code?: string;
  readonly imports?: readonly string[];
  readonly confirm?: boolean | string;
  readonly progress?: boolean;
}

export interface ListRequest extends TargetRequest {
  readonly add_fields?: readonly string[];
  readonly filters?: FilterRows;
  readonly order_by?: string;
  readonly indicators?: readonly IndicatorRequest[];
  readonly row_button?: RowAction;
  readonly dropdown_button?: { readonly label: string; readonly buttons: readonly RowAction[] };
  readonly menu_items?: readonly PageAction[];
  readonly toolbar_buttons?: readonly PageAction[];
  readonly bulk_actions?: readonly BulkAction[];
  readonly primary_action?: string;
  readonly get_form_link?: string;
  readonly formatters?: Readonly<Record<string, string>>;
  readonly hide_name_column?: boolean;
  readonly hide_name_filter?: boolean;
  readonly page_title?: string;
  readonly onload?: string;
  readonly refresh?: string;
  readonly replace?: boolean;
  /** The script to write in. */
  readonly file?: string;
}

/** What planning a list edit needs. */
export interface ListPlan {
  readonly target: ScriptTarget;
  readonly change: Change;
}

/** What the steps know once the script to edit is chosen. */
export interface ListContext extends ListPlan {
  /** The scripts that load before this one, as far as their settings reach it. */
  readonly earlier: readonly ListSettings[];
  readonly mayReplace: boolean;
}

/** One setting's edit of the script. */
export type Step = (source: Source, context: ListContext) => Source;
