import type { JsonSchema } from '../json-schema/json-schema';
import type { ModelClass, SequelizeLike } from '../sequelize/internals';
import { aBoolean, aString, anObject, tableOf } from '../support/option-rules';

/** One state of an application's tables: a Sequelize instance, a list of models, a document or a snapshot. */
export type MigrationInput = SequelizeLike | readonly ModelClass[] | object;

/** What `getMigration` cannot tell from the models. */
export interface MigrationOptions {
  /**
   * The old and new names of attributes and models.
   * @example { 'User.mail': 'email', Person: 'Member' }
   */
  rename?: Readonly<Record<string, string>>;
  /**
   * The value for the existing rows of a column that becomes NOT NULL. It may be an SQL expression from `literal`.
   * @example { 'User.phone': '' }
   */
  fill?: Readonly<Record<string, unknown>>;
  /** Lets the migration drop tables and columns, with their data. */
  allowDrop?: boolean;
}

export const MIGRATION_RULES = { rename: tableOf(aString), fill: anObject, allowDrop: aBoolean };

/** One thing that a migration changes. */
export interface MigrationChange {
  readonly kind:
    | `${'create' | 'drop' | 'rename' | 'change'}-table`
    | `${'add' | 'drop' | 'rename' | 'change'}-column`
    | `${'add' | 'drop'}-${'key' | 'index'}`;
  /** `Model`, or `Model.attribute` for a column. */
  readonly path: string;
  /** Such as `Add the column Users.phone`. */
  readonly message: string;
}

/** The result of `getMigration`. */
export interface Migration {
  /** A CommonJS module with `up` and `down`. It is undefined when there are no changes. */
  readonly source: string | undefined;
  readonly changes: MigrationChange[];
  /** The current tables as a lossless document. Store it, and pass it as `previous` next time. */
  readonly snapshot: JsonSchema;
}
