import type { TableDescription } from '../description/table-description';
import type { Difference } from './difference/difference';
import type { Fills } from './fills';
import type { Step } from './steps';
import type { Spelling } from './tables/spelling';

/** All that migrations know about one database. */
export interface MigrationDialect {
  readonly spelling: Spelling;
  /** Turns a table as its model declares it into the table that this database makes of it. */
  adjust(table: TableDescription): TableDescription;
  /** Throws if the database would refuse the later tables, where it could not undo the steps before that. */
  check?(difference: Difference): void;
  /** The steps that make one difference, in order. */
  writeSteps(difference: Difference, fills: Fills): Step[];
  /** The parameters that `up` and `down` declare for those steps. */
  readonly parameters: string;
  /** The source of the function `migration`, which gives the steps their connection and transaction. */
  writeRunner(tables: readonly TableDescription[]): string;
}
