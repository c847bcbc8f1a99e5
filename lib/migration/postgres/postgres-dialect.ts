import { type TableDescription, keyId } from '../../description/table-description';
import type { MigrationDialect } from '../dialect';
import { declareDb, writeRunner } from '../sql/runner';
import { type SqlRules, SqlSpelling } from '../sql/sql-spelling';
import { distinct, withoutAction } from '../tables/describe-tables';
import { NAME_BYTES, labelsOf } from './names';
import { PostgresSteps } from './postgres-steps';

const RULES: SqlRules = {
  quote: '"',
  nameBytes: NAME_BYTES,
  defaultSchema: 'public',
  typeSynonyms: [
    [/^CHARACTER VARYING\b/, 'VARCHAR'],
    [/^CHARACTER\b/, 'CHAR'],
    [/^INT4?\b/, 'INTEGER'],
    [/^INT2\b/, 'SMALLINT'],
    [/^INT8\b/, 'BIGINT'],
    [/^BOOL\b/, 'BOOLEAN'],
    [/^NUMERIC\b/, 'DECIMAL'],
    [/^(DECIMAL\(\d+)\)/, '$1,0)'],
    [/^FLOAT(4\b|\((1?\d|2[0-4])\))/, 'REAL'],
    [/^FLOAT(8|\(\d+\))?/, 'DOUBLE PRECISION'],
    [/^TIMESTAMPTZ(\(\d\))?/, 'TIMESTAMP$1 WITH TIME ZONE'],
    [/ WITHOUT TIME ZONE/, ''],
  ],
};

function adjust(table: TableDescription): TableDescription {
  return {
    ...table,
    columns: table.columns.map((column) => (column.autoIncrement ? { ...column, notNull: true } : column)),
    // `sync()` gives unique keys no names here, and PostgreSQL makes one key of those over the same columns.
    uniqueKeys: distinct(table.uniqueKeys, ({ columns }) => keyId(columns))
      .filter(({ columns }) => keyId(columns) !== keyId(table.primaryKey))
      .map(({ columns }) => ({ columns })),
    foreignKeys: withoutAction(table.foreignKeys, 'NO ACTION'),
    options: { comment: table.options.comment },
  };
}

/** Without it, an instance that has just migrated would read an array of a new ENUM type as text. */
export const REFRESH_TYPES = `    // Sequelize must learn the new ENUM types before it can read arrays of them.
    await sequelize.connectionManager._refreshDynamicOIDs?.();`;

export function hasEnumArrays(tables: readonly TableDescription[]): boolean {
  return tables.some(({ columns }) => columns.some((column) => column.capacity.kind === 'array' && labelsOf(column)));
}

export function postgresDialect(): MigrationDialect {
  const sql = new SqlSpelling('postgres', RULES);
  return {
    spelling: sql,
    adjust,
    parameters: 'db',
    writeSteps: (difference, fills) => new PostgresSteps(sql, fills).write(difference),
    writeRunner: (tables) =>
      writeRunner(
        'Runs the steps in one transaction, so that a failure changes nothing.',
        ['postgres'],
        [
          '    await sequelize.transaction(async (transaction) => {',
          declareDb('transaction', '      '),
          '      await steps(db).catch((error) => {',
          '        // For a duplicate, Sequelize only says "Validation error".',
          '        throw Object.assign(error, { message: error.original?.message ?? error.message });',
          '      });',
          '    });',
          ...(hasEnumArrays(tables) ? [REFRESH_TYPES] : []),
        ].join('\n'),
      ),
  };
}
