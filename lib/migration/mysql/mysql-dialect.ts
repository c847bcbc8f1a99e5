import type { ColumnDescription, TableDescription, TableOptions } from '../../description/table-description';
import type { MigrationDialect } from '../dialect';
import { words } from '../sql/clauses';
import { declareDb, writeRunner } from '../sql/runner';
import { type SqlRules, SqlSpelling } from '../sql/sql-spelling';
import { isTextual } from '../tables/capacity';
import { withoutAction } from '../tables/describe-tables';
import { MysqlSteps } from './mysql-steps';
import { refuseInvalidTables } from './refusals';

const RULES: SqlRules = {
  quote: '`',
  typeSynonyms: [
    [/^CHARACTER VARYING\b/, 'VARCHAR'],
    [/^INT\b/, 'INTEGER'],
    [/^BOOL(EAN)?\b/, 'TINYINT(1)'],
    // These are the widths that an integer has anyway.
    [/^(?:(TINYINT)\(4\)|(SMALLINT)\(6\)|(MEDIUMINT)\(9\)|(INTEGER)\(11\))$/, '$1$2$3$4'],
    [/^(?:(TINYINT)\(3\)|(SMALLINT)\(5\)|(MEDIUMINT)\(8\)|(INTEGER)\(10\))(?= UNSIGNED)/, '$1$2$3$4'],
    [/^BIGINT\(20\)/, 'BIGINT'],
    [/^(NUMERIC|DEC)\b/, 'DECIMAL'],
    [/^DECIMAL(?!\()/, 'DECIMAL(10)'],
    [/^(DECIMAL\(\d+)\)/, '$1,0)'],
    [/^FLOAT\((1?\d|2[0-4])\)/, 'FLOAT'],
    [/^(REAL\b|DOUBLE PRECISION|FLOAT\(\d+\))/, 'DOUBLE'],
    [/^(DATETIME|TIMESTAMP|TIME)\b(?!\()/, '$1(0)'],
    [/^(TEXT|BLOB)\b(?!\()/, '$1(65535)'],
  ],
};

/** Sequelize leaves the default of these types out of the table, and of a binary string too. */
const WITHOUT_DEFAULT = new Set(['BLOB', 'TEXT', 'GEOMETRY', 'JSON']);

function adjustColumn(column: ColumnDescription, { charset, collate }: TableOptions): ColumnDescription {
  const notNull = column.notNull || column.autoIncrement !== undefined;
  const hasNoDefault =
    WITHOUT_DEFAULT.has(column.type) ||
    column.attribute.type.binary === true ||
    (notNull && column.canonicalDefault === undefined);
  // A column has the collation of its table, so a change of that is a change of its type.
  const isCollated = isTextual(column.capacity) || column.capacity.kind === 'uuid';
  return {
    ...column,
    ...(hasNoDefault && { default: undefined, canonicalDefault: undefined }),
    canonicalType: words(column.canonicalType, isCollated && charset, isCollated && collate),
    notNull,
    autoIncrement: column.autoIncrement && true,
  };
}

function adjust(table: TableDescription, usualAction: string): TableDescription {
  const { comment, engine, charset, collate, rowFormat } = table.options;
  const options = {
    comment,
    engine: engine?.toLowerCase() === 'innodb' ? undefined : engine,
    charset: charset?.toLowerCase(),
    collate: collate?.toLowerCase(),
    rowFormat: rowFormat?.toUpperCase(),
  };
  return {
    ...table,
    options,
    columns: table.columns.map((column) => adjustColumn(column, options)),
    foreignKeys: withoutAction(table.foreignKeys, usualAction).map((key) => ({ ...key, deferrable: undefined })),
  };
}

const RUNNER = `    // The transaction only keeps the steps on one connection.
    await sequelize.transaction(async (transaction) => {
${declareDb('transaction', '      ')}
      const [{ mode }] = await db.select('SELECT @@sql_mode AS mode');
      await db.run(\`SET sql_mode = '\${mode},STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO'\`);
      const done = [];
      const run = (...lines) => db.run(...lines).then((result) => (done.push(lines.join(' ')), result));
      try {
        await steps({ ...db, run });
      } catch (error) {
        if (done.length > 0) error.message += \`\\nThese steps have run, and were not undone:\\n\${done.join('\\n')}\`;
        throw error;
      } finally {
        await db.run(\`SET sql_mode = '\${mode}'\`);
      }
    });`;

/** A DATETIME has no offset, so a date is written in the instance's `timezone`. */
export function mysqlDialect(name: 'mysql' | 'mariadb', timezone: string | undefined): MigrationDialect {
  const sql = new SqlSpelling(name, RULES, timezone);
  return {
    spelling: sql,
    // Without an action, a key has RESTRICT on MariaDB and NO ACTION on MySQL. The mysql dialect serves both.
    adjust: (table) => adjust(table, name === 'mariadb' ? 'RESTRICT' : ''),
    check: refuseInvalidTables,
    parameters: 'db',
    writeSteps: (difference, fills) => new MysqlSteps(sql, fills).write(difference),
    writeRunner: () =>
      writeRunner(
        'Runs the steps in strict mode, so that no value is cut. MySQL cannot roll them back if one fails.',
        ['mysql', 'mariadb'],
        RUNNER,
      ),
  };
}
