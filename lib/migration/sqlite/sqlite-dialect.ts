import { type ColumnDescription, type TableDescription, keyId } from '../../description/table-description';
import type { MigrationDialect } from '../dialect';
import { declareDb, writeRunner } from '../sql/runner';
import { SqlSpelling } from '../sql/sql-spelling';
import { distinct, withoutAction } from '../tables/describe-tables';
import { SqliteSteps } from './sqlite-steps';

/** Sequelize writes a lone primary key of any integer type as `INTEGER PRIMARY KEY`, and nothing more. */
function isRowId({ primaryKey }: TableDescription, { name, type }: ColumnDescription): boolean {
  return primaryKey.length === 1 && primaryKey[0] === name && /^\w*INT/.test(type);
}

function adjustColumn(table: TableDescription, given: ColumnDescription, sql: SqlSpelling): ColumnDescription {
  const { capacity, attribute } = given;
  const column = { ...given, comment: undefined, autoIncrement: undefined };
  if (isRowId(table, given)) {
    const plain = { type: 'INTEGER', canonicalType: 'INTEGER', default: undefined, canonicalDefault: undefined };
    return { ...column, ...plain, notNull: false, autoIncrement: given.autoIncrement && true };
  }
  const isLoneKey = table.primaryKey.length === 1 && attribute.primaryKey === true;
  return {
    ...column,
    notNull: isLoneKey ? !attribute.allowNull : given.notNull,
    // The table does not know the labels, but the rows must be checked when they change.
    ...(capacity.kind === 'enum' && { type: 'TEXT', canonicalType: `ENUM(${sql.texts(capacity.labels.toSorted())})` }),
    ...(attribute.type.element?.key === 'ENUM' && { type: 'TEXT[]' }),
    // Sequelize also turns the default 'true' of a text into 1. That fault is not copied.
    ...(capacity.kind === 'boolean' && {
      default: given.default?.replace(/^'?true'?$/, '1').replace(/^'?false'?$/, '0'),
    }),
    // A REAL has double precision here.
    ...(capacity.kind === 'float' && { capacity: { ...capacity, isSinglePrecision: false } }),
  };
}

function adjust(table: TableDescription, sql: SqlSpelling): TableDescription {
  const hasRowId = table.columns.some((column) => isRowId(table, column));
  // SQLite makes one index of the keys over the same columns. A row id has none.
  const uniqueKeys = table.uniqueKeys.filter(
    ({ name, columns }) => keyId(columns) !== keyId(table.primaryKey) || (hasRowId && name !== undefined),
  );
  return {
    ...table,
    columns: table.columns.map((column) => adjustColumn(table, column, sql)),
    uniqueKeys: distinct(uniqueKeys, ({ columns }) => keyId(columns)).map(({ columns }) => ({ columns })),
    foreignKeys: withoutAction(table.foreignKeys, 'NO ACTION').map((key) => ({ ...key, deferrable: undefined })),
    options: {},
  };
}

// Sequelize's own transactions open a connection of their own, on which foreign keys can no longer be turned off.
const RUNNER = `${declareDb('', '    ')}
    const [{ foreign_keys: foreignKeys }] = await db.select('PRAGMA foreign_keys');
    await db.run('PRAGMA foreign_keys = OFF');
    try {
      await db.run('BEGIN IMMEDIATE');
      try {
        const countOrphans = async () => (await db.select('SELECT COUNT(*) AS n FROM pragma_foreign_key_check'))[0].n;
        const orphans = await countOrphans().catch(() => Infinity); // SQLite cannot check a key that is faulty.
        await steps(db);
        if (orphans < Infinity && (await countOrphans()) > orphans) {
          throw new Error('The migration would leave rows whose foreign keys refer to nothing.');
        }
        await db.run('COMMIT');
      } catch (error) {
        await db.run('ROLLBACK').catch(() => {}); // SQLite rolls back by itself on some errors.
        throw error;
      }
    } finally {
      await db.run(\`PRAGMA foreign_keys = \${foreignKeys}\`);
    }`;

export function sqliteDialect(): MigrationDialect {
  // SQLite keeps the text of a type, so no two are the same.
  const sql = new SqlSpelling('sqlite', { quote: '`', typeSynonyms: [] });
  return {
    spelling: sql,
    adjust: (table) => adjust(table, sql),
    parameters: 'db',
    writeSteps: (difference, fills) => new SqliteSteps(sql, fills).write(difference),
    writeRunner: () =>
      writeRunner(
        'Runs the steps in one transaction. Foreign keys are off, as dropping a table would delete the rows that refer to it.',
        ['sqlite'],
        RUNNER,
      ),
  };
}
